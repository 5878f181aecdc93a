// Walking and rebuilding syntax trees. A long sum leans to the left, so no walk recurses along its spine.
import type { EdgeClause, Expression, Statement } from '../syntax';

export type Binary = Expression & { kind: 'binary' };
export type Call = Expression & { kind: 'call' };
/** A name or a call. */
export type Mention = Expression & { name: string };

/** Where in a statement an expression stands. `geometry` is all that shapes a domain or its grid. */
export type Role = Statement['kind'] | EdgeClause | 'alpha' | 'data' | 'geometry';

/** The names and calls in an expression. */
export function mentionsIn(expression: Expression, enters: (call: Call) => boolean = () => true): Mention[] {
  const parts = [expression];
  for (const part of parts) {
    if (part.kind === 'binary') parts.push(part.left, part.right);
    else if (part.kind === 'negate') parts.push(part.operand);
    else if (part.kind === 'call' && enters(part)) for (const operand of part.operands) parts.push(operand);
  }
  return parts.filter((part) => 'name' in part);
}

/** Gives the first operand of a chain of operators a result, and carries it through each operator in turn. */
export function alongChain<T>(
  expression: Binary,
  start: (first: Expression) => T,
  step: (left: T, link: Binary) => T,
): T {
  const spine: Binary[] = [];
  let first: Expression = expression;
  for (; first.kind === 'binary'; first = first.left) spine.push(first);
  return spine.reduceRight(step, start(first));
}

export function renamed(expression: Expression, rename: (name: string) => string): Expression {
  const inner = (part: Expression): Expression => renamed(part, rename);
  switch (expression.kind) {
    case 'number':
      return expression;
    case 'name':
      return { ...expression, name: rename(expression.name) };
    case 'negate':
      return { ...expression, operand: inner(expression.operand) };
    case 'call':
      return { ...expression, name: rename(expression.name), operands: expression.operands.map(inner) };
    case 'binary':
      return alongChain(expression, inner, (left, link) => ({ ...link, left, right: inner(link.right) }));
  }
}

export function mapExpressions<S extends Statement>(
  statement: S,
  change: (expression: Expression, role: Role) => Expression,
): S;
export function mapExpressions(s: Statement, change: (expression: Expression, role: Role) => Expression): Statement {
  const own = (expression: Expression): Expression => change(expression, s.kind);
  const geometric = (expression: Expression): Expression => change(expression, 'geometry');
  switch (s.kind) {
    case 'parameter':
      return { ...s, value: own(s.value), range: s.range && [own(s.range[0]), own(s.range[1])] };
    case 'equation':
      return { ...s, left: own(s.left), right: own(s.right) };
    case 'condition':
      return { ...s, left: own(s.left), right: own(s.right), at: s.at && { ...s.at, value: geometric(s.at.value) } };
    case 'grid':
      return { ...s, sizes: s.sizes.map(geometric) };
    case 'coordinate':
      return { ...s, ends: [geometric(s.ends[0]), geometric(s.ends[1])] };
    case 'graph':
      return { ...s, operands: s.operands.map(geometric) };
    case 'edge':
    case 'amendment': {
      const clauses = Object.entries(s.clauses).map(([role, value]) => [role, change(value, role as Role)] as const);
      return { ...s, clauses: Object.fromEntries(clauses) };
    }
    case 'vertex':
      return {
        ...s,
        alpha: s.alpha && change(s.alpha, 'alpha'),
        data: s.data && change(s.data, 'data'),
        position: s.position?.map(geometric),
      };
    default:
      return 'value' in s ? { ...s, value: own(s.value) } : s;
  }
}

export function expressionsIn(
  statements: readonly Statement[],
  accepts: (role: Role) => boolean = () => true,
): Expression[] {
  const found: Expression[] = [];
  for (const statement of statements)
    mapExpressions(statement, (expression, role) => {
      if (accepts(role)) found.push(expression);
      return expression;
    });
  return found;
}

export const mentionsOf = (statements: readonly Statement[]): Mention[] =>
  expressionsIn(statements).flatMap((expression) => mentionsIn(expression));
