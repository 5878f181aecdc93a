// Rewrites a model that uses the imaginary unit as a real one.
import { InputError } from '../../errors';
import { inDependencyOrder, mentionedBy, type StatementOf } from '../declarations';
import type { Expression, ModelSyntax, Statement } from '../syntax';
import { listed } from '../wording';
import { isReal } from './complex-arithmetic';
import { type PartNames, Splitting } from './complex-splitting';
import { expressionsIn, mapExpressions, mentionsOf, type Role } from './expressions';
import { Scope } from './scope';

const parts = ['re', 'im'] as const;
/** After so many passes, all unknowns are taken as complex. */
const mostPasses = 12;

const subjects = new Map<Role, string>([
  ['measure', 'A measure'],
  ['parameter', 'Unlike a "let", a parameter'],
  ['geometry', 'The domain'],
  ['alpha', 'A Robin coefficient'],
]);

/** One attempt, which is good unless it finds more complex unknowns than it was given. */
class Pass {
  readonly found = new Set<string>();
  readonly statements: Statement[];
  private readonly splitting: Splitting;

  constructor(
    statements: readonly Statement[],
    private readonly scope: Scope,
    private readonly complex: ReadonlyMap<string, PartNames>,
  ) {
    const { model } = scope;
    this.splitting = new Splitting(scope, complex);
    const lets = inDependencyOrder(model.definitions, (definition) => mentionedBy(definition, model))
      .filter((definition) => definition.kind === 'let')
      .flatMap((definition) => this.splitting.define(definition));
    const others = statements.flatMap((statement) => (statement.kind === 'let' ? [] : this.rewrite(statement)));
    this.statements = [...others, ...lets, ...this.splitting.shared];
  }

  private rewrite(statement: Statement): Statement[] {
    const { splitting, complex } = this;
    if (statement.kind === 'equation' || statement.kind === 'condition') return this.relation(statement);
    if (statement.kind === 'variable') {
      const names = complex.get(statement.name);
      return names ? parts.map((part) => ({ ...statement, name: names[part] })) : [statement];
    }
    if (statement.kind === 'rate' || statement.kind === 'init') {
      const [z, names] = [splitting.whole(statement.value), complex.get(statement.name)];
      if (names) return parts.map((part) => ({ ...statement, name: names[part], value: z[part] }));
      if (!isReal(z)) this.found.add(statement.name);
      return [{ ...statement, value: z.re }];
    }
    let imaginary: Expression | undefined;
    const result = mapExpressions(statement, (expression, role) => {
      const z = splitting.whole(expression);
      if (role !== 'guess' && role !== 'data')
        return splitting.realValue(z, subjects.get(role) ?? `The ${role}`, expression.place);
      // An edge's guess is for the first field, and a vertex's data are for all.
      const takers = this.scope.model.unknowns.slice(0, role === 'guess' ? 1 : undefined);
      if (!isReal(z)) for (const { name } of takers) this.found.add(name);
      if (takers.some(({ name }) => complex.has(name))) imaginary = z.im;
      return z.re;
    });
    if ('clauses' in result && imaginary)
      return [{ ...result, clauses: { ...result.clauses, imaginaryGuess: imaginary } }];
    return [result.kind === 'vertex' ? { ...result, imaginaryData: imaginary } : result];
  }

  /** A complex equation determines complex unknowns: those without an evolution, or else any that it holds. */
  private relation(statement: StatementOf<'equation' | 'condition'>): Statement[] {
    const { scope, splitting, complex } = this;
    const [left, right] = [splitting.whole(statement.left), splitting.whole(statement.right)];
    if (isReal(left) && isReal(right)) return [{ ...statement, left: left.re, right: right.re }];
    const held = scope.reach([statement.left, statement.right]).flatMap(({ name }) => {
      const value = scope.model.values.get(scope.baseOf(name));
      return value?.kind === 'rate' || value?.kind === 'variable' ? [value] : [];
    });
    const free = statement.kind === 'equation' ? held.filter(({ kind }) => kind === 'variable') : [];
    const determined = free.length > 0 || held.some(({ name }) => complex.has(name)) ? free : held;
    for (const { name } of determined) this.found.add(name);
    return parts.map((part) => ({ ...statement, left: left[part], right: right[part] }));
  }
}

function partNames(name: string, scope: Scope): PartNames {
  const [re, im] = parts.map((part) => {
    let free = `${name}_${part}`;
    while (scope.model.values.has(free) && scope.model.values.get(free)?.kind !== 'measure') free += '_';
    const measure = scope.model.values.get(free);
    if (measure)
      throw new InputError(`"${free}" is a part of the complex ${name}. Rename this measure.`, measure.place);
    return free;
  });
  return { re, im };
}

/** In a model that evolves, an undeclared i is √−1. Each unknown that it can reach becomes two. */
export function withRealParts(syntax: ModelSyntax): ModelSyntax {
  const { statements, velocities = [] } = syntax;
  if (!statements.some(({ kind }) => kind === 'rate')) return syntax;
  if (!mentionsOf(statements).some(({ name }) => name === 'i')) return syntax;
  const scope = new Scope(statements);
  const unit = scope.find('i', expressionsIn(statements.filter(({ kind }) => kind !== 'let')));
  if (!unit) return syntax;

  const unknowns = scope.model.unknowns.map(({ name }) => name);
  let complex = new Map<string, PartNames>();
  let pass = new Pass(statements, scope, complex);
  for (let count = 1; ; count++) {
    const { found } = pass;
    for (const pair of velocities) if (pair.some((name) => found.has(name))) for (const name of pair) found.add(name);
    const names = unknowns.filter((name) => complex.has(name) || found.has(name) || count > mostPasses);
    if (names.length === complex.size) break;
    complex = new Map(names.map((name) => [name, partNames(name, scope)]));
    pass = new Pass(statements, scope, complex);
  }

  // Among ODEs, i is as often a current that was never declared.
  const message = `"i" is the imaginary unit here, which makes ${listed([...complex.keys()])} complex. For a parameter, write "par i = …".`;
  const isDoubtful = scope.axes.length === 0 && complex.size > 0;
  return {
    ...syntax,
    statements: pass.statements,
    notes: isDoubtful ? [...syntax.notes, { message, place: unit.place }] : syntax.notes,
    complex: [...complex].map(([name, names]) => ({ name, ...names })),
    velocities: syntax.velocities?.flatMap(([position, velocity]) => {
      const [x, v] = [complex.get(position), complex.get(velocity)];
      return x && v ? parts.map((part) => [x[part], v[part]] as const) : [[position, velocity] as const];
    }),
  };
}
