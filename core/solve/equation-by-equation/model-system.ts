// A model's equations as a staged system: matched with its unknowns, and scaled so that units play no part.
import { type DenseMatrix, denseMatrix } from '../../linear/dense-matrix';
import type { Linearisation } from '../../linear/linearisation';
import { allFinite } from '../../linear/vector';
import type { Equations } from '../rounding';
import type { Matching } from './matching';
import type { Setback, StagedPoint, StagedSystem } from './staged-system';

/** Where an equation's terms vanish, its residual is measured against this part of their typical size. */
const leastSize = 1e-4;

const setbacks: Record<Setback, string> = {
  stalled: 'No step along the curve of the earlier equations brought it closer to holding.',
  unbounded: 'The unknowns ran off towards infinity.',
  capped: 'The stage used up its passes.',
};

export interface Scaling {
  /** Of the unknowns. */
  readonly scales: Float64Array;
  /** Of the equations. */
  readonly typicalSizes: Float64Array;
}

export class ModelSystem implements StagedSystem {
  readonly names: readonly string[];
  readonly reach = 2;
  readonly bound = 1e15;
  readonly hasDips = true;

  constructor(
    private readonly equations: Equations,
    private readonly scaling: Scaling,
    private readonly matching: Matching,
    /** Once it is spent the equations count as undefined, which ends every stage at once. */
    private readonly budget = { evaluations: Infinity },
  ) {
    this.names = matching.equations.map((i) => equations.problem.describeEquation(i));
  }

  fromState(u: Float64Array): Float64Array {
    return Float64Array.from(this.matching.unknowns, (j) => u[j] / this.scaling.scales[j]);
  }

  toState(x: Float64Array): Float64Array {
    const u = new Float64Array(x.length);
    this.matching.unknowns.forEach((j, k) => (u[j] = x[k] * this.scaling.scales[j]));
    return u;
  }

  at(x: Float64Array): StagedPoint | undefined {
    if (this.budget.evaluations-- <= 0) return undefined;
    const { problem, p } = this.equations;
    const u = this.toState(x);
    const residuals = this.byStage(this.equations.residual(u));
    if (!allFinite(residuals) || !allFinite(x)) return undefined;
    const terms = new Float64Array(u.length);
    problem.termSizes(u, p, terms);
    const sizes = this.byStage(terms).map((size) => (size > leastSize && size < Infinity ? size : leastSize));
    let linearisation: Linearisation | undefined;
    const jacobian = (indices: readonly number[]): DenseMatrix =>
      this.block((linearisation ??= problem.linearise(u, p)), indices);
    return { x, residuals, sizes, jacobian };
  }

  explain(setback: Setback): string {
    return this.budget.evaluations > 0 ? setbacks[setback] : 'The method used up its evaluations of the equations.';
  }

  private byStage(values: Float64Array): Float64Array {
    const { equations } = this.matching;
    return values.map((_, k) => values[equations[k]] / this.scaling.typicalSizes[equations[k]]);
  }

  private block(linearisation: Linearisation, indices: readonly number[]): DenseMatrix {
    const { equations, unknowns } = this.matching;
    const { scales, typicalSizes } = this.scaling;
    const n = indices.length;
    const matrix = denseMatrix(n, n);
    const [direction, image] = [new Float64Array(scales.length), new Float64Array(scales.length)];
    for (let column = 0; column < n; column++) {
      const j = unknowns[indices[column]];
      direction[j] = scales[j];
      linearisation.apply(direction, image);
      direction[j] = 0;
      for (let row = 0; row < n; row++) {
        const i = equations[indices[row]];
        matrix.data[row * n + column] = image[i] / typicalSizes[i];
      }
    }
    return matrix;
  }
}
