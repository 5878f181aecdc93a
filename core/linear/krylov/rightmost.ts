import type { OperatorHint } from '../differential-operator';
import { requireFinite, sortEigenvalues } from '../eigenvalues';
import type { Complex, Spectrum, SpectrumOptions } from '../linearisation';
import type { SparseMatrix } from '../sparse-matrix';
import { isSparse, ScaledPencil, type Linearise, type Mass } from './scaled-pencil';
import { Search, stepWork } from './search';
import { diagonalBlocks, sparseBlocks } from './sparse-blocks';
import { lineBehind } from './wanted';

/** Up to this size the dense solver is the faster. */
const ALWAYS_DENSE = 120;
/** And up to this size for a full matrix, even if its frequencies are bounded. */
const FULL_OPERATOR = 260;
/** Up to this size the dense solver takes over from a search that has cost about as much as it would. */
const DENSE_IN_RESERVE = 1500;
/** The budget, in real steps. The cavity at Re = 8000 takes about a sixth of it. */
const MOST_STEPS = 12000;
const STEPS_PER_EIGENVALUE = 100;
/** The height of the strip searched for real eigenvalues, in rates. None at all would promise a symmetric matrix. */
const REAL_STRIP = 1e-6;

interface Part extends Spectrum {
  /** No eigenvalue to the right of this is left out. */
  readonly line: number;
}

/** Whether the dense solver, which finds every eigenvalue, is the better way to the `count` rightmost. */
export function prefersDense({ size, rowStart }: SparseMatrix, count = 0, hint?: OperatorHint): boolean {
  const isFull = rowStart[size] > size ** 2 / 8 && !(hint?.frequency && size > FULL_OPERATOR);
  return size <= ALWAYS_DENSE || (size <= DENSE_IN_RESERVE && (isFull || count > size / 10));
}

/** The spectrum of a large pencil, as `Linearisation.spectrum` describes it. */
export function rightmostSpectrum(
  linearise: Linearise,
  jacobian: SparseMatrix,
  mass: Mass,
  scales: Float64Array,
  { count = 0, nearby, selfAdjoint }: SpectrumOptions,
  hint?: OperatorHint,
): Spectrum {
  requireFinite({ rows: 1, columns: jacobian.values.length, data: jacobian.values });

  function solve(matrix: SparseMatrix, inertia: Mass, units: Float64Array): Part {
    const whole = (): Part => ({
      ...linearise(matrix, inertia, hint).spectrum(units, { whole: true }),
      line: -Infinity,
    });
    if (prefersDense(matrix, count, hint)) return whole();
    // With a first derivative, a coarse grid may have eigenvalues above the ceiling of the equations.
    const known =
      hint && selfAdjoint ? { ...hint, frequency: REAL_STRIP * hint.rate } : hint && { ...hint, ceiling: undefined };
    const pencil = new ScaledPencil(matrix, inertia, units, linearise, known);
    if (pencil.size === 0) return { eigenvalues: [], noise: 0, line: -Infinity };
    const hasReserve = matrix.size <= DENSE_IN_RESERVE;
    const steps = MOST_STEPS + STEPS_PER_EIGENVALUE * count;
    const budget = Math.min(steps * stepWork(pencil), hasReserve ? 5 * matrix.size ** 3 : Infinity);
    const shift = firstShift(nearby) || (hint && selfAdjoint ? hint.rate : 0);
    const { found, line, gap } = new Search(pencil, count, budget, selfAdjoint).from(shift);
    if (gap && hasReserve) return whole();
    // An eigenvalue far from the axis has a certain sign, and need not blur the others.
    const errors = found.filter(({ re, error }) => Math.abs(re) <= 1e3 * error).map(({ error }) => error);
    const noise = Math.max(64 * Number.EPSILON * pencil.feltNorm, ...errors);
    const error = Math.max(noise, ...found.filter(({ re }) => re >= line).map((next) => next.error));
    return { eigenvalues: found.map(({ re, im }) => ({ re, im })), noise, error, line, doubt: gap && describeGap(gap) };
  }

  // Uncoupled cells and one-way chains are the hardest cases for Arnoldi's method, and the easiest block by block.
  const blocks = isSparse(mass) || mass?.includes(0) ? [] : sparseBlocks(jacobian);
  if (blocks.length <= 1) return merge([solve(jacobian, mass, scales)], count, selfAdjoint);
  const parts = diagonalBlocks(jacobian, blocks).map((block, k) => {
    const select = (values: Float64Array): Float64Array => Float64Array.from(blocks[k], (i) => values[i]);
    return solve(block, mass && select(mass as Float64Array), select(scales));
  });
  return merge(parts, count, selfAdjoint);
}

/** A little to the right of the origin, where a neutral eigenvalue would spoil it. */
function firstShift(nearby?: Spectrum): number {
  const stable = nearby?.eigenvalues.filter(({ re }) => re < -nearby.noise).slice(0, 4);
  return -0.3 * (stable?.at(-1)?.re ?? 0);
}

function merge(parts: readonly Part[], count: number, distinct?: boolean): Spectrum {
  const all = parts.flatMap(({ eigenvalues }) => eigenvalues);
  const noise = parts.reduce((most, part) => Math.max(most, part.noise), 0);
  const wanted =
    all.length > DENSE_IN_RESERVE
      ? lineBehind(
          all.map((value) => ({ ...value, error: noise })),
          count,
          distinct,
        )
      : -Infinity;
  const line = parts.reduce((most, part) => Math.max(most, part.line), wanted);
  const doubt = parts.find((part) => part.doubt)?.doubt;
  const error = parts.reduce((most, part) => Math.max(most, part.error ?? 0), 0);
  const eigenvalues = sortEigenvalues(all.filter(({ re }) => re >= line));
  return { eigenvalues, noise, ...((error > 0 || line > -Infinity) && { error }), ...(doubt && { doubt }) };
}

function describeGap({ re, im }: Complex): string {
  const place = im === 0 ? re.toPrecision(3) : `${re.toPrecision(3)} ± ${im.toPrecision(3)}i`;
  return `The search for eigenvalues was cut short near ${place}, so unstable ones may be missing. A coarser grid can be searched in full.`;
}
