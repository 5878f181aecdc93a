// The quantity that the vertical axis shows when the user chooses none.
import type { Diagram } from '../analyses/records';
import { boundedRows, framedExtent, isFlat, isSpeed, type Reader, readerOf, type Rows } from './quantities';

const [slices, mostCandidates, mostCrossings] = [16, 32, 24];

/** Every solution but the cycles at one value of the parameter, as read by `readers`, interpolated along the branches. */
function crossings({ header, branches }: Diagram, rows: Rows, readers: readonly Reader[], at: number): number[][] {
  const parameter = readerOf(header, header.vary[0].name);
  const found: number[][] = [];
  branches.forEach(({ points, kind }, branch) => {
    if (kind === 'cycle') return;
    for (let row = rows[branch][0]; row < rows[branch][1] && found.length < mostCrossings; row++) {
      const t = (at - parameter(points, row)) / (parameter(points, row + 1) - parameter(points, row));
      if (t >= 0 && t < 1) found.push(readers.map((read) => (1 - t) * read(points, row) + t * read(points, row + 1)));
    }
  });
  return found;
}

/**
 * Where solutions can be shifted, a value at one place depends on the shift. And the speed of a wave does not go to 0
 * where it is born, so it would part the branch from its origin.
 */
function suitedToWaves(diagram: Diagram, names: readonly string[]): readonly string[] {
  const { branches } = diagram;
  const waves = branches.filter(({ form }) => form === 'wave');
  if (waves.length === 0) return names;
  const hasUniform = waves.length < branches.length;
  const suited = names.filter((name) => !name.includes('(') && !(hasUniform && isSpeed(diagram, name)));
  return suited.length > 0 ? suited : names;
}

/** The first measure, or else the first unknown; unless another of its kind clearly tells more coexisting solutions apart. */
export function defaultQuantity(diagram: Diagram): string {
  const { header, branches } = diagram;
  const { unknownCount, vary } = header;
  const offered = header.valueNames.slice(header.valueNames.length > unknownCount ? unknownCount : 0);
  const valueNames = suitedToWaves(diagram, offered);
  // The first measure of a front or pulse is its speed.
  const hasFronts = branches.some(({ kind, form }) => kind === 'wave' && !form);
  if (valueNames.length <= 1 || hasFronts) return valueNames[0] ?? vary[0].name;

  const rows = branches.map((branch) => boundedRows(header, branch));
  const all = valueNames.slice(0, mostCandidates).map((name) => {
    const read = readerOf(header, name);
    const extent = framedExtent(diagram, name);
    return { name, read, span: isFlat(extent) ? 0 : extent[1] - extent[0], separated: 0 };
  });
  // An unknown that is zero but for rounding has a span, though one far below the others'.
  const widest = Math.max(...all.map(({ span }) => span));
  const candidates = all.filter(({ span }) => span > 1e-12 * widest);
  if (candidates.length === 0) return valueNames[0];

  const readers = candidates.map(({ read }) => read);
  for (let slice = 0.5; slice < slices; slice++) {
    const found = crossings(diagram, rows, readers, vary[0].low + (slice / slices) * (vary[0].high - vary[0].low));
    found.forEach((a, index) => {
      for (const b of found.slice(0, index)) {
        candidates.forEach((candidate, column) => {
          if (Math.abs(a[column] - b[column]) > 0.01 * candidate.span) candidate.separated++;
        });
      }
    });
  }
  const most = Math.max(...candidates.map(({ separated }) => separated));
  return (candidates.find(({ separated }) => separated >= 0.75 * most) ?? candidates[0]).name;
}
