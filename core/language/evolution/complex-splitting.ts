// Splits expressions into real and imaginary parts, given which unknowns are complex.
import { InputError, type Place } from '../../errors';
import type { StatementOf } from '../declarations';
import { splitDerivative } from '../field/derivative-names';
import { builtInFunctions } from '../functions';
import { limits } from '../limits';
import type { Expression, Statement } from '../syntax';
import { counted } from '../wording';
import { ComplexArithmetic, isReal, type Parts, real } from './complex-arithmetic';
import { alongChain, type Binary, type Call, type Mention, mentionsIn } from './expressions';
import { Formulas, one, zero } from './formulas';
import type { Scope } from './scope';

/** The names of the two real unknowns that make a complex one. */
export type PartNames = Readonly<Record<'re' | 'im', string>>;

const projections = new Set(['re', 'im', 'conj', 'arg']);

export class Splitting {
  /** The lets that name the parts used more than once. No text can spell their names. */
  readonly shared: Statement[] = [];
  private readonly lets = new Map<string, Parts>();
  private readonly realFunctions = new Map<string, boolean>();
  private formals = new Map<string, Parts>();
  private depth = 0;
  private work = 0;
  /** A normal derivative has its meaning only inside its condition, so it cannot move to a let. */
  private holdsNormal = false;

  constructor(
    private readonly scope: Scope,
    private readonly complex: ReadonlyMap<string, PartNames>,
  ) {}

  /** Splits a let, after those it mentions. It stays in the model if it is real. */
  define(definition: StatementOf<'let'>): Statement[] {
    const { name, formals, place } = definition;
    if (formals) {
      const staysReal = !this.scope.reach([definition.value], formals).some((mention) => this.isComplex(mention));
      this.realFunctions.set(name, staysReal);
      return staysReal ? [definition] : [];
    }
    const z = this.whole(definition.value);
    if (!isReal(z)) {
      this.lets.set(name, this.arithmetic(place).shared(z));
      return [];
    }
    if (z.square || z.re.kind === 'number') this.lets.set(name, this.arithmetic(place).shared(z));
    return [{ ...definition, value: z.re }];
  }

  /** Splits an expression that stands in a statement. */
  whole(expression: Expression): Parts {
    this.holdsNormal = false;
    return this.split(expression);
  }

  realValue(z: Parts, what: string, place: Place): Expression {
    if (isReal(z)) return z.re;
    throw new InputError(`${what} must be real, but this is complex. Take its re(…), im(…) or abs(…).`, place);
  }

  private isComplex({ kind, name }: Mention): boolean {
    if (kind === 'call' && projections.has(name) && !this.scope.model.functions.has(name)) return true;
    const base = this.scope.baseOf(name);
    return name === 'i' || this.complex.has(base);
  }

  private arithmetic(place: Place): ComplexArithmetic {
    return new ComplexArithmetic(place, (expression) => this.share(expression));
  }

  private share(value: Expression): Expression {
    if (value.kind === 'name' || value.kind === 'number') return value;
    const { place } = value;
    if (this.holdsNormal) {
      const mentions = mentionsIn(value);
      this.spend(10 * mentions.length, place);
      if (mentions.some(({ name }) => name.endsWith('_n'))) return value;
    }
    return { kind: 'name', name: this.nameFor(value), place };
  }

  private spend(operations: number, place: Place): void {
    if ((this.work += operations) <= limits.expansion && this.depth <= limits.nesting) return;
    const cause = 'Written out in real and imaginary parts, this model is too large.';
    throw new InputError(`${cause} Nest its functions less deeply.`, place);
  }

  private split(expression: Expression): Parts {
    const { place } = expression;
    if (this.depth > 0) this.spend(1, place);
    switch (expression.kind) {
      case 'number':
        return real(expression);
      case 'name':
        if (expression.name === 'i' && !this.formals.has('i')) return { re: zero, im: one };
        return this.value(expression) ?? real(expression);
      case 'negate':
        return this.arithmetic(place).negate(this.split(expression.operand));
      case 'binary':
        return alongChain(
          expression,
          (first) => this.split(first),
          (left, link) => this.binary(left, this.split(link.right), link),
        );
      case 'call':
        return this.call(expression);
    }
  }

  /** A complex unknown, a split let, an argument, or a derivative of one of them. */
  private value({ name, place }: Mention): Parts | undefined {
    const { scope, formals } = this;
    const f = new Formulas(place);
    const derivative = splitDerivative(name, scope.axes, (base) => formals.has(base) || scope.model.values.has(base));
    const base = derivative?.base ?? name;
    const suffix = name.slice(base.length);
    if (derivative?.isNormal) this.holdsNormal = true;
    const z = formals.get(base) ?? this.lets.get(base);
    const names = this.complex.get(base);
    if (!z) return names && { re: f.name(names.re + suffix), im: f.name(names.im + suffix) };
    if (!derivative) return z;

    const differentiated = (part: Expression): Expression => {
      if (part.kind === 'number') return zero;
      if (derivative.isNormal) return f.name(this.nameFor(part) + suffix);
      const along = derivative.axes.reduce<Expression>((inner, axis) => f.call(`d${scope.axes[axis]}`, inner), part);
      return derivative.primes > 0 ? f.call("'".repeat(derivative.primes), along) : along;
    };
    return { re: differentiated(z.re), im: differentiated(z.im) };
  }

  /** A declared name, which can take a subscript or a point. */
  private nameFor(value: Expression): string {
    if (value.kind === 'name' && this.scope.model.values.has(value.name)) return value.name;
    const name = `#${this.shared.length}`;
    this.shared.push({ kind: 'let', name, value, place: value.place });
    return name;
  }

  private binary(z: Parts, w: Parts, link: Binary): Parts {
    const { operator, place } = link;
    const arithmetic = this.arithmetic(place);
    const isEuler = z.re.kind === 'name' && z.re.name === 'e' && isReal(z) && !this.scope.isDeclared('e');
    if (operator === '^') return isEuler ? arithmetic.exp(w) : arithmetic.power(z, w);
    if (isReal(z) && isReal(w)) return real({ ...link, left: z.re, right: w.re });
    if (operator === '+') return arithmetic.add(z, w);
    if (operator === '-') return arithmetic.subtract(z, w);
    if (operator === '*') return arithmetic.multiply(z, w);
    if (operator === '/') return arithmetic.divide(z, w);
    throw new InputError(`"${operator}" takes real numbers, but this is complex. Take re(…), im(…) or abs(…).`, place);
  }

  private call(call: Call): Parts {
    const { scope } = this;
    const { name, place } = call;
    const [f, arithmetic] = [new Formulas(place), this.arithmetic(place)];
    const linear = ({ re, im }: Parts, apply: (part: Expression) => Expression): Parts => ({
      re: re === zero ? zero : apply(re),
      im: im === zero ? zero : apply(im),
    });
    const field = scope.mayBePoint(call) ? this.value(call) : undefined;
    const operands = scope.isAtVertex(call) ? call.operands.map(real) : call.operands.map((part) => this.split(part));
    const reals = (what: string): Expression[] => operands.map((z) => this.realValue(z, what, place));
    if (field) return linear(field, (part) => f.call(this.nameFor(part), ...reals('A point')));

    const definition = scope.model.functions.get(name);
    const areReal = operands.every(isReal);
    if (definition && !(areReal && this.realFunctions.get(name))) return this.writeOut(definition, operands, place);
    if (operands.length === 1 && (!areReal || projections.has(name)) && !definition) {
      const [z] = operands;
      if (scope.isLinearOperator(name)) return linear(z, (part) => f.call(name, part));
      const result = arithmetic.apply(name, z);
      if (result) return result;
    }
    if (name === 'if' && operands.length === 3 && !areReal) {
      const [test, z, w] = operands;
      const condition = this.share(this.realValue(test, 'A condition', place));
      return { re: f.call(name, condition, z.re, w.re), im: f.call(name, condition, z.im, w.im) };
    }
    // What is no function at all is left for its own error.
    const isKnown = builtInFunctions.has(name) || scope.isDeclared(scope.baseOf(name));
    return real(f.call(name, ...(isKnown ? reals(`The argument of "${name}"`) : operands.map(({ re }) => re))));
  }

  private writeOut({ name, formals = [], value }: StatementOf<'let'>, operands: Parts[], place: Place): Parts {
    if (operands.length !== formals.length)
      throw new InputError(
        `"${name}" takes ${counted(formals.length, 'argument')}, but is given ${operands.length}.`,
        place,
      );
    const outer = this.formals;
    this.formals = new Map(formals.map((formal, k) => [formal, this.arithmetic(place).shared(operands[k])]));
    this.depth++;
    const result = this.split(value);
    this.depth--;
    this.formals = outer;
    return result;
  }
}
