// Every zero of the secular determinant, by bisection on a count: a change of sign would miss the double ones.
import { InputError } from '../../errors';
import type { GraphShape } from '../../language/metric-graph/shape';
import { countAbove, secularDeterminant } from './secular';

export interface SecularZero {
  readonly eigenvalue: number;
  /** √−λ; null for a positive eigenvalue, whose k is imaginary. */
  readonly k: number | null;
  readonly multiplicity: number;
}

export interface Secular {
  readonly kMax: number;
  /** Of every eigenvalue from −kMax² up, the largest first. */
  readonly zeros: readonly SecularZero[];
  /** Σ(k), for 0 < k ≤ kMax. */
  readonly samples: { readonly k: Float64Array; readonly values: Float64Array };
}

/** |Σ| is at most 4^edges, which must be a finite number. */
export const mostSecularEdges = 500;
/** Of the zeros, with their copies, times the edges. */
const MOST_WORK = 50_000;
/** Zeros closer than this, relatively, are copies that rounding has split. */
const COPIES = 1e-12;
const LEAST_SAMPLES = 400;
const SAMPLES_PER_ZERO = 12;

const totalLength = ({ edges }: GraphShape): number => edges.reduce((sum, { length }) => sum + length, 0);

/** The distinct eigenvalues of u'' = λu, from the largest down, without end. */
export function* secularZeros(shape: GraphShape): Generator<SecularZero, never> {
  const { edges } = shape;
  const sum = (term: (edge: (typeof edges)[number]) => number): number => edges.reduce((s, e) => s + term(e), 0);
  // The rounding of K's entries moves an eigenvalue by less than this.
  const noise = (64 * Number.EPSILON * sum((e) => e.weight / e.length)) / sum((e) => e.weight * e.length);
  const spacing = (Math.PI / totalLength(shape)) ** 2;

  let high = noise;
  while (countAbove(shape, high) > 0) high = 4 * high + spacing;
  for (let known = 0; ;) {
    let step = spacing + 2 * Math.sqrt(spacing * Math.abs(high));
    // No bracket holds 0, where K/k is undefined; from `noise`, the next step leads just across it.
    const below = (): number =>
      high > noise ? Math.max(noise, high - step) : high > 0 ? -noise : Math.min(-noise, high - step);
    let low = below();
    for (; countAbove(shape, low) <= known; low = below()) [high, step] = [low, 2 * step];
    const isZero = low < 0 && high > 0;
    while (!isZero && high - low > 4 * Number.EPSILON * Math.abs(low)) {
      const middle = (low + high) / 2;
      if (countAbove(shape, middle) > known) low = middle;
      else high = middle;
    }
    const eigenvalue = isZero ? 0 : (low + high) / 2;
    high = isZero ? low : Math.max(low > 0 ? noise : -Infinity, low - noise - COPIES * Math.abs(low));
    const multiplicity = Math.max(1, countAbove(shape, high) - known);
    known += multiplicity;
    yield { eigenvalue, k: eigenvalue > 0 ? null : Math.sqrt(Math.abs(eigenvalue)), multiplicity };
  }
}

function checkLimits(shape: GraphShape, count: number, kMax?: number): void {
  const { length } = shape.edges;
  if (length > mostSecularEdges)
    throw new InputError(
      `The secular determinant is computed for up to ${mostSecularEdges} edges, and this graph has ${length}. ` +
        'Ask for the eigenvalues alone.',
    );
  if (kMax !== undefined && !(kMax > 0))
    throw new InputError(`The secular determinant needs a largest k above 0, not ${kMax}.`);
  const most = Math.floor(MOST_WORK / Math.max(length, 10));
  // Weyl's law.
  const wanted = kMax === undefined ? count : (kMax * totalLength(shape)) / Math.PI;
  if (wanted > most)
    throw new InputError(
      `On this graph, up to ${most} zeros of the secular determinant are found. ` +
        `Ask for fewer, or for k up to ${((0.99 * most * Math.PI) / totalLength(shape)).toPrecision(3)} at most.`,
    );
}

/** Up to `kMax`, or else to halfway between the first `count` distinct zeros and the next. */
export function secularOf(shape: GraphShape, count: number, kMax?: number): Secular {
  checkLimits(shape, count, kMax);
  const zeros: SecularZero[] = [];
  const source = secularZeros(shape);
  let next = source.next().value;
  const isWanted = ({ k }: SecularZero): boolean =>
    !k || (kMax === undefined ? zeros.length < count : k <= kMax * (1 + COPIES));
  for (; isWanted(next); next = source.next().value) zeros.push(next);

  const end = kMax ?? ((zeros.at(-1)?.k ?? 0) + (next.k ?? 0)) / 2;
  const length = Math.max(LEAST_SAMPLES, Math.ceil((SAMPLES_PER_ZERO * end * totalLength(shape)) / Math.PI));
  const k = Float64Array.from({ length }, (_, j) => (end * (j + 1)) / length);
  return { kMax: end, zeros, samples: { k, values: k.map((at) => secularDeterminant(shape, at)) } };
}
