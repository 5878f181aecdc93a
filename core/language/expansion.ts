// Sums and products of polynomials, multiplied out.
import type { Term } from '../polynomial';

export const highestDegree = 500;
/** Operations on terms, for all of a model's equations together. */
export const mostTermOperations = 300_000;
const BITS_PER_EXPONENT = 10n;

interface Monomial {
  /** The exponents side by side, so that to multiply monomials is to add these. */
  readonly packed: bigint;
  readonly degree: number;
  readonly coefficient: number;
  /** The coefficient's parts before they cancel. */
  readonly size: number;
}

export type Expansion = readonly Monomial[];

export const constantExpansion = (coefficient: number): Expansion =>
  coefficient === 0 ? [] : [{ packed: 0n, degree: 0, coefficient, size: Math.abs(coefficient) }];

export const unknownExpansion = (index: number): Expansion => [
  { packed: 1n << (BITS_PER_EXPONENT * BigInt(index)), degree: 1, coefficient: 1, size: 1 },
];

export const degreeOfExpansion = (expansion: Expansion): number =>
  expansion.reduce((most, { degree }) => Math.max(most, degree), 0);

/** Collects like terms. One that cancels to within rounding is gone, so that it cannot raise the degree. */
export function collect(monomials: Expansion): Expansion {
  const sums = new Map<string, Monomial>();
  for (const next of monomials) {
    const key = next.packed.toString(32);
    const sum = sums.get(key);
    if (!sum) sums.set(key, next);
    else {
      const [coefficient, size] = [sum.coefficient + next.coefficient, sum.size + next.size];
      const parts = Math.min(size, 8 * Math.abs(next.coefficient));
      if (Math.abs(coefficient) < 2 * Number.EPSILON * parts) sums.delete(key);
      else sums.set(key, { packed: sum.packed, degree: sum.degree, coefficient, size });
    }
  }
  return [...sums.values()];
}

export function product(left: Expansion, right: Expansion): Expansion {
  const monomials: Monomial[] = [];
  for (const a of left)
    for (const b of right) {
      const coefficient = a.coefficient * b.coefficient;
      if (coefficient !== 0)
        monomials.push({
          packed: a.packed + b.packed,
          degree: a.degree + b.degree,
          coefficient,
          size: a.size * b.size,
        });
    }
  return left.length === 1 || right.length === 1 ? monomials : collect(monomials);
}

export function termsOf(expansion: Expansion, unknowns: number): Term[] {
  return expansion.map(({ packed, coefficient }) => {
    const exponents = new Array<number>(unknowns).fill(0);
    for (let j = 0, rest = packed; rest > 0n; j++, rest >>= BITS_PER_EXPONENT)
      exponents[j] = Number(rest % (1n << BITS_PER_EXPONENT));
    return { coefficient, exponents };
  });
}
