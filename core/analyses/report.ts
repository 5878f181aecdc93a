// The JSON report of a diagram: a public contract, which scripts are written against.
import type { BranchEnds, BranchKind, Criticality, Diagram, DiagramHeader, MarkedPoint, SpecialType } from './records';
import type { Verification } from './requests';

export type NamedNumbers = Record<string, number>;

export interface PointReport {
  readonly branch: number;
  /** Position along the branch. */
  readonly index: number;
  /** The varied parameters. */
  readonly parameters: NamedNumbers;
  readonly values: NamedNumbers;
}

export interface BranchReport {
  readonly id: number;
  readonly kind: BranchKind;
  readonly points: number;
  readonly closed: boolean;
  readonly ends: BranchEnds;
}

export interface SpecialReport extends PointReport {
  readonly type: SpecialType;
  readonly label: string;
  readonly multiplicity: number;
  readonly error: number;
  readonly omega?: number;
  readonly criticality?: Criticality;
  readonly lyapunov?: number;
}

export interface SolutionReport extends PointReport {
  readonly kind: BranchKind;
  /** Null if not computed. */
  readonly unstable: number | null;
}

export interface DiagramReport {
  readonly vary: readonly string[];
  readonly branches: readonly BranchReport[];
  readonly special: readonly SpecialReport[];
  readonly solutions: readonly SolutionReport[];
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

export const variedNames = ({ vary }: DiagramHeader): string[] => vary.map(({ name }) => name);

export function reportPoint(header: DiagramHeader, { branch, index, varied, values }: MarkedPoint): PointReport {
  const parameters = namedNumbers(variedNames(header), varied);
  return { branch, index, parameters, values: namedNumbers(header.valueNames, values) };
}

export function reportDiagram({ header, branches, special, solutions, warnings }: Diagram): DiagramReport {
  const kinds = new Map(branches.map(({ id, kind }) => [id, kind]));
  return {
    vary: variedNames(header),
    branches: branches.map(({ id, kind, points, ends }) => {
      return { id, kind, points: points.indices.length, closed: ends.includes('closed'), ends };
    }),
    special: special.map((point) => {
      const { type, label, multiplicity, error, omega, criticality, lyapunov } = point;
      return { type, label, multiplicity, ...reportPoint(header, point), error, omega, criticality, lyapunov };
    }),
    solutions: solutions.map((solution) => ({
      kind: kinds.get(solution.branch) ?? 'steady',
      ...reportPoint(header, solution),
      unstable: solution.unstable === null || solution.unstable < 0 ? null : solution.unstable,
    })),
    warnings,
  };
}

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
