// Turns equations such as u_tt + c u_t = u_xx and i z' = z into rates of first order.
import { InputError, type Place } from '../../errors';
import { lazily } from '../../lazily';
import type { StatementOf } from '../declarations';
import { splitDerivative } from '../field/derivative-names';
import { namesOf } from '../field/names';
import type { Expression, ModelSyntax, Statement } from '../syntax';
import { alongChain, type Binary, mapExpressions, type Mention, mentionsIn, mentionsOf, renamed } from './expressions';
import { Formulas, one, zero } from './formulas';

/** The highest derivative in time of an unknown, as it is written. */
interface Highest {
  readonly unknown: string;
  readonly order: number;
  readonly name: string;
  readonly place: Place;
}

const velocityOf = (position: string): string => `${position}_t`;
const valueKinds = new Set(['parameter', 'let', 'rate', 'next', 'variable', 'measure', 'coordinate']);
const declaredIn = (statements: readonly Statement[]): Set<string> =>
  new Set(statements.flatMap((s) => ('name' in s && s.name && valueKinds.has(s.kind) ? [s.name] : [])));

/** The u of u_xx or u'', whether or not u is declared. */
function differentiated(name: string, axes: readonly string[]): string {
  const [bare] = name.split("'");
  return splitDerivative(bare, axes, (base) => base !== bare)?.base ?? bare;
}

/** The unknowns whose evolution is given by a `left = right` equation. Without a domain, primes mean time. */
export function highestDerivatives(statements: readonly Statement[]): Highest[] {
  const equations = statements.filter((statement) => statement.kind === 'equation');
  if (equations.length === 0) return [];
  const axes = namesOf(statements).coordinates;
  if (axes.includes('t')) return [];
  const declared = declaredIn(statements);
  const rates = new Set(statements.flatMap((s) => (s.kind === 'rate' ? [s.name] : [])));
  // A name such as k_t, with no k anywhere, is more likely a constant that was never declared.
  const mentioned = lazily(
    () => new Set(mentionsOf(statements).flatMap(({ name }) => [name, differentiated(name, axes)])),
  );
  const alone = new Set(equations.flatMap(({ left }) => (left.kind === 'name' ? [left.name] : [])));
  const isField = (unknown: string, name: string): boolean => alone.has(name) || mentioned().has(unknown);

  const highest = new Map<string, Highest>();
  for (const { name, place } of mentionsOf(equations)) {
    const [, unknown, marks] = (axes.length > 0 ? /^(.+)_(t+)$/ : /^([^']+)('+)$/).exec(name) ?? [];
    if (!unknown || declared.has(name) || marks.length <= (highest.get(unknown)?.order ?? +rates.has(unknown)))
      continue;
    if (axes.length === 0 || isField(unknown, name))
      highest.set(unknown, { unknown, order: marks.length, name, place });
  }
  return [...highest.values()];
}

/** Declarations of the unknowns and velocities that `withFirstOrder` will add. */
export function impliedUnknowns(statements: readonly Statement[]): StatementOf<'variable'>[] {
  return highestDerivatives(statements).flatMap(({ unknown, order, place }) =>
    (order > 1 ? [unknown, velocityOf(unknown)] : [unknown]).map((name) => ({ kind: 'variable', name, place })),
  );
}

/** An expression as factor·derivative + rest. */
interface Linear {
  readonly factor: Expression;
  readonly rest: Expression;
}

function linearIn(derivative: string, expression: Expression): Linear {
  const split = (part: Expression): Linear => linearIn(derivative, part);
  const refuse = (place: Place): never => {
    const mend = `Write it as a term of the equation, with any factor, or as ${derivative} = …`;
    throw new InputError(`The equation cannot be solved for ${derivative}. ${mend}`, place);
  };
  const combine = (x: Linear, link: Binary): Linear => {
    const [y, f] = [split(link.right), new Formulas(link.place)];
    if (x.factor === zero && y.factor === zero) return { factor: zero, rest: link };
    if (link.operator === '+') return { factor: f.add(x.factor, y.factor), rest: f.add(x.rest, y.rest) };
    if (link.operator === '-') return { factor: f.subtract(x.factor, y.factor), rest: f.subtract(x.rest, y.rest) };
    if (link.operator === '/' && y.factor === zero)
      return { factor: f.divide(x.factor, y.rest), rest: f.divide(x.rest, y.rest) };
    if (link.operator !== '*' || (x.factor !== zero && y.factor !== zero)) return refuse(link.place);
    const factor = f.add(f.multiply(x.factor, y.rest), f.multiply(x.rest, y.factor));
    return { factor, rest: f.multiply(x.rest, y.rest) };
  };
  if (expression.kind === 'binary') return alongChain(expression, split, combine);
  if (expression.kind === 'name' && expression.name === derivative) return { factor: one, rest: zero };
  if (expression.kind === 'negate') {
    const [{ factor, rest }, f] = [split(expression.operand), new Formulas(expression.place)];
    return { factor: f.negate(factor), rest: factor === zero ? expression : f.negate(rest) };
  }
  const inside = mentionsIn(expression).find(({ name }) => name === derivative);
  return inside ? refuse(inside.place) : { factor: zero, rest: expression };
}

function ratesFrom({ left, right }: StatementOf<'equation'>, highest: Highest, { place }: Mention): Statement[] {
  const { unknown, order, name } = highest;
  if (order > 2)
    throw new InputError('Derivatives in time go up to second order. Give a lower one an unknown of its own.', place);
  const f = new Formulas(place);
  const [x, y] = [linearIn(name, left), linearIn(name, right)];
  const value = f.divide(f.subtract(y.rest, x.rest), f.subtract(x.factor, y.factor));
  if (order === 1) return [{ kind: 'rate', name: unknown, value, place }];
  return [
    { kind: 'rate', name: unknown, value: f.name(velocityOf(unknown)), place },
    { kind: 'rate', name: velocityOf(unknown), value, place },
  ];
}

/** Writes x' as x_t, and u_txx or u_xxt as u_t_xx. */
function withVelocityNames(statements: readonly Statement[], positions: ReadonlySet<string>): Statement[] {
  const axes = namesOf(statements).coordinates;
  const declared = declaredIn(statements);
  const rename = (name: string): string => {
    if (axes.length === 0)
      return name.endsWith("'") && positions.has(name.slice(0, -1)) ? velocityOf(name.slice(0, -1)) : name;
    const [, base, subscript] = /^(.+)_([^_]+)$/.exec(name) ?? [];
    if (!positions.has(base) || declared.has(name) || !subscript.includes('t')) return name;
    const mixed = `${velocityOf(base)}_${subscript.replace('t', '')}`;
    return splitDerivative(mixed, axes, (other) => other === velocityOf(base)) ? mixed : name;
  };
  return statements.map((statement) => {
    const changed = mapExpressions(statement, (expression) => renamed(expression, rename));
    return changed.kind === 'init' ? { ...changed, name: rename(changed.name) } : changed;
  });
}

export function withFirstOrder(syntax: ModelSyntax): ModelSyntax {
  const highest = new Map(highestDerivatives(syntax.statements).map((derivative) => [derivative.name, derivative]));
  if (highest.size === 0) return syntax;
  const positions = new Set([...highest.values()].flatMap(({ unknown, order }) => (order === 2 ? [unknown] : [])));

  const statements = syntax.statements.flatMap((statement): Statement[] => {
    if (statement.kind === 'variable' && statement.isScalar && positions.has(statement.name))
      return [statement, { ...statement, name: velocityOf(statement.name) }];
    if (statement.kind !== 'equation') return [statement];
    const held = mentionsOf([statement]).filter(({ name }) => highest.has(name));
    const other = held.find(({ name }) => name !== held[0].name);
    if (other) {
      const cause = `This equation holds both ${held[0].name} and ${other.name}.`;
      throw new InputError(`${cause} Solve for them, so that each has an equation of its own.`, other.place);
    }
    return held.length > 0 ? ratesFrom(statement, highest.get(held[0].name) as Highest, held[0]) : [statement];
  });
  return {
    ...syntax,
    statements: withVelocityNames(statements, positions),
    velocities: [...positions].map((position) => [position, velocityOf(position)]),
  };
}
