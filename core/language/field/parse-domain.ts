// The statements `domain`, `at`, `on` and `grid`.
import { InputError } from '../../errors';
import { limits } from '../limits';
import { describesGraph } from '../metric-graph/implied';
import type { ExpressionParser } from '../parse-expression';
import type { Expression, Location, Statement } from '../syntax';
import type { TokenStream } from '../tokens';
import { closest, listed } from '../wording';
import { gridMethods } from './field-model';

const reservedMethods = ['rbf', 'features'];

export function parseDomain(tokens: TokenStream, expressions: ExpressionParser): Statement[] {
  const advice = 'For example: domain x in [0, 1], y in [0, 2*pi] periodic';
  const coordinates: Statement[] = [];
  tokens.take();
  do {
    const { text: name, place } = tokens.name(advice);
    if (coordinates.length === 2) throw new InputError('A domain has one coordinate or two. Remove this one.', place);
    tokens.expect('in', advice);
    coordinates.push({
      kind: 'coordinate',
      name,
      ends: expressions.range(advice),
      periodic: tokens.accept('periodic'),
      place,
    });
  } while (tokens.accept(','));
  if (tokens.peek().kind !== 'end') throw tokens.unexpected('"periodic" or the end of the statement', advice);
  return coordinates;
}

/** `x = 0`, or several, as in `x = 0, x = 1` and `x = 0, 1`. */
function parseLocations(tokens: TokenStream, expressions: ExpressionParser, advice: string): Location[] {
  const locations: Location[] = [];
  do {
    const { place } = tokens.peek();
    if (locations.length === 4) throw new InputError('A domain has at most four sides. Remove this one.', place);
    let name = locations.at(-1)?.name;
    if (name === undefined || tokens.peek(1).text === '=') {
      name = tokens.name(advice).text;
      tokens.expect('=', advice);
    }
    locations.push({ name, value: expressions.expression(), place });
  } while (tokens.accept(','));
  return locations;
}

export function parseConditions(tokens: TokenStream, expressions: ExpressionParser): Statement[] {
  const advice = 'Write "at x = 0: u = 0, u_x = 1" or "on boundary: u = 0".';
  tokens.take();
  const locations = tokens.accept('boundary') ? [undefined] : parseLocations(tokens, expressions, advice);
  tokens.expect(':', advice);
  const conditions: Statement[] = [];
  do {
    // In u = v = 0, each side equals the last.
    const sides: Expression[] = [];
    const places = [];
    do {
      places.push(tokens.peek().place);
      sides.push(expressions.expression());
    } while (tokens.accept('='));
    if (sides.length === 1) throw tokens.unexpected('"="', advice);
    const right = sides[sides.length - 1];
    for (const [i, left] of sides.slice(0, -1).entries())
      for (const at of locations) conditions.push({ kind: 'condition', at, left, right, place: places[i] });
  } while (tokens.accept(','));
  if (conditions.length <= limits.conditions) return conditions;
  throw new InputError(`There are more than ${limits.conditions} conditions. Remove some.`, conditions[0].place);
}

function parseMethod(tokens: TokenStream): string | undefined {
  const { kind, text, place } = tokens.peek();
  if (gridMethods.some((method) => method === text)) return tokens.take().text;
  const offer = `The grids are ${listed(gridMethods)}.`;
  if (reservedMethods.includes(text))
    throw new InputError(`"grid ${text}" is not supported in this version. ${offer}`, place);
  if (kind !== 'name' || tokens.peek(1).kind !== 'number') return undefined;
  const guess = closest(text, gridMethods);
  throw new InputError(`There is no grid "${text}". ${guess ? `Did you mean "${guess}"?` : offer}`, place);
}

export function parseGrid(tokens: TokenStream, expressions: ExpressionParser): Statement {
  const { place } = tokens.take();
  const method = parseMethod(tokens);
  const [first, second] = [tokens.peek(), tokens.peek(1)];
  const sizes: Expression[] = [];
  if (first.kind === 'end') {
    if (method) return { kind: 'grid', method, sizes, place };
    throw tokens.unexpected('a number', 'For example: grid 141');
  }
  if (first.kind === 'number' && /^x\d*$/.test(second.text))
    throw new InputError('For a square grid give one number, and otherwise two with a space between.', second.place);
  // Side by side, numbers are a list here and not a product.
  while (tokens.peek().kind === 'number' && tokens.peek(1).kind === 'number') {
    const { text: digits, place } = tokens.take();
    sizes.push({ kind: 'number', value: Number(digits), digits, place });
  }
  do sizes.push(expressions.expression());
  while (tokens.accept(','));
  return { kind: 'grid', method, sizes, place };
}

/** Turns `u_t = …` into the evolution of u, unless `u_t` is a declared name or t is a coordinate. */
export function withRates(statements: readonly Statement[]): Statement[] {
  const declared = new Set(
    statements.flatMap((s) => ('name' in s && s.kind !== 'init' && !describesGraph(s) ? [s.name] : [])),
  );
  const hasTime = !statements.some((s) => s.kind === 'coordinate' && s.name === 't');
  return statements.map((statement) => {
    if (!hasTime || statement.kind !== 'equation' || statement.left.kind !== 'name') return statement;
    const { name, place } = statement.left;
    if (!/._t$/.test(name) || declared.has(name)) return statement;
    return { kind: 'rate', name: name.slice(0, -2), value: statement.right, place };
  });
}
