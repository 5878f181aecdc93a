// The curve ρ(y) = 0 of a homotopy, where y = (x / units, λ), and the linear algebra that the trackers need on it.
import { denseMatrix, type DenseMatrix } from '../../linear/dense-matrix';
import { factoriseQr } from '../../linear/dense-qr';
import { borderedIterative, emptyTally } from '../../linear/iterative';
import type { Linearisation } from '../../linear/linearisation';
import { stored } from '../../linear/stored';
import { addScaled, allFinite, appended, dot, maxNorm, norm, scale } from '../../linear/vector';
import { roundingLevel } from '../rounding';
import type { Homotopy } from './maps';
import type { TrackerOptions } from './options';

/** A point y and the unit tangent there. */
export interface Knot {
  readonly y: Float64Array;
  readonly tangent: Float64Array;
}

/** Dρ at one point, factorised. */
export interface Frame {
  readonly tangent: Float64Array;
  /** The Δ with Dρ Δ = −ρ that is normal to `normal`. By default that is the tangent, which gives the shortest. */
  step(rho: Float64Array, normal?: Float64Array): Float64Array;
}

interface Jacobian {
  readonly state: Linearisation;
  readonly column: Float64Array;
}

/** A null vector of Dρ, and some solution of Dρ v = b, which overwrites the n + 1 entries of b. */
interface Underdetermined {
  readonly kernel: Float64Array;
  solve(b: Float64Array): void;
}

export const lambdaOf = ({ y }: Pick<Knot, 'y'>): number => y[y.length - 1];
export const slopeOf = ({ tangent }: Knot): number => tangent[tangent.length - 1];

export function lambdaAxis(size: number): Float64Array {
  return new Float64Array(size + 1).fill(1, size);
}

/** The size of a change at y, to compare with a tolerance that is both absolute and relative. */
export function errorAt(y: Float64Array, change: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < y.length; i++) largest = Math.max(largest, Math.abs(change[i]) / (1 + Math.abs(y[i])));
  return largest;
}

export class ZeroCurve {
  readonly size: number;
  readonly start: Float64Array;
  readonly tally = emptyTally();
  jacobians = 0;
  /** Those of them that were spent on surveying steps. */
  surveyJacobians = 0;
  private readonly units: Float64Array;

  constructor(
    readonly homotopy: Homotopy,
    private readonly p: Float64Array,
    units: Float64Array,
    readonly options: TrackerOptions,
  ) {
    this.size = homotopy.size;
    this.units = appended(units, 1);
    this.start = appended(homotopy.guess(p), 0).map((value, j) => value / this.units[j]);
  }

  /** The homotopy's own state and parameters at y. */
  at(y: Float64Array): [u: Float64Array, p: Float64Array] {
    const u = new Float64Array(this.size);
    for (let j = 0; j < u.length; j++) u[j] = y[j] * this.units[j];
    return [u, appended(this.p, y[this.size])];
  }

  /** With a last entry of 0. */
  residual(y: Float64Array): Float64Array {
    const rho = new Float64Array(this.size + 1);
    this.homotopy.residual(...this.at(y), rho);
    return rho;
  }

  /** Whether ρ is only rounding error, so that no tolerance can ask for more. */
  isExact(y: Float64Array): boolean {
    const sizes = new Float64Array(this.size + 1);
    this.homotopy.termSizes(...this.at(y), sizes);
    return allFinite(sizes) && this.residual(y).every((value, i) => Math.abs(value) <= roundingLevel * sizes[i]);
  }

  /** Null where Dρ is undefined or lacks rank. The tangent is acute to `heading`; `drift` is added to ∂ρ/∂λ. */
  frame(y: Float64Array, heading: Float64Array, drift?: Float64Array): Frame | null {
    const jacobian = this.jacobian(y);
    if (drift) addScaled(jacobian.column, 1, drift);
    if (!allFinite(jacobian.column) || !allFinite(stored(jacobian.state).jacobian.values)) return null;
    const { kernel, solve } = this.factorise(jacobian, y, heading);
    const tangent = scale(kernel, (dot(kernel, heading) < 0 ? -1 : 1) / norm(kernel));
    if (!allFinite(tangent)) return null;
    return {
      tangent,
      step(rho, normal = tangent) {
        const v = scale(rho.slice(), -1);
        solve(v);
        return addScaled(v, -dot(v, normal) / dot(tangent, normal), tangent);
      },
    };
  }

  /** Dρ with one more row. */
  augmentedMatrix(y: Float64Array, lastRow: Float64Array): DenseMatrix {
    const order = this.size + 1;
    const matrix = denseMatrix(order, order);
    this.writeDense(this.jacobian(y), matrix.data, order, 1);
    matrix.data.set(lastRow, this.size * order);
    return matrix;
  }

  private jacobian(y: Float64Array): Jacobian {
    this.jacobians++;
    const [u, p] = this.at(y);
    const column = new Float64Array(this.size);
    this.homotopy.parameterDerivative(u, p, this.p.length, column);
    return { state: this.homotopy.linearise(u, p), column };
  }

  private writeDense({ state, column }: Jacobian, data: Float64Array, rowStride: number, columnStride: number): void {
    const { rowStart, columns, values } = stored(state).jacobian;
    for (let i = 0; i < this.size; i++) {
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++)
        data[i * rowStride + columns[k] * columnStride] += values[k] * this.units[columns[k]];
      data[i * rowStride + this.size * columnStride] = column[i];
    }
  }

  private factorise(jacobian: Jacobian, y: Float64Array, heading: Float64Array): Underdetermined {
    const { units, tally } = this;
    const { linear } = this.options;
    if (linear === 'dense') return this.factoriseTranspose(jacobian);
    const border = { columns: [jacobian.column], rows: [heading.map((entry, j) => entry / units[j])] };
    const solver =
      linear === 'direct'
        ? jacobian.state.factorise(
            units.map((unit, j) => unit * Math.max(1, Math.abs(y[j]))),
            border,
          )
        : borderedIterative(stored(jacobian.state).jacobian, border, linear, { scales: units, tally });
    const solve = (b: Float64Array): void => {
      solver.solve(b);
      units.forEach((unit, j) => (b[j] /= unit));
    };
    const kernel = lambdaAxis(this.size);
    solve(kernel);
    return { kernel, solve };
  }

  /** Departs from HOMPACK's pivoted QR of Dρ: with Dρᵀ = QR, the last column of Q is the kernel. */
  private factoriseTranspose(jacobian: Jacobian): Underdetermined {
    const n = this.size;
    const transpose = denseMatrix(n + 1, n);
    this.writeDense(jacobian, transpose.data, 1, n);
    const order = sortRows(transpose);
    const qr = factoriseQr(transpose);
    const applyQ = (v: Float64Array): void => {
      qr.applyQ(v);
      v.slice().forEach((entry, k) => (v[order[k]] = entry));
    };
    const kernel = lambdaAxis(n);
    applyQ(kernel);
    const solve = (b: Float64Array): void => {
      for (let j = 0; j < n; j++) {
        for (let i = 0; i < j; i++) b[j] -= qr.upper(i, j) * b[i];
        b[j] /= qr.upper(j, j);
      }
      applyQ(b);
    };
    return { kernel, solve };
  }
}

/** Puts the largest rows first and gives their old places. A huge row further down would drown the others in QR's rounding. */
function sortRows({ data, rows, columns }: DenseMatrix): number[] {
  const old = Array.from({ length: rows }, (_, i) => data.slice(i * columns, (i + 1) * columns));
  const sizes = old.map((row) => maxNorm(row));
  const order = [...old.keys()].sort((i, k) => sizes[k] - sizes[i]);
  order.forEach((i, k) => data.set(old[i], k * columns));
  return order;
}
