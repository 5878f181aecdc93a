// The mirror image along a periodic x. Some unknowns may change sign in it, as a velocity does: each choice of signs is
// tried on a random state.
import { lazily } from '../../lazily';
import { seededRandom } from '../../linear/random';
import { indices } from './axes/axis';
import type { Family, FieldProblem } from './field-problem';
import { permutation } from './symmetries';

const tolerance = 1e-10;
/** With more unknowns than this, the later ones keep their signs. */
const mostSigns = 6;

export class Reflection {
  private known?: { readonly p: Float64Array; readonly signs: Float64Array | null };
  private readonly map = lazily(
    () => permutation(this.problem.discretisation().layout, [true, false], false) as Int32Array,
  );
  /** A smooth state without any symmetry. */
  private readonly trial = lazily(() => {
    const { problem, family } = this;
    const { layout } = problem.discretisation();
    const random = seededRandom(1);
    const numbers = Float64Array.from(layout.ofNumber, (_, k) => family.typicalSizes[layout.ofNode.length + k] ?? 0);
    const sizes = layout.uniform(family.typicalSizes, numbers);
    return problem.smoothState(random, 3).map((value, i) => sizes[i] * (0.5 + 0.3 * value + 0.01 * random()));
  });

  constructor(
    private readonly problem: FieldProblem,
    private readonly family: Family,
  ) {}

  of(u: Float64Array, p: Float64Array): Float64Array | null {
    const signs = this.signsAt(p);
    return signs && this.mirrored(u, signs);
  }

  /** The sign that each entry of a state takes, or null if the equations tell left from right. */
  signsAt(p: Float64Array): Float64Array | null {
    if (!this.known?.p.every((value, k) => value === p[k])) this.known = { p: p.slice(), signs: this.findSigns(p) };
    return this.known.signs;
  }

  private mirrored(u: Float64Array, signs: Float64Array): Float64Array {
    return Float64Array.from(this.map(), (source, i) => signs[i] * u[source]);
  }

  private findSigns(p: Float64Array): Float64Array | null {
    const { problem } = this;
    const { fields, scalars } = this.family.structure.model;
    const u = this.withFunctionals(this.trial(), p);
    const [residual, sizes, moved] = [0, 1, 2].map(() => new Float64Array(problem.size));
    problem.residual(u, p, residual);
    problem.termSizes(u, p, sizes);
    const evolves = this.evolvingRows();
    for (const flips of indices(2 ** Math.min(mostSigns, fields.length + scalars.length))) {
      const signs = this.signsFor(flips, u, p);
      problem.residual(this.mirrored(u, signs), p, moved);
      // A rate must follow its unknown, or time would run backwards. Any other equation may take either sign.
      const agrees = (source: number, row: number): boolean => {
        const miss = (sign: number): number => Math.abs(moved[row] - sign * residual[source]);
        return (evolves.has(row) ? miss(signs[row]) : Math.min(miss(1), miss(-1))) <= tolerance * sizes[source];
      };
      if (this.map().every(agrees)) return signs;
    }
    return null;
  }

  /** Each bit of `flips` turns one unknown over. The functionals and the multipliers follow. */
  private signsFor(flips: number, u: Float64Array, p: Float64Array): Float64Array {
    const { layout } = this.problem.discretisation();
    const { laws, structure } = this.family;
    const { fields, scalars, functionals } = structure.model;
    const signOf = (unknown: number): number => (unknown < mostSigns && (flips >> unknown) & 1 ? -1 : 1);
    const signs = layout.uniform(
      fields.map((_, k) => signOf(k)),
      Float64Array.of(
        ...scalars.map((_, k) => signOf(fields.length + k)),
        ...functionals.map(() => 1),
        ...laws.map(({ pivot }) => signOf(pivot)),
      ),
    );
    const image = this.mirrored(u, signs);
    return this.withFunctionals(image, p).map((value, i) => (value * image[i] < 0 ? -signs[i] : signs[i]));
  }

  private withFunctionals(u: Float64Array, p: Float64Array): Float64Array {
    const discretisation = this.problem.discretisation();
    return discretisation.layout.pack(discretisation.readGauges(discretisation.layout.load(u, p)));
  }

  private evolvingRows(): Set<number> {
    const { interior, layout } = this.problem.discretisation();
    const { equations, scalarEquations } = this.family.structure.model;
    return new Set([
      ...interior.flatMap(({ formula, rows }) => (equations[formula].evolves ? [...rows] : [])),
      ...scalarEquations.flatMap(({ evolves }, k) => (evolves ? [layout.ofNumber[k]] : [])),
    ]);
  }
}
