import { zeroRowFactor } from '../dense-lu';
import { powerOfTwo } from '../power-of-two';
import type { SparseMatrix } from '../sparse-matrix';

/** Powers of two that multiply the columns and rows of a matrix, so that units play no part in the choice of pivots. */
export interface Scaling {
  readonly columnFactors: Float64Array;
  readonly rowFactors: Float64Array;
  readonly zeroRows: readonly number[];
  readonly finite: boolean;
}

/** Rows are scaled by their sum, not their largest entry, or a dense row would outgrow every pivot. */
export function equilibrate({ size, rowStart, columns, values }: SparseMatrix, scales: Float64Array): Scaling {
  const columnFactors = new Float64Array(size);
  for (let j = 0; j < size; j++) columnFactors[j] = powerOfTwo(scales[j]);
  const rowFactors = new Float64Array(size);
  const zeroRows: number[] = [];
  let largestFactor = 1;
  for (let i = 0; i < size; i++) {
    let sum = 0;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) sum += Math.abs(values[k] * columnFactors[columns[k]]);
    if (sum === 0) zeroRows.push(i);
    else largestFactor = Math.max(largestFactor, (rowFactors[i] = 1 / powerOfTwo(sum)));
  }
  for (const i of zeroRows) rowFactors[i] = zeroRowFactor(largestFactor);
  return { columnFactors, rowFactors, zeroRows, finite: !Number.isNaN(largestFactor) };
}

/** A product of any number of factors, as sign and logarithm. */
export class LongProduct {
  private value = 1;
  private logarithm = 0;

  get sign(): number {
    return Math.sign(this.value);
  }

  get logMagnitude(): number {
    return this.logarithm + Math.log(Math.abs(this.value));
  }

  multiply(factor: number): void {
    const product = this.value * factor;
    if (Math.abs(product) > 1e-250 && Math.abs(product) < 1e250) this.value = product;
    else {
      this.logarithm += Math.log(Math.abs(this.value)) + Math.log(Math.abs(factor));
      this.value = this.sign * Math.sign(factor);
    }
  }
}

export interface Determinant {
  readonly singular: boolean;
  readonly determinantSign: number;
  readonly logDeterminant: number;
}

export const SINGULAR: Determinant = { singular: true, determinantSign: 0, logDeterminant: -Infinity };

/** Of the matrix itself, from that of the scaled matrix. */
export function unscaledDeterminant(
  scaled: LongProduct,
  { rowFactors, columnFactors, zeroRows }: Scaling,
): Determinant {
  if (zeroRows.length > 0 || !Number.isFinite(scaled.logMagnitude)) return SINGULAR;
  const factors = new LongProduct();
  for (let i = 0; i < rowFactors.length; i++) {
    factors.multiply(rowFactors[i]);
    factors.multiply(columnFactors[i]);
  }
  return { singular: false, determinantSign: scaled.sign, logDeterminant: scaled.logMagnitude - factors.logMagnitude };
}
