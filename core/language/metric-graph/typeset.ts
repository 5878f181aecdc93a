// The statements of a graph as TeX.
import type { StatementOf } from '../declarations';
import { type EdgeClause, edgeClauses } from '../syntax';
import type { Line } from '../typeset';

/** The guess and the points say how to compute, not what. */
const clauseSymbols: Partial<Record<EdgeClause, string>> = {
  length: '\\ell',
  weight: 'w',
  potential: '\\mathit{potential}',
  source: '\\mathit{source}',
};

export function typesetEdge(edge: StatementOf<'edge' | 'amendment'>, line: Line): string {
  const values = edgeClauses.flatMap((clause) => {
    const value = edge.clauses[clause];
    return value && clauseSymbols[clause] ? [`${clauseSymbols[clause]} = ${line.tex(value)}`] : [];
  });
  const subject =
    edge.kind === 'edge'
      ? edge.ends.map((end) => line.label(end)).join(' \\to ')
      : `\\text{edge } ${line.label(edge.edge)}`;
  return `${subject} \\quad ${values.join(',\\ ')}`;
}

export function typesetVertex({ name, condition, alpha, data, place }: StatementOf<'vertex'>, line: Line): string {
  const [field = 'u'] = line.names.fields;
  const flux = `\\sum w\\,\\partial ${line.symbol(field)}`;
  const right = { kind: 'name', name: field, place } as const;
  const robin = alpha ? line.tex({ kind: 'binary', operator: '*', left: alpha, right, place }) : '';
  const sum = robin ? `${flux} ${robin.startsWith('-') ? '' : '+ '}${robin}` : flux;
  const left = condition === 'dirichlet' ? line.symbol(field) : sum;
  return `${left} = ${data ? line.tex(data) : 0} \\quad \\text{at } ${line.label(name)}`;
}

export function typesetTemplate({ template, operands }: StatementOf<'graph'>, line: Line): string {
  const list = operands.slice(0, 8).map((operand) => line.tex(operand));
  return `\\text{on } ${line.label(template)}${list.length > 0 ? `\\left(${list.join(', ')}\\right)` : ''}`;
}
