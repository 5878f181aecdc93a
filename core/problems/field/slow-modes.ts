// Varying coefficients and drift give the eigenfunctions shapes that no wavenumber foretells, such as a narrow peak
// in a long domain. A solution may be uniform while the mode that crosses on it needs a fine grid.
import { seededRandom } from '../../linear/random';
import { maxNorm, scale } from '../../linear/vector';
import { relativeTail } from './assess';
import type { FieldProblem } from './field-problem';
import type { Structure } from './structure';

const iterations = 3;

/** Whether the eigenfunctions may be other than plain waves. */
export function hasShapedModes({ model, sources }: Structure): boolean {
  return (
    model.dependsOnCoordinate.includes(true) ||
    Array.from(model.interior.reads, (input) => sources[input]).some(
      (s) => s.kind === 'jet' && s.orders.some((order) => order % 2 === 1),
    )
  );
}

/** The error with which the grid holds the eigenfunctions nearest to crossing at the guess, by inverse iteration. */
export function slowModeError(problem: FieldProblem, p: Float64Array): number {
  const { layout } = problem.discretisation();
  const guess = problem.guess(p);
  // A guess that jumps to its boundary values has rough modes, which say nothing of the solution's.
  if (problem.grid.assess?.(guess, p).resolved === false) return 0;
  const scales = problem.scales(guess, p);
  const linearisation = problem.linearise(guess, p);
  const factors = linearisation.factorise(scales);
  const mode = problem.smoothState(seededRandom(1), 3).map((value, i) => value * scales[i]);
  for (let step = 0; step < iterations; step++) {
    linearisation.applyMass(mode.slice(), mode);
    factors.solve(mode);
    scale(mode, 1 / maxNorm(mode.map((value, i) => value / scales[i])));
  }
  const sizes = layout.unpack(scales).fields.map(maxNorm);
  return Math.max(...layout.unpack(mode).fields.map((values, field) => relativeTail(layout, values, sizes[field])));
}
