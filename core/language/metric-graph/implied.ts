// What a text on a graph says without writing it.
import type { Place } from '../../errors';
import type { Expression, Statement } from '../syntax';

export const edgeCoordinate = 'x';
/** Names that stand for something of the edge at hand, unless the model declares them. */
export const edgeNames = ['length', 'potential', 'source'] as const;

export const describesGraph = ({ kind }: Statement): boolean =>
  kind === 'edge' || kind === 'amendment' || kind === 'vertex' || kind === 'graph';

/** The coordinate along the edges, as if it were declared. */
export function edgeDomain(place: Place): Statement & { kind: 'coordinate' } {
  const end: Expression = { kind: 'name', name: 'length', place };
  return { kind: 'coordinate', name: edgeCoordinate, ends: [end, end], periodic: false, place };
}

/** mass(u) is integral(abs(u)^2). */
export function expandMass(call: Expression & { kind: 'call' }): Expression {
  const { name, operands, place } = call;
  if (name !== 'mass' || operands.length !== 1) return call;
  const right: Expression = { kind: 'number', value: 2, digits: '2', place };
  const square: Expression = { kind: 'binary', operator: '^', left: { ...call, name: 'abs' }, right, place };
  return { ...call, name: 'integral', operands: [square] };
}

const isForcing = (value?: Expression): boolean =>
  value !== undefined && !(value.kind === 'number' && value.value === 0);

/** A graph with no equation carries the heat equation, or with sources or vertex data Poisson's. */
export function withDefaultEquation(statements: readonly Statement[]): readonly Statement[] {
  const place = statements.find(describesGraph)?.place;
  if (!place || statements.some(({ kind }) => kind === 'rate' || kind === 'next' || kind === 'equation'))
    return statements;
  const declared = statements.find((statement) => statement.kind === 'variable');
  const name = declared?.name ?? 'u';
  const laplacian: Expression = { kind: 'call', name: 'lap', operands: [{ kind: 'name', name, place }], place };
  if (!statements.some((s) => isForcing('clauses' in s ? s.clauses.source : s.kind === 'vertex' ? s.data : undefined)))
    return [...statements, { kind: 'rate', name, value: laplacian, place }];
  const poisson: Statement = {
    kind: 'equation',
    left: laplacian,
    right: { kind: 'name', name: 'source', place },
    place,
  };
  return declared ? [...statements, poisson] : [...statements, { kind: 'variable', name, place }, poisson];
}
