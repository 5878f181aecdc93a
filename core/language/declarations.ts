import { InputError } from '../errors';
import { splitDerivative } from './field/derivative-names';
import { builtInFunctions } from './functions';
import type { Expression, Statement } from './syntax';
import { closest, counted, listed } from './wording';

export type StatementOf<Kind extends Statement['kind']> = Statement & { readonly kind: Kind };
export type Unknown = StatementOf<'rate' | 'next' | 'variable'>;
export type Definition = StatementOf<'parameter' | 'let' | 'measure'>;

/** A model's statements, sorted by what they declare. */
export interface Declarations {
  readonly title: string | undefined;
  readonly coordinates: readonly StatementOf<'coordinate'>[];
  /** Scalars beside fields come last. */
  readonly unknowns: readonly Unknown[];
  readonly scalars: ReadonlySet<string>;
  readonly parameters: readonly StatementOf<'parameter'>[];
  readonly measures: readonly StatementOf<'measure'>[];
  readonly equations: readonly StatementOf<'equation'>[];
  readonly initials: ReadonlyMap<string, StatementOf<'init'>>;
  readonly definitions: readonly Definition[];
  /** What a plain name stands for, and what a called name does. */
  readonly values: ReadonlyMap<string, Unknown | Definition>;
  readonly functions: ReadonlyMap<string, StatementOf<'let'>>;
}

const roles = {
  parameter: 'as a parameter',
  let: 'with "let"',
  rate: 'by an evolution equation',
  next: 'by a "next" equation',
  variable: 'as an unknown',
  measure: 'as a measure',
  coordinate: 'as a coordinate',
  init: 'a starting value',
};
type Named = StatementOf<keyof typeof roles>;

function clash(one: Named, other: Named): InputError {
  const [earlier, later] = one.place.line <= other.place.line ? [one, other] : [other, one];
  const fact = `${earlier.kind === 'init' ? 'given' : 'declared'} ${roles[earlier.kind]} on line ${earlier.place.line}`;
  return new InputError(`"${later.name}" is already ${fact}. Remove or rename one of the two.`, later.place);
}

function byName<T extends Named>(statements: readonly T[]): Map<string, T> {
  const table = new Map<string, T>();
  for (const statement of statements) {
    const other = table.get(statement.name);
    if (other) throw clash(other, statement);
    table.set(statement.name, statement);
  }
  return table;
}

/** Sorts the statements, and refuses any name declared twice. */
export function declare(statements: readonly Statement[]): Declarations {
  const all = <Kind extends Statement['kind']>(...kinds: Kind[]): StatementOf<Kind>[] =>
    statements.filter((statement): statement is StatementOf<Kind> => kinds.includes(statement.kind as Kind));

  const [title, secondTitle] = all('title');
  if (secondTitle) {
    throw new InputError(`There is already a title on line ${title.place.line}. Remove one.`, secondTitle.place);
  }
  // `var x` beside an evolution equation for x only fixes its position.
  const evolving = byName(all('rate', 'next'));
  byName(all('variable'));
  const unknowns = new Map<string, Unknown>();
  for (const unknown of all('rate', 'next', 'variable'))
    unknowns.set(unknown.name, evolving.get(unknown.name) ?? unknown);

  const scalars = new Set(all('variable').flatMap(({ name, isScalar }) => (isScalar ? [name] : [])));
  const coordinates = all('coordinate');
  const parameters = all('parameter');
  const lets = all('let');
  const values = byName<Unknown | Definition>([...unknowns.values(), ...parameters, ...lets.filter((l) => !l.formals)]);
  const measures = all('measure');
  for (const [name, coordinate] of byName(coordinates)) {
    const other = values.get(name) ?? measures.find((measure) => measure.name === name);
    if (other) throw clash(other, coordinate);
  }
  for (const [name, measure] of byName(measures)) {
    // A measure may report a named expression under the same name, but shares its table of values with the unknowns
    // that are numbers.
    const unknown = unknowns.get(name);
    if (unknown && (coordinates.length === 0 || scalars.has(name))) throw clash(unknown, measure);
    if (!values.has(name)) values.set(name, measure);
  }
  return {
    title: title?.text || undefined,
    coordinates,
    unknowns: [...unknowns.values()].sort((a, b) => +scalars.has(a.name) - +scalars.has(b.name)),
    scalars,
    parameters,
    measures,
    equations: all('equation'),
    initials: byName(all('init')),
    definitions: all('parameter', 'let', 'measure'),
    values,
    functions: byName(lets.filter(({ formals }) => formals)),
  };
}

/** Refuses a model whose equations do not match its unknowns. */
export function checkShape(model: Declarations): void {
  const { unknowns, equations } = model;
  if (unknowns.length === 0) {
    const mend = `Write an equation such as x' = a - x^2, or "var x" and an equation such as x^2 = 2.`;
    throw new InputError(
      `The model has no unknowns. ${mend}`,
      equations[0]?.place ?? { line: 1, column: 1, length: 0 },
    );
  }
  const next = unknowns.find(({ kind }) => kind === 'next');
  const rate = unknowns.find(({ kind }) => kind === 'rate');
  if (next && rate) {
    const cause = `"next ${next.name}" makes a map, but ${rate.name}' on line ${rate.place.line} makes a flow.`;
    throw new InputError(`${cause} Use one kind of evolution for all unknowns.`, next.place);
  }
  const names = unknowns.map(({ name }) => name);
  const free = unknowns.filter(({ kind }) => kind === 'variable');
  const surplus = equations.length - free.length;
  const counts = `${counted(names.length + surplus, 'equation')} for ${counted(names.length, 'unknown')} (${listed(names)})`;
  if (surplus < 0) {
    const mend = `Add ${counted(-surplus, 'equation')}, or make a parameter of ${listed(
      free.map(({ name }) => name),
      ' or ',
    )}.`;
    throw new InputError(`Too few equations: ${counts}. ${mend}`, free[equations.length].place);
  }
  if (surplus > 0) {
    const mend = `Remove ${counted(surplus, 'equation')}, or declare more unknowns with "var".`;
    throw new InputError(`Too many equations: ${counts}. ${mend}`, equations[free.length].place);
  }
  checkInitialNames(model);
}

export function checkInitialNames({ unknowns, initials, values }: Declarations): void {
  const names = unknowns.map(({ name }) => name);
  const known = new Set(names);
  for (const [name, { place }] of initials) {
    if (known.has(name)) continue;
    const guess = values.has(name) ? undefined : closest(name, names);
    const mend = guess ? `Did you mean "${guess}"?` : `The unknowns are ${listed(names)}.`;
    throw new InputError(`"${name}" is not an unknown, so it takes no starting value. ${mend}`, place);
  }
}

/** The lets, functions, measures and parameters that a definition's value mentions. */
export function mentionedBy(definition: Definition, { values, functions, coordinates }: Declarations): Definition[] {
  const formals = new Set(definition.kind === 'let' ? definition.formals : []);
  const axes = coordinates.map(({ name }) => name);
  const valueOf = (written: string): Unknown | Definition | undefined => {
    const name = splitDerivative(written, axes, (base) => formals.has(base) || values.has(base))?.base ?? written;
    return formals.has(name) ? undefined : values.get(name);
  };
  const found: (Unknown | Definition | undefined)[] = [];
  const parts: Expression[] = [definition.value];
  for (const part of parts) {
    if (part.kind === 'binary') parts.push(part.left, part.right);
    else if (part.kind === 'negate') parts.push(part.operand);
    else if (part.kind === 'name') found.push(valueOf(part.name));
    else if (part.kind === 'call') {
      const mayBePoint = axes.length > 0 && !builtInFunctions.has(part.name) && part.name !== definition.name;
      found.push(functions.get(part.name) ?? (mayBePoint ? valueOf(part.name) : undefined));
      for (const operand of part.operands) parts.push(operand);
    }
  }
  return found.filter((other): other is Definition => ['let', 'measure', 'parameter'].includes(other?.kind ?? ''));
}

/** Orders statements so that each comes after those it needs, and refuses a circle. */
export function inDependencyOrder<T extends Named>(statements: Iterable<T>, needs: (statement: T) => T[]): T[] {
  const ordered = new Set<T>();
  const started = new Set<T>();
  const path: { statement: T; waiting: T[] }[] = [];
  const enter = (statement: T): void => {
    if (ordered.has(statement)) return;
    if (started.has(statement)) {
      const names = path.slice(path.findIndex((step) => step.statement === statement)).map((s) => s.statement.name);
      const circle = listed([...names, statement.name], ' → ');
      const mend = 'Break the circle, or make it an unknown with "var" and an equation.';
      throw new InputError(`"${statement.name}" is defined in terms of itself: ${circle}. ${mend}`, statement.place);
    }
    started.add(statement);
    path.push({ statement, waiting: needs(statement) });
  };
  for (const statement of statements) {
    enter(statement);
    while (path.length > 0) {
      const step = path[path.length - 1];
      const needed = step.waiting.pop();
      if (needed) enter(needed);
      else {
        ordered.add(step.statement);
        path.pop();
      }
    }
  }
  return [...ordered];
}
