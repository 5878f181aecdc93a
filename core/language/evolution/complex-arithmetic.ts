// Complex arithmetic on pairs of real expressions.
import type { Place } from '../../errors';
import type { Expression } from '../syntax';
import { Formulas, one, zero } from './formulas';

/** It is real if `im` is `zero`. */
export interface Parts {
  readonly re: Expression;
  readonly im: Expression;
  /** For |z|, its square, which is smooth at 0. */
  readonly square?: Expression;
}

export const real = (re: Expression): Parts => ({ re, im: zero });
export const isReal = ({ im }: Parts): boolean => im === zero;

export function squaredModulus({ re, im }: Parts, f: Formulas): Expression {
  const square = (x: Expression): Expression => (x === zero ? zero : f.binary('^', x, f.number(2)));
  return f.add(square(re), square(im));
}

const largestProduct = 1024;
const quotients = new Map(
  Object.entries({
    tan: ['sin', 'cos'],
    cot: ['cos', 'sin'],
    tanh: ['sinh', 'cosh'],
    coth: ['cosh', 'sinh'],
  }),
);
const reciprocals = new Map(Object.entries({ sec: 'cos', csc: 'sin', sech: 'cosh', csch: 'sinh' }));

function literal(expression: Expression): number {
  if (expression.kind === 'negate') return -literal(expression.operand);
  return expression.kind === 'number' ? expression.value : NaN;
}

export class ComplexArithmetic {
  private readonly f: Formulas;

  /** @param share Names an expression that is about to be used twice. */
  constructor(
    place: Place,
    private readonly share: (expression: Expression) => Expression,
  ) {
    this.f = new Formulas(place);
  }

  shared({ re, im, square }: Parts): Parts {
    return { re: this.share(re), im: this.share(im), square };
  }

  negate({ re, im }: Parts): Parts {
    return { re: this.f.negate(re), im: this.f.negate(im) };
  }

  add(z: Parts, w: Parts): Parts {
    return { re: this.f.add(z.re, w.re), im: this.f.add(z.im, w.im) };
  }

  subtract(z: Parts, w: Parts): Parts {
    return { re: this.f.subtract(z.re, w.re), im: this.f.subtract(z.im, w.im) };
  }

  multiply(z: Parts, w: Parts): Parts {
    const { f } = this;
    const hasBoth = ({ re, im }: Parts): boolean => re !== zero && im !== zero;
    const { re: a, im: b } = hasBoth(w) ? this.shared(z) : z;
    const { re: c, im: d } = hasBoth(z) ? this.shared(w) : w;
    return { re: f.subtract(f.multiply(a, c), f.multiply(b, d)), im: f.add(f.multiply(a, d), f.multiply(b, c)) };
  }

  divide(z: Parts, divisor: Parts): Parts {
    const { f } = this;
    const w = this.shared(divisor);
    if (isReal(w)) return { re: f.divide(z.re, w.re), im: f.divide(z.im, w.re) };
    if (w.re === zero) return { re: f.divide(z.im, w.im), im: f.negate(f.divide(z.re, w.im)) };
    return this.divide(this.multiply(z, this.conjugate(w)), real(squaredModulus(w, f)));
  }

  /** The principal value. */
  power(z: Parts, w: Parts): Parts {
    const { f } = this;
    if (!isReal(w)) return this.exp(this.multiply(w, this.log(z)));
    const n = literal(w.re);
    const half = (): Expression => (Number.isNaN(n) ? f.divide(w.re, f.number(2)) : f.number(n / 2));
    if (z.square) return real(f.binary('^', z.square, half()));
    if (isReal(z)) return real(f.binary('^', z.re, w.re));
    if (Number.isInteger(n) && Math.abs(n) <= largestProduct) return this.integerPower(this.shared(z), n);
    const [base, exponent] = [this.shared(z), this.share(w.re)];
    const modulus = f.binary('^', squaredModulus(base, f), f.divide(exponent, f.number(2)));
    return this.polar(modulus, f.multiply(exponent, this.argument(base)));
  }

  exp({ re, im }: Parts): Parts {
    return this.polar(re === zero ? one : this.f.call('exp', re), im);
  }

  /** The function of that name, if it is defined for complex numbers. */
  apply(name: string, operand: Parts): Parts | undefined {
    const { f } = this;
    if (name === 're' || name === 'im') return real(operand[name]);
    if (name === 'conj') return this.conjugate(operand);
    if (name === 'arg') return real(this.argument(operand));
    if (name === 'exp') return this.exp(operand);
    if (name === 'log' || name === 'ln') return this.log(operand);
    if (name === 'sqrt') return this.power(operand, real(f.number(0.5)));
    if (name === 'abs') {
      const square = this.share(squaredModulus(operand, f));
      return { re: f.call('sqrt', square), im: zero, square };
    }
    const z = this.shared(operand);
    const [above, below = reciprocals.get(name)] = quotients.get(name) ?? [];
    const divisor = below && this.trigonometric(below, z);
    if (!divisor) return this.trigonometric(name, z);
    return this.divide(this.trigonometric(above, z) ?? real(one), divisor);
  }

  private conjugate({ re, im }: Parts): Parts {
    return { re, im: this.f.negate(im) };
  }

  private argument({ re, im }: Parts): Expression {
    return this.f.call('atan2', im, re);
  }

  private polar(modulus: Expression, argument: Expression): Parts {
    if (argument === zero) return real(modulus);
    const { f } = this;
    const [r, angle] = [this.share(modulus), this.share(argument)];
    return { re: f.multiply(r, f.call('cos', angle)), im: f.multiply(r, f.call('sin', angle)) };
  }

  private log(operand: Parts): Parts {
    const { f } = this;
    const z = this.shared(operand);
    return { re: f.divide(f.call('log', squaredModulus(z, f)), f.number(2)), im: this.argument(z) };
  }

  private integerPower(z: Parts, n: number): Parts {
    if (n < 0) return this.divide(real(one), this.integerPower(z, -n));
    if (n <= 1) return n === 1 ? z : real(one);
    const root = this.shared(this.integerPower(z, n >> 1));
    const square = this.multiply(root, root);
    return n % 2 === 1 ? this.multiply(square, z) : square;
  }

  private trigonometric(name: string, { re, im }: Parts): Parts | undefined {
    const { f } = this;
    const product = (ofReal: string, ofImaginary: string): Expression =>
      f.multiply(f.call(ofReal, re), f.call(ofImaginary, im));
    if (name === 'sin') return { re: product('sin', 'cosh'), im: product('cos', 'sinh') };
    if (name === 'cos') return { re: product('cos', 'cosh'), im: f.negate(product('sin', 'sinh')) };
    if (name === 'sinh') return { re: product('sinh', 'cos'), im: product('cosh', 'sin') };
    if (name === 'cosh') return { re: product('cosh', 'cos'), im: product('sinh', 'sin') };
    return undefined;
  }
}
