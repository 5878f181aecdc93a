// What an axis can show, and the choices made when the user makes none.
import { branchOf } from '../analyses/assemble';
import {
  type Branch,
  type Diagram,
  type DiagramHeader,
  extraNames,
  type Form,
  forms,
  holdsCycles,
  isCurve,
  type MarkedPoint,
} from '../analyses/records';
import { withoutBranches } from '../analyses/report';
import { roundToError } from './format';
import type { Limits } from './ticks';

/** Reads one quantity from a marked point, or from a row of a branch's columns. An extra that their form lacks is NaN. */
export type Reader = (points: Pick<MarkedPoint, 'varied' | 'values' | 'extras'>, row?: number, form?: Form) => number;

/** The varied parameters, then the unknowns and measures. */
export const quantityNames = ({ vary, valueNames }: DiagramHeader): string[] => [
  ...vary.map(({ name }) => name),
  ...valueNames,
];

/** The model keeps its names: where it has an `omega` or an `index`, our heading gives way. */
export const freeHeading = (name: string, taken: readonly string[]): string =>
  taken.includes(name) ? freeHeading(`${name}_`, taken) : name;

const extrasOf = (header: DiagramHeader, form?: Form): string[] =>
  extraNames(form, header).map((name) => freeHeading(name, quantityNames(header)));

/** Those that only some forms of solution have, such as the speed. */
export const extraQuantities = ({ header, branches }: Diagram): string[] => [
  ...new Set(branches.flatMap(({ form }) => extrasOf(header, form))),
];

/** For a diagram whose branches are still to come. */
export const possibleExtras = (header: DiagramHeader): string[] => forms.flatMap((form) => extrasOf(header, form));

/** A cycle's extremes are drawn with the value itself, so they are not offered beside it. */
export function offeredExtras(diagram: Diagram): string[] {
  const extremes = new Set(extrasOf(diagram.header, 'cycle').slice(1));
  return extraQuantities(diagram).filter((name) => !extremes.has(name));
}

export const axisQuantities = (diagram: Diagram): string[] => [
  ...quantityNames(diagram.header),
  ...offeredExtras(diagram),
];

/** Whether a quantity is the speed of every wave on a periodic domain. */
export function isSpeed({ header, branches }: Diagram, quantity: string): boolean {
  const read = readerOf(header, quantity);
  return branches
    .filter(({ form }) => form === 'wave')
    .every(({ points }) => points.extras?.every((speed, row) => speed === read(points, row)) ?? true);
}

/** The extras that a table of points has a column for, beside the values that are `shown`. */
export function tabledExtras(diagram: Diagram, shown: readonly string[] = []): string[] {
  const repeated = shown.some((name) => isSpeed(diagram, name)) ? extrasOf(diagram.header, 'wave') : [];
  return offeredExtras(
    withoutBranches(diagram, (id) => isCurve(branchOf(diagram, id)?.kind) && !holdsCycles(branchOf(diagram, id)?.form)),
  ).filter((name) => !repeated.includes(name));
}

/** Every name that an axis accepts. */
export const allQuantities = (diagram: Diagram): string[] => [
  ...quantityNames(diagram.header),
  ...extraQuantities(diagram),
];

export const periodName = (header: DiagramHeader): string => freeHeading('period', quantityNames(header));

export type Edge = (typeof edges)[number];
export const edges = ['min', 'max'] as const;

/** With an `edge`, a value of a cycle is read as its least or greatest over the orbit. */
export function readerOf(header: DiagramHeader, quantity: string, edge?: Edge): Reader {
  const { vary, valueNames } = header;
  const parameter = vary.findIndex(({ name }) => name === quantity);
  if (parameter >= 0) return ({ varied }, row = 0) => varied[row * vary.length + parameter];
  const column = valueNames.indexOf(quantity);
  const plain: Reader = ({ values }, row = 0) => (column < 0 ? NaN : values[row * valueNames.length + column]);
  if (column >= 0 && !edge) return plain;
  const extra = column < 0 ? quantity : freeHeading(`${edge} ${quantity}`, quantityNames(header));
  const places = new Map<Form | undefined, readonly [number, number]>();
  const placeIn = (form?: Form): readonly [number, number] => {
    const names = extrasOf(header, form);
    places.set(form, [names.indexOf(extra), names.length]);
    return [names.indexOf(extra), names.length];
  };
  return (points, row = 0, form) => {
    const [at, width] = places.get(form) ?? placeIn(form);
    return points.extras && at >= 0 ? points.extras[row * width + at] : plain(points, row);
  };
}

const edgeReaders = (header: DiagramHeader, quantity: string): Reader[] =>
  edges.map((edge) => readerOf(header, quantity, edge));

export function markReaderOf(diagram: Diagram, quantity: string, edge?: Edge): (point: MarkedPoint) => number {
  const read = readerOf(diagram.header, quantity, edge);
  return (point) => read(point, 0, point.extras && branchOf(diagram, point.branch)?.form);
}

/** A point's varied parameters, without the digits that its error leaves in doubt. Off a curve the second is exact. */
export function knownParameters(
  diagram: Diagram,
  { branch, varied, error = 0 }: MarkedPoint & { error?: number },
): number[] {
  const spans = diagram.header.vary.map(({ low, high }) => high - low);
  const isOnCurve = isCurve(branchOf(diagram, branch)?.kind);
  return Array.from(varied, (value, axis) =>
    axis === 0 || isOnCurve ? roundToError(value, error * (spans[axis] / spans[0])) : value,
  );
}

/** An unbounded side hugs its asymptote once this fraction of the branch's extent in the parameter is left. */
const hugging = 0.05;

/** The first and last rows of a branch that are not on their way to infinity. */
export function boundedRows(header: DiagramHeader, { ends, points }: Branch): readonly [number, number] {
  let [first, last] = [0, points.indices.length - 1];
  if (!ends.includes('unbounded') || last < 0) return [first, last];
  const { name, low, high } = header.vary[0];
  const read = readerOf(header, name);
  const parameters = Array.from(points.indices, (_, row) => read(points, row));
  const extent = parameters.reduce((a, b) => Math.max(a, b)) - parameters.reduce((a, b) => Math.min(a, b));
  // A vertical branch is all asymptote: only its starting point counts.
  if (extent <= 1e-6 * (high - low)) return [-points.indices[0], -points.indices[0]];
  const hugs = (row: number, end: number): boolean => Math.abs(parameters[row] - parameters[end]) < hugging * extent;
  if (ends[0] === 'unbounded') while (first < last && hugs(first, 0)) first++;
  if (ends[1] === 'unbounded') while (last > first && hugs(last, parameters.length - 1)) last--;
  return [first, last];
}

export type Rows = readonly (readonly [number, number])[];

/** The least and greatest finite value over these rows of each branch and the special points. */
function extentOf(diagram: Diagram, rows: Rows, readers: readonly Reader[]): Limits {
  let [low, high] = [Infinity, -Infinity];
  const include = (value: number): void => {
    if (!Number.isFinite(value)) return;
    low = Math.min(low, value);
    high = Math.max(high, value);
  };
  for (const read of readers) {
    diagram.branches.forEach(({ points, form }, branch) => {
      for (let row = rows[branch][0]; row <= rows[branch][1]; row++) include(read(points, row, form));
    });
    for (const point of diagram.special) include(read(point, 0, branchOf(diagram, point.branch)?.form));
  }
  return low <= high ? [low, high] : [0, 0];
}

const boundedExtent = (diagram: Diagram, readers: readonly Reader[]): Limits =>
  extentOf(
    diagram,
    diagram.branches.map((branch) => boundedRows(diagram.header, branch)),
    readers,
  );

export const wholeExtent = (diagram: Diagram, quantity: string): Limits =>
  boundedExtent(diagram, edgeReaders(diagram.header, quantity));

const sizeOf = ([low, high]: Limits): number => Math.max(Math.abs(low), Math.abs(high));

/** Differences this small are rounding and the corrector's tolerance, not the model's doing. */
export const isFlat = (extent: Limits): boolean => extent[1] - extent[0] <= 1e-11 * sizeOf(extent) + 1e-290;

/** The branches that only the search led to: those it found, and those that leave them. */
function searchedBranches({ branches, special }: Diagram): Set<number> {
  const ids = new Set<number>();
  for (const { id, searched, origin } of branches)
    if (searched || ids.has(special.find((point) => point.id === origin)?.branch ?? NaN)) ids.add(id);
  return ids;
}

/** What the search adds may stretch an axis this many times: less if that would flatten special points. */
const mostStretch = { special: 5, plain: 31 };
/** Within this fraction of either end of the range, a branch may be on its way to an asymptote just beyond it. */
const rim = 0.1;

/** The extent of the whole diagram, less what the search found so far away that it would flatten the rest. */
export function framedExtent(diagram: Diagram, quantity: string): Limits {
  const whole = wholeExtent(diagram, quantity);
  const searched = searchedBranches(diagram);
  const connected = withoutBranches(diagram, (id) => searched.has(id));
  const hasSpecial = connected.special.length > 0;
  if (searched.size === 0 || (!hasSpecial && diagram.special.length > 0)) return whole;
  const [low, high] = wholeExtent(connected, quantity);
  const span = high - low;
  if (isFlat([low, high]) || span < 1e-9 * sizeOf(whole) || whole[1] - whole[0] <= mostStretch.special * span)
    return whole;

  const reach = ((mostStretch[hasSpecial ? 'special' : 'plain'] - 1) / 2) * span;
  const [range] = diagram.header.vary;
  const parameter = readerOf(diagram.header, range.name);
  const nearOnly =
    (read: Reader): Reader =>
    (points, row, form) => {
      const [value, share] = [read(points, row, form), (parameter(points, row) - range.low) / (range.high - range.low)];
      return value >= low - reach && value <= high + reach && share > rim && share < 1 - rim ? value : NaN;
    };
  const near = boundedExtent(diagram, edgeReaders(diagram.header, quantity).map(nearOnly));
  return isFlat(near) ? [low, high] : [Math.min(low, near[0]), Math.max(high, near[1])];
}

/** Limits that hold every branch, but for its way to infinity. */
export function fullLimits(diagram: Diagram, quantity: string): Limits {
  return defaultLimits(
    { ...diagram, branches: diagram.branches.map((branch) => ({ ...branch, searched: false })) },
    quantity,
  );
}

export function defaultLimits(diagram: Diagram, quantity: string): Limits {
  const { header } = diagram;
  const range = header.vary.find(({ name }) => name === quantity);
  if (range) return [range.low, range.high];
  const extent = framedExtent(diagram, quantity);
  const [low, high] = extent;
  const flatMargin = sizeOf(extent) > 1e-280 ? sizeOf(extent) / 2 : 1;
  const margin = isFlat(extent) ? flatMargin : 0.07 * high - 0.07 * low;
  return [Math.max(low - margin, -Number.MAX_VALUE / 2), Math.min(high + margin, Number.MAX_VALUE / 2)];
}
