// The entries of the Jacobian. A mode of η meets only those within the velocity's highest mode, so η makes a band,
// and ψ and Θ, which have far fewer coefficients, make its border.
import type { ArrowMatrix, ArrowShape } from '../../linear/arrow/arrow-matrix';
import { withScratch, type Scratch } from '../../linear/kernel-memory';
import { kernels } from '../../linear/load-kernels';
import { advectionTerms, type Factor, type Term, type Weighting } from './equations';
import { remembered, type Factors, type Galerkin, type Harmonics } from './galerkin';
import { derivativeFactor, derivedHarmonic, forEachInProduct, harmonicsOf } from './harmonics';
import { sizeOf, type Layout } from './layout';
import type { Profiles } from './profiles';

/** One block for each mode of η. At rest, no two of them meet. */
export function shapeOf({ size, runs, resolution }: Layout, isAtRest: boolean): ArrowShape {
  const { eta, psi, theta } = resolution;
  const banded = sizeOf(resolution, ['eta']);
  const modes = Array.from({ length: eta.modes + 1 }, (_, block) => eta.modes - block);
  const flow = sizeOf(resolution, ['psi']);
  return {
    size,
    starts: [...modes.map((mode) => runs.eta[harmonicsOf(mode)[0]].start), banded],
    band: isAtRest ? 0 : psi.modes,
    widths: modes.map((mode) => (mode > theta.modes ? flow : size - banded)),
    heights: modes.map((mode) => (mode > psi.modes ? 0 : flow)),
  };
}

/** Visits the entries of terms with two factors. */
export function forEachEntry(
  galerkin: Galerkin,
  terms: readonly Term[],
  weighting: Weighting,
  visit: (row: number, column: number, value: number) => void,
): void {
  for (const term of terms) {
    const weight = weighting(term);
    const { rows, columns, values } = galerkin.entries(term);
    for (let k = 0; k < values.length; k++) visit(rows[k], columns[k], weight * values[k]);
  }
}

/** Adds the derivative of the advection terms at a state. */
export function addAdvectionEntries(matrix: ArrowMatrix, layout: Layout, weighting: Weighting, state: Factors): void {
  for (const term of advectionTerms) {
    const [test, velocity, carried] = term.factors;
    withScratch((scratch) => {
      addBlocks(matrix, layout, scratch, weighting(term), [test, carried], state(velocity));
      addBlocks(matrix, layout, scratch, weighting(term), [test, velocity], state(carried));
    });
  }
}

/** Each pair of harmonics meets two of the known function, and the integrals over z serve all pairs of one kind. */
function addBlocks(
  matrix: ArrowMatrix,
  layout: Layout,
  scratch: Scratch,
  weight: number,
  [test, trial]: readonly Factor[],
  known: Harmonics,
): void {
  const { points, weights } = layout.quadrature();
  const depth = points.length;
  const integrals = remembered((tests: Profiles) =>
    remembered((trials: Profiles) => {
      const { data } = tests.at(points, test.z);
      const [left, right] = [scratch.doubles(data.length), scratch.copyOf(trials.at(points, trial.z).data)];
      const block = scratch.doubles(tests.count * trials.count);
      return remembered((harmonic: number) => {
        const line = known[harmonic];
        for (let k = 0; k < data.length;) for (let q = 0; q < depth; q++, k++) left[k] = data[k] * weights[q] * line[q];
        const [a, b, c] = [left, right, block.fill(0)].map(({ byteOffset }) => byteOffset);
        kernels().addProduct(tests.count, trials.count, depth, 1, a, depth, 1, b, 1, depth, c, trials.count);
        return block.slice();
      });
    }),
  );
  for (const row of layout.runs[test.field]) {
    for (const column of layout.runs[trial.field]) {
      const factor = weight * derivativeFactor(row.harmonic, test.x) * derivativeFactor(column.harmonic, trial.x);
      if (factor === 0) continue;
      forEachInProduct(
        derivedHarmonic(row.harmonic, test.x),
        derivedHarmonic(column.harmonic, trial.x),
        (harmonic, mean) => {
          if (harmonic >= known.length) return;
          const block = integrals(row.profiles)(column.profiles)(harmonic);
          matrix.addBlock(row.start, column.start, column.profiles.count, factor * mean, block);
        },
      );
    }
  }
}
