// Between series and values on the upper half of a grid that is fine enough for products to have no aliasing.
import { withScratch } from '../../../linear/kernel-memory';
import { kernels } from '../../../linear/load-kernels';
import { harmonicAt, meanSquare, modeOf } from '../harmonics';
import { legendreAt, upperGaussRule } from '../profiles';
import { parityOf, type Series, type SeriesSpace } from './series';

const BYTES = Float64Array.BYTES_PER_ELEMENT;
/** Harmonics this far apart have the same parity. */
const CYCLE = 4;

export class Transform {
  private readonly across: number;
  private readonly heights: number;
  /** Each harmonic at each angle, and the same weighted for the way back. */
  private readonly waves: { readonly out: Float64Array; readonly back: Float64Array };
  /** By parity, likewise for each polynomial at each height. */
  private readonly polynomials: readonly { readonly out: Float64Array; readonly back: Float64Array }[];

  /** Fields of up to `modes` are multiplied by velocities of up to `flowModes`. If they are equal, this is the 3/2 rule. */
  constructor(
    private readonly space: SeriesSpace,
    modes: number,
    flowModes: number,
  ) {
    const across = (this.across = 4 * Math.ceil((2 * modes + flowModes + 1) / 4));
    const heights = (this.heights = Math.ceil((3 * space.polynomials) / 4));
    const out = new Float64Array((2 * modes + 1) * across).map((_, k) =>
      harmonicAt(Math.floor(k / across), (2 * Math.PI * (k % across)) / across),
    );
    this.waves = { out, back: out.map((value, k) => value / (across * meanSquare(Math.floor(k / across)))) };

    const { points, weights } = upperGaussRule(heights);
    const legendre = Array.from(points, (z) => legendreAt(z, 2 * space.width));
    this.polynomials = [0, 1].map((parity) => {
      const table = new Float64Array(space.width * heights).map((_, k) => {
        const degree = 2 * Math.floor(k / heights) + parity;
        return legendre[k % heights][degree] * Math.sqrt(2 * degree + 1);
      });
      return { out: table, back: table.map((value, k) => value * weights[k % heights]) };
    });
  }

  values(f: Series): Float64Array {
    const { across, heights } = this;
    const { width } = this.space;
    const rows = f.data.length / width;
    const { addProduct } = kernels();
    return withScratch((scratch) => {
      const [coefficients, waves] = [f.data, this.waves.out.subarray(0, rows * across)].map(scratch.copyOf);
      const tables = this.polynomials.map(({ out }) => scratch.copyOf(out).byteOffset);
      const [lines, values] = [rows, across].map((count) => scratch.doubles(count * heights).fill(0));
      for (let first = 0; first < CYCLE; first++) {
        const [from, to] = [
          coefficients.byteOffset + BYTES * first * width,
          lines.byteOffset + BYTES * first * heights,
        ];
        const [count, table] = [Math.ceil((rows - first) / CYCLE), tables[parityOf(f, modeOf(first))]];
        addProduct(count, heights, width, 1, from, CYCLE * width, 1, table, heights, 1, to, CYCLE * heights);
      }
      addProduct(
        across,
        heights,
        rows,
        1,
        waves.byteOffset,
        1,
        across,
        lines.byteOffset,
        heights,
        1,
        values.byteOffset,
        heights,
      );
      return values.slice();
    });
  }

  /** The part of a product that has the modes and the parity of `like`. */
  series(product: Float64Array, like: Series): Series {
    const { across, heights } = this;
    const { width } = this.space;
    const rows = like.data.length / width;
    const { addProduct } = kernels();
    return withScratch((scratch) => {
      const [values, waves] = [product, this.waves.back.subarray(0, rows * across)].map(scratch.copyOf);
      const tables = this.polynomials.map(({ back }) => scratch.copyOf(back).byteOffset);
      const [lines, coefficients] = [heights, width].map((count) => scratch.doubles(rows * count).fill(0));
      addProduct(
        rows,
        heights,
        across,
        1,
        waves.byteOffset,
        across,
        1,
        values.byteOffset,
        heights,
        1,
        lines.byteOffset,
        heights,
      );
      for (let first = 0; first < CYCLE; first++) {
        const [from, to] = [
          lines.byteOffset + BYTES * first * heights,
          coefficients.byteOffset + BYTES * first * width,
        ];
        const [count, table] = [Math.ceil((rows - first) / CYCLE), tables[parityOf(like, modeOf(first))]];
        addProduct(count, width, heights, 1, from, CYCLE * heights, 1, table, 1, heights, to, CYCLE * width);
      }
      return { data: coefficients.slice(), parity: like.parity };
    });
  }
}
