// The equations E[c] = f of a maximum-entropy density on one grid. Their Jacobian is the covariance matrix of the c.
import { type DenseMatrix, denseMatrix } from '../linear/dense-matrix';
import { allFinite, difference, dot } from '../linear/vector';
import type { Setback, StagedPoint, StagedSystem } from '../solve/equation-by-equation/staged-system';
import type { Quadrature } from './grids';
import { type Exponents, MonomialTree, times } from './monomials';
import { sumMonomials, weigh } from './sums';

export interface Constraint {
  readonly exponents: Exponents;
  readonly name: string;
  readonly target: number;
  /** Why no density can meet it beside those before it. */
  readonly objection?: string;
}

/** Constraints of distinct monomials, in the order in which they join. */
export class Constraints {
  readonly targets: Float64Array;
  readonly monomials: MonomialTree;
  /** The products of two monomials, which are far fewer than the pairs. */
  readonly products = new MonomialTree();
  /** For j ≥ k, the slot of c_j c_k. */
  readonly productSlots: number[][];
  /** The indices of those with no objection. */
  readonly possible: readonly number[];

  constructor(readonly list: readonly Constraint[]) {
    this.targets = Float64Array.from(list, ({ target }) => target);
    this.monomials = new MonomialTree(list.map(({ exponents }) => exponents));
    this.productSlots = list.map((a, j) =>
      list.slice(0, j + 1).map((b) => this.products.add(times(a.exponents, b.exponents), j)),
    );
    this.possible = [...list.keys()].filter((j) => list[j].objection === undefined);
  }
}

export interface DensityPoint extends StagedPoint {
  readonly logZ: number;
  readonly moments: Float64Array;
}

const setbacks: Record<Setback, string> = {
  stalled:
    'The grid is probably too coarse: no step brought this moment closer, though it is not known to be impossible.',
  unbounded: 'A cap was reached: a multiplier passed 1e8. The grid is too coarse, or the moment is all but impossible.',
  capped: 'A cap was reached: the stage used up its passes. A finer grid, or the step "total", may meet it.',
};

const beyondGrid =
  'The grid is too coarse: no distribution on its nodes has this moment together with those before it.';

export class MomentSystem implements StagedSystem {
  readonly names: readonly string[];
  readonly reach = 100;
  readonly bound = 1e8;
  /** With positive weights a covariance matrix is positive definite. */
  readonly isRegular: boolean;
  /** If the nodes can carry the moments, then by Jensen's inequality ln Z − λ·f is never below this. */
  private readonly leastDual: number;

  constructor(
    readonly constraints: Constraints,
    readonly grid: Quadrature,
  ) {
    this.names = constraints.list.map(({ name }) => name);
    const leastWeight = grid.weights.reduce((least, weight) => Math.min(least, weight));
    this.isRegular = leastWeight > 0;
    this.leastDual = this.isRegular ? Math.log(leastWeight) - 1e-6 : -Infinity;
  }

  at(lambda: Float64Array): DensityPoint | undefined {
    const { monomials, products, productSlots, targets } = this.constraints;
    const { shares, logZ } = weigh(this.grid, monomials, lambda);
    if (!Number.isFinite(logZ)) return undefined;
    const moments = sumMonomials(this.grid, monomials, shares);
    if (!allFinite(moments)) return undefined;
    const jacobian = (indices: readonly number[]): DenseMatrix => {
      const second = sumMonomials(this.grid, products, shares, Math.max(0, ...indices));
      const n = indices.length;
      const covariance = denseMatrix(n, n);
      for (let row = 0; row < n; row++) {
        for (let column = 0; column <= row; column++) {
          const [j, k] = [Math.max(indices[row], indices[column]), Math.min(indices[row], indices[column])];
          const entry = second[productSlots[j][k]] - moments[j] * moments[k];
          covariance.data[row * n + column] = covariance.data[column * n + row] = entry;
        }
      }
      return covariance;
    };
    const disproof = logZ - dot(lambda, targets) < this.leastDual ? beyondGrid : undefined;
    return { x: lambda, logZ, moments, disproof, residuals: difference(moments, targets), jacobian };
  }

  objection(index: number): string | undefined {
    return this.constraints.list[index].objection;
  }

  explain(setback: Setback): string {
    return setbacks[setback];
  }
}
