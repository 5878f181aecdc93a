// The JSON report of a diagram: a public contract, which scripts are written against.
import { counted } from '../language/wording';
import { branchOf, pointInRow } from './assemble';
import { curveKindInWords, extraNames, isCurve } from './records';
import type {
  Branch,
  BranchEnds,
  BranchKind,
  Criticality,
  Diagram,
  DiagramHeader,
  Form,
  MarkedPoint,
  SearchRecord,
  Solution,
  SpecialPoint,
  SpecialType,
} from './records';
import type { DiagramSettings, Verification } from './requests';

export type NamedNumbers = Record<string, number>;

export interface PointReport {
  readonly branch: number;
  /** Position along the branch. */
  readonly index: number;
  /** The varied parameters. */
  readonly parameters: NamedNumbers;
  readonly values: NamedNumbers;
  /** Of a wave on a periodic domain; 0 for a steady pattern there. */
  readonly speed?: number;
  /** Of a cycle, with the extremes of each of its `values`. */
  readonly period?: number;
  readonly min?: NamedNumbers;
  readonly max?: NamedNumbers;
  /** On a Hopf curve. */
  readonly omega?: number;
  readonly lyapunov?: number;
}

export interface EndReport {
  /** Those of the last point; where the period grows without bound, those that it tends to. */
  readonly parameters: NamedNumbers;
  /** Of the last cycle that was computed. */
  readonly period?: number;
}

export interface BranchReport {
  readonly id: number;
  readonly kind: BranchKind;
  readonly points: number;
  readonly closed: boolean;
  readonly ends: BranchEnds;
  /** Empty if it has no points. */
  readonly endsAt: readonly EndReport[];
  /** Present if the search found it. */
  readonly searched?: true;
}

export interface SpecialReport extends PointReport {
  readonly type: SpecialType;
  readonly label: string;
  readonly multiplicity: number;
  readonly error: number;
  readonly secondOmega?: number;
  readonly criticality?: Criticality;
}

export interface SolutionReport extends PointReport, Pick<Solution, 'multipliers' | 'trivialError'> {
  readonly kind: BranchKind;
  /** Null if not computed. */
  readonly unstable: number | null;
  /** Only for standing waves on a graph, which have no `unstable`. */
  readonly morseIndex?: number | null;
}

export interface DiagramReport {
  readonly vary: readonly string[];
  readonly branches: readonly BranchReport[];
  readonly special: readonly SpecialReport[];
  readonly solutions: readonly SolutionReport[];
  /** Absent if disconnected branches were not searched for. */
  readonly search?: SearchRecord;
  readonly warnings: readonly string[];
}

/** `fromEntries` defines its keys, so `__proto__` is one like any other. */
export function namedNumbers(names: readonly string[], values: ArrayLike<number>): NamedNumbers {
  return Object.fromEntries(names.map((name, index) => [name, values[index]]));
}

/** The diagram less some branches and the points marked on them. */
export function withoutBranches(diagram: Diagram, isLeftOut: (id: number) => boolean | undefined): Diagram {
  return {
    ...diagram,
    branches: diagram.branches.filter(({ id }) => !isLeftOut(id)),
    special: diagram.special.filter(({ branch }) => !isLeftOut(branch)),
    solutions: diagram.solutions.filter(({ branch }) => !isLeftOut(branch)),
  };
}

/** Whether a branch of this form starts at the special point, or ends there. */
export function isDrawnFrom({ header, branches }: Diagram, { id, varied, error }: SpecialPoint, form: Form): boolean {
  const [{ low, high }] = header.vary;
  const isThere = (value: number): boolean => Math.abs(value - varied[0]) <= 10 * error + 1e-9 * (high - low);
  return branches
    .filter((branch) => branch.form === form)
    .some(({ origin, ends, points }) => {
      const outermost = [points.varied[0], points.varied[points.varied.length - header.vary.length]];
      return origin === id || ends.some((end, side) => end === 'joined' && isThere(outermost[side]));
    });
}

export const variedNames = ({ vary }: DiagramHeader): string[] => vary.map(({ name }) => name);

/** What a point has beside its values, such as a wave's speed. */
export const namedExtras = (diagram: Diagram, { branch, extras }: MarkedPoint): NamedNumbers =>
  extras ? namedNumbers(extraNames(branchOf(diagram, branch)?.form, diagram.header), extras) : {};

export function reportPoint(header: DiagramHeader, { branch, index, varied, values }: MarkedPoint): PointReport {
  const parameters = namedNumbers(variedNames(header), varied);
  return { branch, index, parameters, values: namedNumbers(header.valueNames, values) };
}

/** A point's extras, with a cycle's extremes gathered under `min` and `max`. */
export function reportExtras(diagram: Diagram, point: MarkedPoint): Partial<PointReport> {
  const { valueNames } = diagram.header;
  const named = namedExtras(diagram, point);
  if (!Object.hasOwn(named, `min ${valueNames[0]}`)) return named;
  const [min, max] = ['min', 'max'].map((extreme) =>
    Object.fromEntries(valueNames.map((name) => [name, named[`${extreme} ${name}`]])),
  );
  return { period: named.period, min, max };
}

export const reportWithExtras = (diagram: Diagram, point: MarkedPoint): PointReport => ({
  ...reportPoint(diagram.header, point),
  ...reportExtras(diagram, point),
});

/** The outermost point of each side. Where a side tends to a limit, that takes the place of its first parameter. */
export function endPoints(header: DiagramHeader, branch: Branch): MarkedPoint[] {
  const count = branch.points.indices.length;
  return (count > 0 ? [0, count - 1] : []).map((row, side) => {
    const point = pointInRow(header, branch, row);
    return { ...point, varied: point.varied.map((value, axis) => (axis ? value : (branch.limits?.[side] ?? value))) };
  });
}

/** The branch of cycles at whose end a homoclinic curve starts, if the diagram has it. */
export function parentOfLoops({ header, branches }: Diagram, { kind, points }: Branch): number | undefined {
  if (kind !== 'HOM') return undefined;
  const start = points.varied[-points.indices[0] * header.vary.length];
  const loops = branches.flatMap((branch) =>
    endPoints(header, branch)
      .filter((_, side) => branch.kind === 'cycle' && ['homoclinic', 'heteroclinic'].includes(branch.ends[side] ?? ''))
      .map(({ varied }) => ({ id: branch.id, away: Math.abs(varied[0] - start) })),
  );
  return loops.sort((a, b) => a.away - b.away).at(0)?.id;
}

/** A limit is extrapolated, or is where the parameter stopped moving, and so is known less well than a special point. */
export const limitDigits = 7;

function reportEnds(diagram: Diagram, branch: Branch): EndReport[] {
  return endPoints(diagram.header, branch).map((point) => {
    const { parameters, period } = reportWithExtras(diagram, point);
    return { parameters, ...(period !== undefined && { period }) };
  });
}

export function kindInWords({ kind, form }: Pick<Branch, 'kind' | 'form'>): string {
  if (isCurve(kind)) return curveKindInWords[kind];
  if (kind === 'steady') return form === 'wave' ? 'Steady pattern' : 'Steady state';
  return kind === 'cycle' ? 'Cycle' : 'Travelling wave';
}

/** In two parameters, the second's value along the ordinary branches, if there are any. */
export function sliceOf({ header, branches }: Diagram): { name: string; value: number } | undefined {
  const ordinary = branches.find(({ kind, points }) => !isCurve(kind) && points.indices.length > 0);
  return header.vary.length > 1 && ordinary
    ? { name: header.vary[1].name, value: ordinary.points.varied[1] }
    : undefined;
}

/** Whether branches need their kind said. */
export const hasKinds = ({ branches }: Diagram): boolean =>
  branches.some(({ kind, form }) => kind !== 'steady' || form);

/** "3 branches and 2 curves found". */
export function foundInWords({ branches }: Pick<Diagram, 'branches'>): string {
  const curves = branches.filter(({ kind }) => isCurve(kind)).length;
  const others = branches.length - curves;
  const counts = [
    (others > 0 || curves === 0) && `${others} ${others === 1 ? 'branch' : 'branches'}`,
    curves > 0 && counted(curves, 'curve'),
  ];
  return `${counts.filter(Boolean).join(' and ')} found`;
}

/** Its solutions can be shifted, and the eigenvalue 0 that says so is neither counted nor listed. */
export const hasTranslation = ({ kind, form }: Pick<Branch, 'kind' | 'form'>): boolean =>
  kind === 'wave' || form === 'wave';

export function reportCount(
  { countsIndex }: DiagramHeader,
  { unstable }: { readonly unstable: number | null },
): Pick<SolutionReport, 'unstable' | 'morseIndex'> {
  const count = unstable === null || unstable < 0 ? null : unstable;
  return countsIndex ? { unstable: null, morseIndex: count } : { unstable: count };
}

export function reportDiagram(diagram: Diagram): DiagramReport {
  const { header, branches, special, solutions, warnings } = diagram;
  const kinds = new Map(branches.map(({ id, kind }) => [id, kind]));
  return {
    vary: variedNames(header),
    branches: branches.map((branch) => {
      const { id, kind, points, ends, searched } = branch;
      return {
        id,
        kind,
        points: points.indices.length,
        closed: ends.includes('closed'),
        ends,
        endsAt: reportEnds(diagram, branch),
        ...(searched && { searched }),
      };
    }),
    special: special.map((point) => {
      const { type, label, multiplicity, error, secondOmega, criticality } = point;
      const report = reportWithExtras(diagram, point);
      const { omega = report.omega, lyapunov = report.lyapunov } = point;
      return { type, label, multiplicity, ...report, error, omega, secondOmega, criticality, lyapunov };
    }),
    solutions: solutions.map((solution) => ({
      kind: kinds.get(solution.branch) ?? 'steady',
      ...reportWithExtras(diagram, solution),
      ...reportCount(header, solution),
      ...(solution.multipliers && { multipliers: solution.multipliers, trivialError: solution.trivialError }),
    })),
    ...(header.search && { search: { ...header.search, values: [...header.search.values].sort((a, b) => a - b) } }),
    warnings,
  };
}

/** How far disconnected branches were looked for. No wording claims that the diagram is complete. */
export function searchInWords(
  { search, vary }: DiagramHeader,
  { switchBranches, curve }: DiagramSettings,
  name = vary[0].name,
): string {
  if (curve) return 'only what is connected to the starting point was followed';
  const done = search?.values.length ?? 0;
  const { seeded } = search ?? {};
  const seeds = seeded && `${name} = ${seeded.at} among the solutions connected to ${seeded.along} = ${seeded.from}`;
  if (seeds && done === 0) return `searched only at ${seeds}`;
  if (!search || done === 0)
    return `${switchBranches === false ? 'other' : 'disconnected'} branches were not searched for`;
  const values = done < search.planned ? `${done} of ${counted(search.planned, 'value')}` : counted(done, 'value');
  return `searched at ${values} of ${name}${seeds ? `, and at ${seeds}` : ''}`;
}

/** Whether a finished run left the search out unasked, as it does for a large problem. */
export const isSearchLeftOut = ({ search }: DiagramHeader, settings: DiagramSettings): boolean =>
  !search && !settings.homotopy && !settings.curve && settings.search !== false && settings.searchValues !== 0;

export interface VerificationReport extends Pick<Verification, 'verdict' | 'summary'> {
  readonly grids: readonly { readonly grid: number; readonly values: NamedNumbers | null }[];
  readonly limit: NamedNumbers | null;
  readonly errors: NamedNumbers | null;
}

export function reportVerification({ names, grids, limit, verdict, summary }: Verification): VerificationReport {
  return {
    verdict,
    summary,
    grids: grids.map(({ resolution, values }) => ({ grid: resolution, values: values && namedNumbers(names, values) })),
    limit: limit && namedNumbers(names, limit.values),
    errors: limit && namedNumbers(names, limit.errors),
  };
}
