// The shortest waves that the linearised equations carry. On a uniform branch the solution needs no grid at all, but
// the eigenfunctions that cross are such waves.
import { type Axis, tabulate } from './axes/axis';
import { Block, type Frame } from './block';
import { type Axes, Sites } from './sites';
import type { Structure } from './structure';

/** Between the logarithms of the wavenumbers that are tried. */
const step = 0.12;
/** In radians across the domain. */
const [longest, shortest] = [6, 2000];

/** The coefficients are frozen at a few places, where e^{ikx} turns the linearisation into a small matrix, its symbol. */
export class Waves {
  private readonly block: Block;
  private readonly re: Float64Array;
  private readonly im: Float64Array;

  constructor(
    private readonly structure: Structure,
    axes: Axes,
  ) {
    const { model, sources } = structure;
    const count = model.coordinates.length === 1 ? 7 : 3;
    const some = ({ nodes }: Axis): Float64Array =>
      tabulate(Math.min(count, nodes.length), (k) => nodes[Math.floor((nodes.length * (k + 1)) / (count + 1))]);
    this.block = new Block(model.interior, sources, new Sites(axes, axes.map(some)));
    this.re = new Float64Array(model.fields.length ** 2);
    this.im = this.re.slice();
  }

  /** For each coordinate, the greatest wavenumber times the length. */
  phases(frame: Frame): number[] {
    const { entries, sites } = this.block;
    const slopes = this.block.slopes(frame);
    return frame.geometry.lengths.map((length, axis) => {
      let greatest = 0;
      for (let site = 0; site < sites.count; site++) {
        const own = slopes.subarray(site * entries, (site + 1) * entries);
        if (site === 0 || own.some((slope, k) => slope !== slopes[(site - 1) * entries + k]))
          greatest = Math.max(greatest, this.phase(own, axis, length, greatest));
      }
      return greatest;
    });
  }

  /**
   * A steady wave makes the determinant vanish, and a growing oscillation a diagonal entry. A root near the real axis
   * shows as a dip of the logarithm, sharper than decaying modes can make; units only shift the logarithm.
   */
  private phase(slopes: Float64Array, axis: number, length: number, beyond: number): number {
    const { equations } = this.structure.model;
    const order = equations.reduce((sum, { orders }) => sum + orders[axis], 0);
    const sharpness = [order, ...equations.map(({ orders }) => orders[axis])].map(
      (n) => 1.5 * Math.max(n, 2) * step ** 2,
    );
    let [far, middle, near] = [0, 1, 2].map(() => new Float64Array(equations.length + 1).fill(NaN));
    for (let phase = shortest; phase > Math.max(longest, 0.8 * beyond); phase *= Math.exp(-step)) {
      this.logarithms(slopes, axis, phase / length, near);
      for (let k = 0; k < near.length; k++)
        if (far[k] - 2 * middle[k] + near[k] > sharpness[k]) return phase * Math.exp(step);
      [far, middle, near] = [middle, near, far];
    }
    return 0;
  }

  /** ln |det| of the symbol, then ln |·| of each diagonal entry. */
  private logarithms(slopes: Float64Array, axis: number, wavenumber: number, out: Float64Array): void {
    const { re, im } = this;
    const { model, sources } = this.structure;
    const { rowStart, columns } = model.interior.jacobianPattern;
    const n = model.fields.length;
    re.fill(0);
    im.fill(0);
    for (let i = 0; i < n; i++) {
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
        const source = sources[columns[k]];
        if (source.kind !== 'jet' || source.orders[1 - axis] > 0) continue;
        const order = source.orders[axis];
        let term = order & 2 ? -slopes[k] : slopes[k];
        for (let power = 0; power < order; power++) term *= wavenumber;
        (order & 1 ? im : re)[i * n + source.field] += term;
      }
      out[i + 1] = Math.log(re[i * n + i] ** 2 + im[i * n + i] ** 2) / 2;
    }
    out[0] = n === 1 ? out[1] : logDeterminant(re, im, n);
  }
}

/** By elimination with partial pivoting, in place. */
function logDeterminant(re: Float64Array, im: Float64Array, n: number): number {
  const square = (k: number): number => re[k] ** 2 + im[k] ** 2;
  const rows = Array.from({ length: n }, (_, i) => i * n);
  let sum = 0;
  for (let k = 0; k < n; k++) {
    const pivot = rows.reduce((best, row) => (square(row + k) > square(best + k) ? row : best));
    rows.splice(rows.indexOf(pivot), 1);
    const size = square(pivot + k);
    sum += Math.log(size) / 2;
    for (const row of rows) {
      const a = (re[row + k] * re[pivot + k] + im[row + k] * im[pivot + k]) / size;
      const b = (im[row + k] * re[pivot + k] - re[row + k] * im[pivot + k]) / size;
      for (let j = k + 1; j < n; j++) {
        re[row + j] -= a * re[pivot + j] - b * im[pivot + j];
        im[row + j] -= a * im[pivot + j] + b * re[pivot + j];
      }
    }
  }
  return sum;
}

/** The count of a `grid` line at which a wave of so many radians has an accurate eigenvalue. */
export function countForPhase({ spectral, periodic }: Axis, phase: number, dimensions: number): number {
  const half = phase / 2;
  if (!spectral) return (dimensions === 1 ? 10 : 3) * phase;
  if (periodic) return (1.25 * phase) / Math.PI + 4;
  // The Chebyshev coefficients of a wave are Bessel functions Jₙ(half), which fall off over a few ∛half.
  return half + (dimensions === 1 ? 6 : 3.5) * Math.cbrt(half) + 2;
}
