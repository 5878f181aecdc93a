import { besseli, besselj, bessely } from './bessel';
import { erf, erfc, lgamma, polygamma } from './special-functions';

const { sin, cos, tan, asin, acos, atan, atan2, sinh, cosh, tanh, asinh, acosh, atanh } = Math;
const { exp, expm1, log, log1p, log10, log2, sqrt, cbrt, abs, sign, floor, ceil, max, min } = Math;

/** What each operation of an expression graph computes. */
export const operations = {
  ...{ sin, cos, tan, asin, acos, atan, atan2, sinh, cosh, tanh, asinh, acosh, atanh },
  ...{ exp, expm1, log, log1p, log10, log2, sqrt, cbrt, abs, sign, floor, ceil, max, min },
  ...{ erf, erfc, lgamma, polygamma, besselj, bessely, besseli },
  add: (x: number, y: number) => x + y,
  subtract: (x: number, y: number) => x - y,
  multiply: (x: number, y: number) => x * y,
  divide: (x: number, y: number) => x / y,
  negate: (x: number) => -x,
  power: (x: number, y: number) => x ** y,
  heav: (x: number) => (x >= 0 ? 1 : x < 0 ? 0 : NaN),
  mod: (x: number, y: number) => {
    const remainder = x % y;
    return remainder !== 0 && remainder < 0 !== y < 0 ? remainder + y : remainder;
  },
  less: (x: number, y: number) => +(x < y),
  atMost: (x: number, y: number) => +(x <= y),
  equal: (x: number, y: number) => +(x === y),
  unequal: (x: number, y: number) => +(x !== y),
  and: (x: number, y: number) => +(x !== 0 && y !== 0),
  or: (x: number, y: number) => +(x !== 0 || y !== 0),
  select: (condition: number, x: number, y: number) => (condition !== 0 ? x : y),
  /** xʸ logᵏ x, with its limit at x = 0. */
  powerLog: (x: number, y: number, k: number) => (x === 0 && y > 0 ? 0 : x ** y * log(x) ** k),
  /** A product in which an exact zero outweighs an infinity. */
  absorb: (x: number, y: number) => (x === 0 || y === 0 ? 0 : x * y),
  /** sqrt(x)², smooth at 0. */
  nonNegative: (x: number) => (x >= 0 ? x : NaN),
  /** Marks a formula that is used only away from its removable singularity. */
  distant: (x: number) => x,
  /** The rounding error that an operand of some size passes on through a slope; none where that is not finite. */
  spread: (slope: number, size: number) => (abs(slope) * size < Infinity ? abs(slope) * size : 0),
} satisfies Record<string, (...operands: number[]) => number>;

export type Operation = keyof typeof operations;

export function evaluateOperation(operation: Operation, operands: readonly number[]): number {
  return (operations[operation] as (...operands: number[]) => number)(...operands);
}

/** Σ coefficients[k] · xᵏ. */
export function horner(coefficients: readonly number[], x: number): number {
  let sum = 0;
  for (let k = coefficients.length - 1; k >= 0; k--) sum = sum * x + coefficients[k];
  return sum;
}
