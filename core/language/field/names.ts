import { describesGraph, edgeCoordinate } from '../metric-graph/implied';
import type { Statement } from '../syntax';

/** The roles of a text's names, as far as its statements tell without being checked. */
export interface Names {
  /** The model's own functions, which win over built-in ones. */
  readonly functions: ReadonlySet<string>;
  /** All that is declared, arguments included. */
  readonly values: ReadonlySet<string>;
  readonly coordinates: readonly string[];
  readonly fields: ReadonlySet<string>;
  readonly isOnGraph: boolean;
}

export function namesOf(statements: readonly Statement[]): Names {
  const named = (test: (statement: Statement) => unknown): string[] =>
    statements.flatMap((s) => ('name' in s && s.kind !== 'edge' && s.kind !== 'vertex' && test(s) ? [s.name] : []));
  const isOnGraph = statements.some(describesGraph);
  const coordinates = isOnGraph ? [edgeCoordinate] : named(({ kind }) => kind === 'coordinate');
  const scalars = new Set(named((s) => s.kind === 'variable' && s.isScalar));
  const unknowns = coordinates.length > 0 ? named(({ kind }) => kind === 'rate' || kind === 'variable') : [];
  return {
    functions: new Set(named((s) => s.kind === 'let' && s.formals)),
    values: new Set([...named(() => true), ...statements.flatMap((s) => (s.kind === 'let' && s.formals) || [])]),
    coordinates,
    isOnGraph,
    fields: new Set(unknowns.filter((name) => !scalars.has(name))),
  };
}
