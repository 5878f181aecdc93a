// A diagram in words and tables. Numbers have plain minus signs, so that they can be pasted anywhere.
import { branchOf } from '../../core/analyses/assemble';
import { endReasonInWords, holdsCycles, isCurve, specialTypeInWords } from '../../core/analyses/records';
import type { Branch, Diagram, MarkedPoint, Solution, SpecialPoint } from '../../core/analyses/records';
import {
  foundInWords,
  hasKinds,
  hasTranslation,
  isSearchLeftOut,
  kindInWords,
  parentOfLoops,
} from '../../core/analyses/report';
import { limitDigits, searchInWords, sliceOf } from '../../core/analyses/report';
import { plainNumber, roundToError } from '../../core/figure/format';
import { edges, knownParameters, markReaderOf, tabledExtras } from '../../core/figure/quantities';
import { counted } from '../../core/language/wording';
import type { Run } from '../../core/project/records';
import { section, table, warningSection } from './terminal';

export type ReportedRun = Pick<Run, 'settings' | 'styles' | 'status'>;

const mostValueColumns = 6;
/** The moment at which a cycle's values are read is uncertain, by about this share of their swing. */
const phaseError = 1e-7;

/** Measures before unknowns where there is no room for all. */
function shownColumns({ header: { valueNames, unknownCount } }: Diagram): number[] {
  const all = valueNames.map((_, column) => column);
  if (all.length <= mostValueColumns) return all;
  return [...all.slice(unknownCount), ...all.slice(0, unknownCount)].slice(0, mostValueColumns).sort((a, b) => a - b);
}

const shownValues = (diagram: Diagram): string[] => shownColumns(diagram).map((at) => diagram.header.valueNames[at]);
const shownExtras = (diagram: Diagram): string[] => tabledExtras(diagram, shownValues(diagram));

function endsInWords({ header }: Diagram, { ends, limits }: Branch): string {
  const [first, second] = ends.map((reason, side) => {
    const limit = limits?.[side] ?? null;
    const place = limit === null ? '' : ` at ${header.vary[0].name} = ${plainNumber(limit, limitDigits)}`;
    return reason ? `${endReasonInWords[reason]}${place}` : 'is still being followed';
  });
  if (ends.includes('closed')) return endReasonInWords.closed;
  return first === second ? `each side ${first}` : `one side ${first}; the other ${second}`;
}

function branchTable(diagram: Diagram, branches: readonly Branch[], { styles }: ReportedRun): string[] {
  const origin = (branch: Branch): string => {
    if (branch.origin !== null) return diagram.special.find(({ id }) => id === branch.origin)?.label ?? '';
    const parent = parentOfLoops(diagram, branch);
    return parent ? `end of ${parent}` : 'start';
  };
  const rows = branches.map((branch) => {
    const { id, points } = branch;
    return [
      String(id),
      styles[id]?.name ?? '',
      ...(hasKinds(diagram) ? [kindInWords(branch)] : []),
      branch.searched ? 'search' : origin(branch),
      String(points.indices.length),
      endsInWords(diagram, branch),
    ];
  });
  return table(['Branch', 'Name', ...(hasKinds(diagram) ? ['Kind'] : []), 'From', 'Points', 'Ends'], rows);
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
    const [min, max] = edges.map((edge) => markReaderOf(diagram, diagram.header.valueNames[column], edge)(point));
    return plainNumber(roundToError(point.values[column], Math.max(error, phaseError * (max - min) || 0)));
  });
  const extras = shownExtras(diagram)
    .map((name) => markReaderOf(diagram, name)(point))
    .map((value) => (Number.isNaN(value) ? '' : plainNumber(roundToError(value, relativeError * Math.abs(value)))));
  return [...values, ...extras];
}

function specialRow(diagram: Diagram, point: SpecialPoint): string[] {
  const { label, type, branch, varied, error, multiplicity, criticality, omega, secondOmega } = point;
  const { low, high } = diagram.header.vary[0];
  const relativeError = error / Math.max(high - low, Math.abs(varied[0]));
  const frequency = [omega, secondOmega]
    .flatMap((value) => (value === undefined ? [] : plainNumber(roundToError(value, relativeError * Math.abs(value)))))
    .join(' and ');
  const notes = [
    multiplicity > 1 && `multiplicity ${multiplicity}`,
    criticality,
    frequency && `${type === 'NS' ? 'angle' : 'omega'} ${frequency}`,
  ];
  return [
    label,
    specialTypeInWords[type],
    String(branch),
    ...knownParameters(diagram, point).map((value) => plainNumber(value)),
    ...valueCells(diagram, point, relativeError),
    notes.filter(Boolean).join(', '),
  ];
}

function stabilityInWords(diagram: Diagram, { branch, unstable }: Solution): string {
  if (unstable === null || unstable < 0) return '';
  if (diagram.header.countsIndex) return String(unstable);
  const noun = branchOf(diagram, branch)?.kind === 'cycle' ? 'multiplier' : 'eigenvalue';
  return unstable === 0 ? 'stable' : `unstable (${counted(unstable, noun)})`;
}

export function textReport(diagram: Diagram, run: ReportedRun): string[] {
  const { header, branches, special, solutions, warnings } = diagram;
  const ranges = header.vary.map(({ name, low, high }) => `${name} from ${plainNumber(low)} to ${plainNumber(high)}`);
  const names = [...header.vary.map(({ name }) => name), ...shownValues(diagram), ...shownExtras(diagram)];
  const unsearched = run.status === 'finished' && isSearchLeftOut(header, run.settings);
  const specialRows = special.map((point) => specialRow(diagram, point));
  const solutionRows = solutions.map((point) => [
    String(point.branch),
    ...Array.from(point.varied, (value) => plainNumber(value)),
    ...valueCells(diagram, point, 0),
    stabilityInWords(diagram, point),
  ]);
  const hiddenValues = header.valueNames.length - mostValueColumns;
  const curves = branches.filter(({ kind }) => isCurve(kind));
  const ordinary = branches.filter(({ kind }) => !isCurve(kind));
  const slice = sliceOf(diagram);
  const listsCycles = [...special, ...solutions].some(({ branch }) => holdsCycles(branchOf(diagram, branch)?.form));
  const skippedStability = run.settings.stability === false;
  return [
    `${header.title ? `${header.title}: ` : ''}${ranges.join(', ')}`,
    run.settings.homotopy
      ? 'The curve of a homotopy; its folds are the turning points.'
      : `${foundInWords(diagram)}; ${searchInWords(header, run.settings)}.`,
    ...(unsearched
      ? ['A problem of this size is searched only on request: give --search-values N, or use "ramify search".']
      : []),
    ...(skippedStability ? ['Stability was not computed, so Hopf points were not looked for.'] : []),
    ...(header.hasStability && branches.some(hasTranslation)
      ? ['The stability of waves and patterns leaves out the eigenvalue 0 of translation.']
      : []),
    ...section(
      `Branches${slice ? `, at ${slice.name} = ${plainNumber(slice.value)}` : ''}`,
      branchTable(diagram, ordinary, run),
    ),
    ...section('Curves in two parameters', branchTable(diagram, curves, run)),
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
    ...(listsCycles
      ? ['', 'The values of a cycle are those of one point on it; --json also gives their min and max.']
      : []),
    ...warningSection(warnings),
  ];
}
