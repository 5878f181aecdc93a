import { InputError, type Place } from '../../errors';
import { builtInFunctions } from '../functions';
import type { Expression } from '../syntax';
import { closest } from '../wording';
import { indexArithmetic } from './constants';
import type { Declarations, Definition } from './declarations';
import { numberAt } from './formula';
import { xppLimits } from './limits';
import type { Obstacle } from './unsupported';

/** A formula in the terms of the model language, and what it rests on. */
export interface Resolved {
  value: Expression;
  readonly uses: Set<Definition>;
  /** Parameters whose values went into the limits of sums or the offsets of shifts. */
  readonly counts: Set<Definition>;
  obstacle?: Obstacle;
  time?: Place;
}

interface Scope {
  readonly result: Resolved;
  /** Spelling by lower-case name. */
  readonly formals: ReadonlyMap<string, string>;
  /** The value of i' within a sum. */
  readonly index?: number;
  /** In a `bdry` line, what a primed variable or t' stands for. */
  readonly primed?: (name: string, place: Place) => Expression;
}

type Call = Extract<Expression, { kind: 'call' }>;

const UNSUPPORTED_CALLS = ['delay', 'del_shft', 'ran', 'normal', 'poisson', 'int', 'set', 'ishift', 'hom_bcs'] as const;

const BUILT_IN = new Set(
  `t pi if then else not sum of shift sin cos tan asin acos atan atan2 sinh cosh tanh exp ln log log10 sqrt abs sign
   heav flr mod max min erf erfc lgamma besselj bessely besseli delay ran normal`.split(/\s+/),
);

/** How many definitions a constant may pass through. */
const MAX_CONSTANT_DEPTH = 5;

/** Gives each name its declared spelling, and writes out sums and shifts. */
export class Resolver {
  private readonly definitions = new Map<string, Definition>();
  private readonly auxiliaries: Set<string>;
  /** The sequences in which XPP stores values, along which `shift` moves. */
  private readonly storage = new Map<Definition, { sequence: readonly Definition[]; position: number }>();
  private terms = 0;

  constructor(file: Declarations) {
    for (const definition of file.definitions) this.declare(definition);
    this.auxiliaries = new Set(file.auxiliaries.map(({ name }) => name.toLowerCase()));
    const withRole = (...roles: Definition['role'][]): Definition[] =>
      file.definitions.filter(({ role }) => roles.includes(role));
    for (const sequence of [withRole('state'), withRole('fixed'), withRole('parameter', 'number')]) {
      sequence.forEach((definition, position) => this.storage.set(definition, { sequence, position }));
    }
  }

  find(name: string): Definition | undefined {
    return this.definitions.get(name.toLowerCase());
  }

  resolve(value: Expression, formals: readonly string[] = [], primed?: Scope['primed']): Resolved {
    const result: Resolved = { value, uses: new Set(), counts: new Set() };
    result.value = this.rewrite(value, {
      result,
      primed,
      formals: new Map(formals.map((name) => [name.toLowerCase(), name])),
    });
    return result;
  }

  private declare(definition: Definition): void {
    const { name, place } = definition;
    if (BUILT_IN.has(name.toLowerCase())) throw new InputError(`"${name}" is built into XPP. Use another name.`, place);
    const earlier = this.find(name);
    if (earlier) {
      const hint = earlier.name === name ? '' : ` as "${earlier.name}", and XPP ignores case`;
      throw new InputError(`"${name}" is already declared on line ${earlier.place.line}${hint}. Rename one.`, place);
    }
    this.definitions.set(name.toLowerCase(), definition);
  }

  private rewrite(node: Expression, scope: Scope): Expression {
    this.count(node.place);
    switch (node.kind) {
      case 'number':
        return node;
      case 'name':
        if (node.name.toLowerCase() === "i'" && scope.index !== undefined) return numberAt(scope.index, node.place);
        if (scope.primed && node.name.endsWith("'")) {
          const target = this.find(node.name.slice(0, -1));
          if (target?.role === 'state') return scope.primed(target.name, node.place);
          if (node.name.toLowerCase() === "t'") return scope.primed('t', node.place);
          throw new InputError(
            `${node.name} is not the right end of a variable. Prime only names that have a differential equation.`,
            node.place,
          );
        }
        return { ...node, name: scope.formals.get(node.name.toLowerCase()) ?? this.spelling(node, scope) };
      case 'negate':
        return { ...node, operand: this.rewrite(node.operand, scope) };
      case 'binary':
        return { ...node, left: this.rewrite(node.left, scope), right: this.rewrite(node.right, scope) };
      case 'call':
        return this.call(node, scope);
    }
  }

  private spelling({ kind, name, place }: Expression & { name: string }, { result, formals }: Scope): string {
    const word = name.toLowerCase();
    const definition = this.definitions.get(word);
    if (definition) {
      result.uses.add(definition);
      return definition.name;
    }
    if (word === 't') result.time ??= place;
    if (BUILT_IN.has(word)) return word === 'flr' ? 'floor' : word;
    if (word === "i'") throw new InputError("i' is the index of a sum. Use it only within sum(…)of(…).", place);
    if (word.endsWith("'")) {
      throw new InputError(`A formula cannot use the derivative ${name}. Write its right-hand side instead.`, place);
    }
    if (this.auxiliaries.has(word)) {
      throw new InputError(`"${name}" is an aux, which formulas cannot use. Define it without the word aux.`, place);
    }
    if (kind === 'call' && builtInFunctions.has(word)) return word;
    const declared = [...this.definitions.values()].map((other) => other.name);
    const guess = closest(name, [...formals.values(), ...declared, ...(kind === 'call' ? BUILT_IN : [])]);
    const declaration = kind === 'call' ? `${name}(x)=…` : `par ${name}=…`;
    const mend = guess ? `Did you mean "${guess}"?` : `Declare it, as in "${declaration}".`;
    throw new InputError(`Unknown ${kind === 'call' ? 'function' : 'name'} "${name}". ${mend}`, place);
  }

  private call(node: Call, scope: Scope): Expression {
    const word = node.name.toLowerCase();
    if (word === 'sum') return this.sum(node, scope);
    if (word === 'shift') return this.shift(node, scope);
    const construct = UNSUPPORTED_CALLS.find((name) => name === word);
    if (construct && !this.definitions.has(word)) return blocked({ construct, place: node.place }, scope);

    const operands = node.operands.map((operand) => this.rewrite(operand, scope));
    if (word === 'mod' && operands.length === 2) {
      const modulus = this.constant(node.operands[1], { ...scope, result: { ...scope.result, counts: new Set() } });
      if (modulus < 0)
        throw new InputError('"mod" with a negative modulus is not supported. Make it positive.', node.place);
    }
    const [order] = operands;
    if (/^bessel[jyi]$/.test(word) && !(order.kind === 'number' && Number.isInteger(order.value))) {
      operands[0] = truncated(order);
    }
    return { ...node, name: this.spelling(node, scope), operands };
  }

  private sum({ operands: [from, to, term], place }: Call, scope: Scope): Expression {
    const [first, last] = [from, to].map((limit) => Math.trunc(this.constant(limit, scope)));
    if (!Number.isSafeInteger(first) || !Number.isSafeInteger(last)) return blocked({ construct: 'sum', place }, scope);
    // Halving keeps the tree of a long sum shallow.
    const range = (low: number, high: number): Expression => {
      if (low === high) return this.rewrite(term, { ...scope, index: low });
      const middle = low + Math.floor((high - low) / 2);
      return { kind: 'binary', operator: '+', left: range(low, middle), right: range(middle + 1, high), place };
    };
    return first > last ? numberAt(0, place) : range(first, last);
  }

  private shift({ operands, place }: Call, scope: Scope): Expression {
    const [base, offset] = operands;
    if (operands.length !== 2 || base.kind !== 'name' || scope.formals.has(base.name.toLowerCase())) {
      throw new InputError('"shift" takes a variable or parameter and an offset, as in shift(x0, 3).', place);
    }
    const definition = this.find(base.name);
    if (!definition || definition.role === 'unsupported') return this.rewrite(base, scope);
    const steps = this.constant(offset, scope);
    if (Number.isNaN(steps)) return blocked({ construct: 'shift', place }, scope);
    const stored = this.storage.get(definition);
    const target = stored?.sequence[stored.position + Math.trunc(steps)];
    if (!target) {
      throw new InputError(`shift(${base.name}, ${steps}) leaves the names of its kind. Check the offset.`, place);
    }
    return this.rewrite({ ...base, name: target.name }, scope);
  }

  private constant(expression: Expression, scope: Scope, depth = 0): number {
    const valueOf = (word: string): number => {
      if (word === "i'") return scope.index ?? NaN;
      const definition = scope.formals.has(word) ? undefined : this.definitions.get(word);
      if (!definition || !['parameter', 'number', 'derived', 'fixed'].includes(definition.role)) return NaN;
      if (definition.role === 'parameter') scope.result.counts.add(definition);
      if (depth === MAX_CONSTANT_DEPTH) return NaN;
      return this.constant(definition.value, { result: scope.result, formals: new Map() }, depth + 1);
    };
    return indexArithmetic(expression, valueOf, () => this.count(expression.place));
  }

  private count(place: Place): void {
    if (++this.terms <= xppLimits.expansion) return;
    throw new InputError(
      `With its sums and arrays written out, the model passes the limit of ${xppLimits.expansion} terms. Shorten them.`,
      place,
    );
  }
}

function blocked(obstacle: Obstacle, { result }: Scope): Expression {
  result.obstacle ??= obstacle;
  return numberAt(0, obstacle.place);
}

/** XPP drops the fraction of a Bessel function's order. */
function truncated(order: Expression): Expression {
  const { place } = order;
  const call = (name: string, operand: Expression): Expression => ({ kind: 'call', name, operands: [operand], place });
  return { kind: 'binary', operator: '*', left: call('sign', order), right: call('floor', call('abs', order)), place };
}
