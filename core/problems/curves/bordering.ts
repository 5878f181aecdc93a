// The function g(z) of the bordered system [J − zM, w; vᵀ, 0] [q; g] = [0; 1]. It vanishes where z is an eigenvalue, and
// with the solution p of the transposed system, dg = −pᵀ d(J − zM) q. See Govaerts, "Numerical Methods for Bifurcations of
// Dynamical Equilibria" (2000). Only J is factorised, so a sparse matrix stays sparse.
import { quotient } from '../../linear/complex';
import type { Complex, ComplexVector, Linearisation } from '../../linear/linearisation';
import { seededRandom } from '../../linear/random';
import { addScaled, dot, maxNorm, norm, scale } from '../../linear/vector';
import type { Problem } from '../../solve/problem';
import type { Place } from './conditions';
import { joined } from './curve-problem';

export interface NullVectors {
  readonly g: Complex;
  readonly right: ComplexVector;
  /** Transposed, and not conjugated. */
  readonly left: ComplexVector;
}

export interface Borders {
  readonly v: Float64Array;
  readonly w: Float64Array;
}

export function nullVectorsAt(
  jacobian: Linearisation,
  scales: Float64Array,
  { v, w }: Borders,
  z: Complex,
): NullVectors {
  const n = jacobian.size;
  const real = (re: Float64Array): ComplexVector => ({ re: re.slice(0, n), im: new Float64Array(n) });
  if (z.re === 0 && z.im === 0) {
    const factors = jacobian.factorise(joined(scales, [1]), { columns: [w], rows: [joined(v, [0])] });
    const [right, left] = [0, 1].map(() => new Float64Array(n + 1).fill(1, n));
    factors.solve(right);
    factors.solveTransposed(left);
    return { g: { re: right[n], im: 0 }, right: real(right), left: real(left) };
  }
  // Block elimination is inverse iteration here, and loses nothing where J − zM is singular.
  const factors = jacobian.factoriseShifted(scales, z);
  const [right, left] = [real(w), real(v)];
  factors.solve(right);
  factors.solveAdjoint(left);
  scale(left.im, -1);
  const reciprocal = (x: ComplexVector, row: Float64Array): Complex =>
    quotient({ re: 1, im: 0 }, { re: dot(row, x.re), im: dot(row, x.im) });
  const factor = reciprocal(right, v);
  return { g: { re: -factor.re, im: -factor.im }, right: times(right, factor), left: times(left, reciprocal(left, w)) };
}

function times({ re, im }: ComplexVector, factor: Complex): ComplexVector {
  return {
    re: re.map((entry, i) => entry * factor.re - im[i] * factor.im),
    im: im.map((entry, i) => entry * factor.re + re[i] * factor.im),
  };
}

export function timesMass(jacobian: Linearisation, x: Float64Array): Float64Array {
  const product = new Float64Array(x.length);
  jacobian.applyMass(x, product);
  return product;
}

/** The axes of the ellipse Re(x e^{iθ}), with each entry multiplied by its factor. */
function axes(x: ComplexVector, factors: Float64Array): { major: Float64Array; minor: Float64Array } {
  const [re, im] = [x.re, x.im].map((part) => part.map((entry, i) => entry * factors[i]));
  const angle = Math.atan2(2 * dot(re, im), dot(re, re) - dot(im, im)) / 2;
  const turned = times({ re, im }, { re: Math.cos(angle), im: -Math.sin(angle) });
  return { major: turned.re, minor: turned.im };
}

/** The size of each equation's terms, with those that a change of the state by `reach` brings. */
function rowSizes(base: Problem, { u, p }: Place, reach: Float64Array): Float64Array {
  const step = 1e-4;
  const [here, moved] = [new Float64Array(u.length), new Float64Array(u.length)];
  base.termSizes(u, p, here);
  const outwards = u.map((entry, i) => entry + (entry < 0 ? -step : step) * Math.abs(reach[i]));
  base.termSizes(outwards, p, moved);
  return here.map((size, i) => size + (Math.abs(moved[i] - size) / step || 0));
}

/** The borders are renewed when a null vector has turned so far from them. */
const LEAST_COSINE = 0.8;

/** Real borders near the null vectors of a reference, chosen so that the units of unknowns and equations play no part. */
export class Bordering implements Borders {
  v: Float64Array;
  w: Float64Array;
  /** The major axis of the right null vector's ellipse over its minor one. */
  elongation = 1;
  private readonly rows: Float64Array;
  private readonly columns: Float64Array;
  private rightSizes: Float64Array;
  private leftSizes: Float64Array;

  /** They are arbitrary until they are fitted. */
  constructor(
    private readonly base: Problem,
    reference: Place,
    readonly scales: Float64Array,
  ) {
    const random = seededRandom(1);
    this.rows = rowSizes(base, reference, scales).map((size) => size || 1);
    this.columns = scales.map((size) => 1 / size);
    this.v = this.columns.map((factor) => factor * random());
    this.w = this.rows.map((size) => size * random());
    [this.rightSizes, this.leftSizes] = [scales, this.rows.map((size) => 1 / size)];
  }

  /** Roughly the slowest rate at which an equation changes its unknown. */
  slowestRate(jacobian: Linearisation): number {
    const masses = timesMass(jacobian, this.scales);
    return this.rows.reduce((least, size, i) => Math.min(least, size / Math.abs(masses[i])), Infinity);
  }

  /** Afterwards the largest scaled entry of the right null vector is about 1. */
  fit(jacobian: Linearisation, z: Complex): void {
    const { rows, columns } = this;
    const { right, left } = nullVectorsAt(jacobian, this.scales, this, z);
    const [{ major: q, minor }, { major: p }] = [axes(right, columns), axes(left, rows)];
    this.elongation = norm(q) / norm(minor);
    const [rightLength, leftLength] = [maxNorm(q), norm(p)];
    this.v = q.map((entry, i) => entry * columns[i]);
    this.w = p.map((entry, i) => (entry * rows[i]) / leftLength);
    scale(this.v, rightLength / dot(q, q));
    this.rightSizes = right.re.map((entry, i) => Math.hypot(entry, right.im[i]) / rightLength);
    this.leftSizes = left.re.map((entry, i) => Math.hypot(entry, left.im[i]) / leftLength);
  }

  /** Of the terms of pᵀJq. */
  termSize(place: Place): number {
    return dot(this.leftSizes, rowSizes(this.base, place, this.rightSizes));
  }

  /** Since vᵀq = wᵀp = 1, a null vector grows as it turns away from its border. */
  hasTurned(right: Float64Array, left: Float64Array): boolean {
    const secant = (x: Float64Array, border: Float64Array, factors: Float64Array): number =>
      norm(x.map((entry, i) => entry * factors[i])) * norm(border.map((entry, i) => entry / factors[i]));
    return Math.max(secant(right, this.v, this.columns), secant(left, this.w, this.rows)) > 1 / LEAST_COSINE;
  }
}

/** a + factor · b. */
export const combined = (a: Float64Array, factor: number, b: Float64Array): Float64Array =>
  addScaled(a.slice(), factor, b);
