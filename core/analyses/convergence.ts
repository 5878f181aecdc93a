// What values on several grids say of the limit of ever finer ones.
import { listed } from '../language/wording';
import type { Verification } from './requests';

export interface GridValues {
  readonly resolution: number;
  /** Null where errors fall faster than any power. */
  readonly spacing: number | null;
  /** Null where the point was not found. */
  readonly values: Float64Array | null;
}

type Found = GridValues & { readonly values: Float64Array };

export interface Evidence {
  readonly names: readonly string[];
  /** By ascending resolution. */
  readonly grids: readonly GridValues[];
  /** The point in question, whether or not its grid is among the others. */
  readonly own: Found;
  /** For each value, a size below which it counts as 0. */
  readonly floors: Float64Array;
  /** The first value is then the point's place in the varied parameter. */
  readonly isSpecial: boolean;
}

/** A confirmed point lies within this share of its limit, and the limit is known to within the second. */
const mostGap = 0.05;
const mostError = 0.01;

/** The polynomial through (xs, ys) at 0, by Neville's scheme. */
export function valueAtZero(xs: readonly number[], ys: readonly number[]): number {
  const table = [...ys];
  for (let degree = 1; degree < xs.length; degree++)
    for (let k = xs.length - 1; k >= degree; k--)
      table[k] += ((table[k] - table[k - 1]) * xs[k]) / (xs[k - degree] - xs[k]);
  return table[xs.length - 1];
}

/** Richardson's extrapolation in h²; a spectral method's best value is its finest. */
function extrapolate(grids: readonly Found[]): Float64Array {
  const finest = grids[grids.length - 1];
  if (finest.spacing === null) return finest.values;
  const squares = grids.map(({ spacing }) => (spacing ?? 0) ** 2);
  return finest.values.map((_, i) =>
    valueAtZero(
      squares,
      grids.map(({ values }) => values[i]),
    ),
  );
}

/** The error is the change that one grid fewer would make: the coarsest, or for a spectral method the finest. */
function limitOf(grids: readonly Found[]): NonNullable<Verification['limit']> {
  const values = extrapolate(grids);
  const lesser = extrapolate(grids[0].spacing === null ? grids.slice(0, -1) : grids.slice(1));
  return { values, errors: values.map((value, i) => Math.abs(value - lesser[i])) };
}

/** Whether the first value moves by more than `much` between the finest grids, and no slower than before. */
function wanders(grids: readonly Found[], much: number): boolean {
  if (grids.length < 3) return false;
  const [coarse, middle, fine] = grids.slice(-3);
  const pace = (a: Found, b: Found): number =>
    Math.abs(b.values[0] - a.values[0]) / Math.log(b.resolution / a.resolution);
  return Math.abs(fine.values[0] - middle.values[0]) > much && pace(middle, fine) >= pace(coarse, middle);
}

const percent = (share: number): string =>
  share < 1e-6 ? 'less than 0.0001%' : `${Number((100 * share).toPrecision(2))}%`;
const gridsInWords = (grids: readonly GridValues[]): string =>
  `grid${grids.length > 1 ? 's' : ''} ${listed(grids.map(({ resolution }) => String(resolution)))}`;

export function judge({
  names,
  grids,
  own,
  floors,
  isSpecial,
}: Evidence): Pick<Verification, 'limit' | 'verdict' | 'summary'> {
  const found = grids.filter((grid): grid is Found => grid.values !== null);
  const missing = grids.filter(({ values }) => values === null);
  const absence = missing.length > 0 ? ` It was not found on ${gridsInWords(missing)}.` : '';
  const finest = grids[grids.length - 1];
  if (!finest.values && finest.resolution > own.resolution)
    return {
      limit: null,
      verdict: 'artefact',
      summary: `The point is probably an artefact of grid ${own.resolution}.${absence}`,
    };
  if (found.length < 2)
    return {
      limit: null,
      verdict: 'unresolved',
      summary: `Too few grids have the point to tell.${absence} Try finer ones.`,
    };

  const limit = limitOf(found);
  const sizes = limit.values.map((value, i) => Math.max(Math.abs(value), floors[i], Number.MIN_VALUE));
  if (isSpecial && wanders(found, mostGap * Math.max(Math.abs(own.values[0]), floors[0]))) {
    const summary = `The point is probably an artefact: ${names[0]} does not settle as the grid is refined.${absence}`;
    return { limit: null, verdict: 'artefact', summary };
  }

  // A measure that is undefined at the point itself says nothing of the grid.
  const shares = (changes: Float64Array): number[] =>
    Array.from(changes, (change, i) => (Number.isFinite(own.values[i]) ? Math.abs(change) / sizes[i] : 0));
  const gaps = shares(own.values.map((value, i) => value - limit.values[i]));
  const [gap, error] = [Math.max(0, ...gaps), Math.max(0, ...shares(limit.errors))];
  const name = names[gaps.indexOf(gap)] ?? 'a value';
  const figures = `On grid ${own.resolution}, ${name} is ${percent(gap)} from the limit, whose estimated error is ${percent(error)}.`;
  const hasHole = missing.some(({ resolution }) => resolution > Math.min(own.resolution, found[0].resolution));
  if (gap <= mostGap && error <= mostError && !hasHole)
    return {
      limit,
      verdict: 'confirmed',
      summary: `The point is confirmed on ${gridsInWords(found)}.${absence} ${figures}`,
    };
  return { limit, verdict: 'unresolved', summary: `The point is not resolved: use a finer grid.${absence} ${figures}` };
}
