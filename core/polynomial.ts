// A polynomial in n unknowns as plain data: what the language hands to the solver of polynomial systems.

export interface Term {
  readonly coefficient: number;
  /** One for each unknown. */
  readonly exponents: readonly number[];
}

/**
 * The homogenised polynomial as a list of steps. Slots 0 to n − 1 hold the unknowns, slot n the homogenising one, and
 * slot n + 1 + k the result of step k: αa + βb, or ab where α is 0.
 */
export interface Program {
  /** The slots of a and b, for each step. */
  readonly operands: Int32Array;
  /** α and β, for each step. */
  readonly weights: Float64Array;
  readonly result: Operand;
}

export interface Polynomial {
  readonly terms: readonly Term[];
  /** Keeps the form in which it was written: multiplied out, (x − 1)⁵ would drown in rounding near its root. */
  readonly program: Program;
}

/** A multiple of a slot; at degree 0, the number `factor` itself. */
export interface Operand {
  readonly factor: number;
  readonly slot: number;
  readonly degree: number;
}

export const constantOperand = (factor: number): Operand => ({ factor, slot: 0, degree: 0 });
export const unknownOperand = (slot: number): Operand => ({ factor: 1, slot, degree: 1 });

export class ProgramWriter {
  private readonly operands: number[] = [];
  private readonly weights: number[] = [];
  private readonly products = new Map<string, number>();

  constructor(private readonly size: number) {}

  multiply(a: Operand, b: Operand): Operand {
    const factor = a.factor * b.factor;
    if (factor === 0) return constantOperand(0);
    if (a.degree === 0 || b.degree === 0) return { ...(a.degree === 0 ? b : a), factor };
    const key = `${a.slot} ${b.slot}`;
    const slot = this.products.get(key) ?? this.step(a.slot, b.slot, 0, 0);
    this.products.set(key, slot);
    return { factor, slot, degree: a.degree + b.degree };
  }

  raise(base: Operand, exponent: number): Operand {
    return power(base, exponent, constantOperand(1), (a, b) => this.multiply(a, b));
  }

  add(a: Operand, b: Operand): Operand {
    if (a.factor === 0 || b.factor === 0) return a.factor === 0 ? b : a;
    const degree = Math.max(a.degree, b.degree);
    if (degree === 0) return constantOperand(a.factor + b.factor);
    const [x, y] = [a, b].map((part) =>
      this.multiply(part, this.raise(unknownOperand(this.size), degree - part.degree)),
    );
    return { factor: 1, slot: this.step(x.slot, y.slot, x.factor, y.factor), degree };
  }

  finish(result: Operand): Program {
    return { operands: Int32Array.from(this.operands), weights: Float64Array.from(this.weights), result };
  }

  private step(a: number, b: number, alpha: number, beta: number): number {
    this.operands.push(a, b);
    return this.size + this.weights.push(alpha, beta) / 2;
  }
}

/** By repeated squaring. */
export function power<T>(base: T, exponent: number, one: T, multiply: (a: T, b: T) => T): T {
  if (exponent <= 1) return exponent === 0 ? one : base;
  const half = power(base, exponent >> 1, one, multiply);
  const square = multiply(half, half);
  return exponent % 2 === 0 ? square : multiply(square, base);
}

export function sumOfTerms(size: number, terms: readonly Term[]): Polynomial {
  const writer = new ProgramWriter(size);
  const monomial = ({ coefficient, exponents }: Term): Operand =>
    exponents.reduce(
      (product, exponent, j) => writer.multiply(product, writer.raise(unknownOperand(j), exponent)),
      constantOperand(coefficient),
    );
  const sum = terms.reduce((total, term) => writer.add(total, monomial(term)), constantOperand(0));
  return { terms, program: writer.finish(sum) };
}

/** constant + Σ coefficients[k] · (unknown number `unknowns[k]`). */
export function linearPolynomial(
  size: number,
  unknowns: readonly number[],
  coefficients: ArrayLike<number>,
  constant: number,
): Polynomial {
  const only = (unknown: number): number[] => Array.from({ length: size }, (_, j) => Number(j === unknown));
  const terms = unknowns.map((unknown, k) => ({ coefficient: coefficients[k], exponents: only(unknown) }));
  terms.push({ coefficient: constant, exponents: only(-1) });
  return sumOfTerms(
    size,
    terms.filter(({ coefficient }) => coefficient !== 0),
  );
}

export const degreeOf = ({ program }: Polynomial): number => program.result.degree;
