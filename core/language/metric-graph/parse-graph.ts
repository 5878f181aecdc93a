// The statements `edge`, `vertex` and `graph`.
import { InputError } from '../../errors';
import type { ExpressionParser } from '../parse-expression';
import { type EdgeClause, edgeClauses, type Expression, type Statement, vertexConditions } from '../syntax';
import type { TokenStream } from '../tokens';
import { closest, listed } from '../wording';

/** The name of a vertex or an edge: a name, or a whole number. */
function label(tokens: TokenStream, advice: string): string {
  const { kind, text } = tokens.peek();
  if (kind === 'name') return tokens.take().text;
  if (kind !== 'number' || !/^\d{1,15}$/.test(text)) throw tokens.unexpected('a name or a whole number', advice);
  return String(Number(tokens.take().text));
}

function parseClauses(tokens: TokenStream, expressions: ExpressionParser): Partial<Record<EdgeClause, Expression>> {
  const clauses: Partial<Record<EdgeClause, Expression>> = {};
  while (tokens.peek().kind !== 'end') {
    tokens.accept(',');
    const { text, place } = tokens.peek();
    const clause = edgeClauses.find((known) => known === text);
    if (!clause) {
      const guess = closest(text, edgeClauses);
      const advice = guess ? `Did you mean "${guess}"?` : `An edge takes ${listed(edgeClauses)}, as in "length 2".`;
      throw tokens.unexpected('a property of the edge', advice);
    }
    if (clauses[clause]) throw new InputError(`This edge already has its "${clause}". Remove one.`, place);
    tokens.take();
    tokens.accept('=');
    // A word before a number is no factor, so it is a mistyped clause.
    clauses[clause] = expressions.expressionBefore(
      (word) => edgeClauses.some((known) => known === word) || tokens.peek(1).kind === 'number',
    );
  }
  return clauses;
}

function parseEdge(tokens: TokenStream, expressions: ExpressionParser): Statement {
  const advice = 'For example: edge a -- b length 2';
  const { place } = tokens.take();
  const name = tokens.peek(1).text === ':' ? label(tokens, advice) : undefined;
  if (name !== undefined) {
    tokens.take();
    const isJoined = tokens.peek(1).text === '—' || (tokens.peek(1).text === '-' && tokens.peek(2).text === '-');
    if (!isJoined && edgeClauses.some((clause) => clause === tokens.peek().text))
      return { kind: 'amendment', edge: name, clauses: parseClauses(tokens, expressions), place };
  }
  const from = label(tokens, advice);
  // Word processors turn two hyphens into a dash.
  if (!tokens.accept('—') && !(tokens.accept('-') && tokens.accept('-'))) throw tokens.unexpected('"--"', advice);
  const ends = [from, label(tokens, advice)] as const;
  return { kind: 'edge', name, ends, clauses: parseClauses(tokens, expressions), place };
}

function parseList(tokens: TokenStream, expressions: ExpressionParser, advice: string): Expression[] {
  const list: Expression[] = [];
  tokens.expect('(', advice);
  if (tokens.accept(')')) return list;
  do list.push(expressions.expression());
  while (tokens.accept(','));
  tokens.expect(')', advice);
  return list;
}

const isAt = (word: string): boolean => word === 'at';

function parseVertex(tokens: TokenStream, expressions: ExpressionParser): Statement {
  const advice = 'Write "vertex a: dirichlet", "vertex a: robin 1.5", "vertex a: kirchhoff" or "vertex a at (0, 1)".';
  const parsePosition = (): Expression[] | undefined => {
    const { place } = tokens.peek();
    if (!tokens.accept('at')) return undefined;
    const position = parseList(tokens, expressions, advice);
    if (position.length === 2 || position.length === 3) return position;
    throw new InputError('A position has two numbers or three, as in "at (0, 1)".', place);
  };
  tokens.take();
  const { place } = tokens.peek();
  const name = label(tokens, advice);
  const position = parsePosition();
  if (tokens.peek().kind === 'end') return { kind: 'vertex', name, position, place };
  tokens.expect(':', advice);
  const { text } = tokens.peek();
  const condition = vertexConditions.find((known) => known === text.toLowerCase());
  if (!condition) {
    const guess = /^neumann$/i.test(text) ? 'kirchhoff' : closest(text, vertexConditions);
    throw tokens.unexpected('a vertex condition', guess ? `Did you mean "${guess}"?` : advice);
  }
  tokens.take();
  const lacksAlpha = tokens.peek().kind === 'end' || ['=', 'at'].includes(tokens.peek().text);
  if (condition === 'robin' && lacksAlpha) throw tokens.unexpected('the Robin coefficient', advice);
  const alpha = condition === 'robin' ? expressions.expressionBefore(isAt) : undefined;
  const data = tokens.accept('=') ? expressions.expressionBefore(isAt) : undefined;
  tokens.accept(',');
  const statement = { name, condition, alpha, data, position: position ?? parsePosition(), place };
  if (tokens.peek().kind === 'end') return { kind: 'vertex', ...statement };
  throw tokens.unexpected('the end of the statement', `A value follows "=", as in "vertex ${name}: dirichlet = 1".`);
}

function parseTemplate(tokens: TokenStream, expressions: ExpressionParser): Statement {
  const advice = 'For example: graph necklace(54)';
  tokens.take();
  const { text: template, place } = tokens.name(advice);
  const operands = tokens.peek().kind === 'end' ? [] : parseList(tokens, expressions, advice);
  return { kind: 'graph', template, operands, place };
}

export const graphParsers = new Map([
  ['edge', parseEdge],
  ['vertex', parseVertex],
  ['graph', parseTemplate],
]);
