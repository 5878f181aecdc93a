// A diagram in words and tables. Numbers have plain minus signs, so that they can be pasted anywhere.
import { endReasonInWords, specialTypeInWords } from '../../core/analyses/records';
import type { Branch, Diagram, EndReason, MarkedPoint, SpecialPoint } from '../../core/analyses/records';
import { hasTranslation, isSearchLeftOut, kindInWords, searchInWords } from '../../core/analyses/report';
import { plainNumber, roundToError } from '../../core/figure/format';
import { extraQuantities, markReaderOf } from '../../core/figure/quantities';
import { counted } from '../../core/language/wording';
import type { Run } from '../../core/project/records';
import { section, table, warningSection } from './terminal';

export type ReportedRun = Pick<Run, 'settings' | 'styles' | 'status'>;

const mostValueColumns = 6;

/** Measures before unknowns where there is no room for all. */
function shownColumns({ header: { valueNames, unknownCount } }: Diagram): number[] {
  const all = valueNames.map((_, column) => column);
  if (all.length <= mostValueColumns) return all;
  return [...all.slice(unknownCount), ...all.slice(0, unknownCount)].slice(0, mostValueColumns).sort((a, b) => a - b);
}

function endsInWords({ ends }: Branch): string {
  const words = (reason: EndReason | null): string => (reason ? endReasonInWords[reason] : 'is still being followed');
  if (ends.includes('closed')) return words('closed');
  return ends[0] === ends[1]
    ? `each side ${words(ends[0])}`
    : `one side ${words(ends[0])}; the other ${words(ends[1])}`;
}

function branchTable({ branches, special }: Diagram, { styles }: ReportedRun): string[] {
  const origin = (id: number | null): string =>
    id === null ? 'start' : (special.find((p) => p.id === id)?.label ?? '');
  const hasKinds = branches.some(hasTranslation);
  const rows = branches.map((branch) => {
    const { id, points } = branch;
    return [
      String(id),
      styles[id]?.name ?? '',
      ...(hasKinds ? [kindInWords(branch)] : []),
      branch.searched ? 'search' : origin(branch.origin),
      String(points.indices.length),
      endsInWords(branch),
    ];
  });
  return table(['Branch', 'Name', ...(hasKinds ? ['Kind'] : []), 'From', 'Points', 'Ends'], rows);
}

/** A value is known no better, beside its neighbours on the branch, than the parameter is beside its range. */
function valueCells(diagram: Diagram, point: MarkedPoint, relativeError: number): string[] {
  const points = diagram.branches.find(({ id }) => id === point.branch)?.points;
  const row = point.index - (points?.indices[0] ?? 0);
  const values = shownColumns(diagram).map((column) => {
    const sizes = [row - 1, row, row + 1].map((near) =>
      Math.abs(points?.values[near * point.values.length + column] ?? 0),
    );
    const error = Math.max(relativeError, 1e-13) * Math.max(0, ...sizes.filter(Number.isFinite));
    return plainNumber(roundToError(point.values[column], error));
  });
  const extras = extraQuantities(diagram)
    .map((name) => markReaderOf(diagram, name)(point))
    .map((value) => (Number.isNaN(value) ? '' : plainNumber(roundToError(value, relativeError * Math.abs(value)))));
  return [...values, ...extras];
}

function specialRow(diagram: Diagram, point: SpecialPoint): string[] {
  const { label, type, branch, varied, error, multiplicity, criticality, omega } = point;
  const { low, high } = diagram.header.vary[0];
  const relativeError = error / Math.max(high - low, Math.abs(varied[0]));
  const frequency = omega === undefined ? '' : plainNumber(roundToError(omega, relativeError * Math.abs(omega)));
  const notes = [
    multiplicity > 1 && `multiplicity ${multiplicity}`,
    criticality,
    frequency && `${type === 'NS' ? 'angle' : 'omega'} ${frequency}`,
  ];
  return [
    label,
    specialTypeInWords[type],
    String(branch),
    ...Array.from(varied, (value) => plainNumber(roundToError(value, error))),
    ...valueCells(diagram, point, relativeError),
    notes.filter(Boolean).join(', '),
  ];
}

function stabilityInWords({ header }: Diagram, unstable: number | null): string {
  if (unstable === null || unstable < 0) return '';
  if (header.countsIndex) return String(unstable);
  return unstable === 0 ? 'stable' : `unstable (${counted(unstable, 'eigenvalue')})`;
}

export function textReport(diagram: Diagram, run: ReportedRun): string[] {
  const { header, branches, special, solutions, warnings } = diagram;
  const ranges = header.vary.map(({ name, low, high }) => `${name} from ${plainNumber(low)} to ${plainNumber(high)}`);
  const names = [
    ...header.vary.map(({ name }) => name),
    ...shownColumns(diagram).map((at) => header.valueNames[at]),
    ...extraQuantities(diagram),
  ];
  const unsearched = run.status === 'finished' && isSearchLeftOut(header, run.settings);
  const specialRows = special.map((point) => specialRow(diagram, point));
  const solutionRows = solutions.map((point) => [
    String(point.branch),
    ...Array.from(point.varied, (value) => plainNumber(value)),
    ...valueCells(diagram, point, 0),
    stabilityInWords(diagram, point.unstable),
  ]);
  const hiddenValues = header.valueNames.length - mostValueColumns;
  const skippedStability = run.settings.stability === false;
  return [
    `${header.title ? `${header.title}: ` : ''}${ranges.join(', ')}`,
    run.settings.homotopy
      ? 'The curve of a homotopy; its folds are the turning points.'
      : `${branches.length} ${branches.length === 1 ? 'branch' : 'branches'} found; ${searchInWords(header, run.settings)}.`,
    ...(unsearched
      ? ['A problem of this size is searched only on request: give --search-values N, or use "ramify search".']
      : []),
    ...(skippedStability ? ['Stability was not computed, so Hopf points were not looked for.'] : []),
    ...(header.hasStability && branches.some(hasTranslation)
      ? ['The stability of waves and patterns leaves out the eigenvalue 0 of translation.']
      : []),
    ...section('Branches', branchTable(diagram, run)),
    ...(special.length > 0
      ? section('Special points', table(['Label', 'Type', 'Branch', ...names, 'Notes'], specialRows))
      : ['', 'No special points were found.']),
    ...section(
      'Solutions',
      table(['Branch', ...names, header.countsIndex ? 'Morse index' : 'Stability'], solutionRows),
    ),
    ...(solutions.length === 0 && run.settings.at?.length ? ['', 'No branch reaches the values given by --at.'] : []),
    ...(hiddenValues > 0 && special.length + solutions.length > 0
      ? ['', `Not shown: ${counted(hiddenValues, 'more value')} at each point; --json gives them all.`]
      : []),
    ...warningSection(warnings),
  ];
}
