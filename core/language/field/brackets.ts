// Tells u(0.5), a value at a point, from u(1 - u), a product. The parser must know, since u(1 - u)^2 groups by it.
import type { Expression, Statement } from '../syntax';
import { axisOfOperator, isReduction, splitDerivative } from './derivative-names';
import { namesOf } from './names';

type Call = Expression & { kind: 'call' };
/** `operator` is a built-in operator that shares its name with a value. */
type Reading = 'product' | 'call' | 'operator';

/** The names through which an expression could vary in space. */
function namesIn(expression: Expression, functions: ReadonlySet<string>): string[] {
  const names: string[] = [];
  const parts = [expression];
  for (const part of parts) {
    if (part.kind === 'binary') parts.push(part.left, part.right);
    else if (part.kind === 'negate') parts.push(part.operand);
    else if (part.kind === 'name') names.push(part.name);
    else if (part.kind === 'call') {
      if (functions.has(part.name)) names.push(part.name);
      else if (isReduction(part.name, part.operands.length)) continue;
      for (const operand of part.operands) parts.push(operand);
    }
  }
  return names;
}

/** How to read `name(…)` on a domain. What varies in space multiplies a bracket only if that holds a field. */
export function bracketReadings(
  statements: readonly Statement[],
  values: ReadonlySet<string>,
): (call: Call) => Reading {
  const { coordinates, functions, fields, isOnGraph, values: declared } = namesOf(statements);
  const edgeTerms = isOnGraph ? ['potential', 'source'].filter((name) => !declared.has(name)) : [];
  const baseOf = (name: string): string => splitDerivative(name, coordinates, (base) => values.has(base))?.base ?? name;

  const users = new Map<string, Set<string>>();
  const formals = new Set<string>();
  for (const statement of statements) {
    if (statement.kind !== 'let') continue;
    for (const formal of statement.formals ?? []) formals.add(formal);
    for (const name of namesIn(statement.value, functions).map(baseOf))
      if (!statement.formals?.includes(name))
        users.set(name, (users.get(name) ?? new Set<string>()).add(statement.name));
  }
  const withUsers = (names: Iterable<string>): Set<string> => {
    const found = new Set(names);
    for (const name of found) for (const user of users.get(name) ?? []) found.add(user);
    return found;
  };
  const [holdsField, varies] = [withUsers(fields), withUsers([...fields, ...coordinates, ...edgeTerms])];

  return ({ name, operands: [operand] }) => {
    const base = baseOf(name);
    if (!values.has(base)) return 'call';
    if (name === 'lap' || name === 'integral' || axisOfOperator(name, coordinates) >= 0) return 'operator';
    if (coordinates.includes(name) || (name === base && !varies.has(name))) return 'product';
    const inside = namesIn(operand, functions).map(baseOf);
    return inside.some((other) => holdsField.has(other) || (other === base && formals.has(other))) ? 'product' : 'call';
  };
}
