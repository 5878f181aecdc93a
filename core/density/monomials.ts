/** Of a monomial, one for each coordinate. */
export type Exponents = readonly number[];

export const degreeOf = (exponents: Exponents): number => exponents.reduce((sum, power) => sum + power, 0);

export const keyOf = (exponents: Exponents): string => exponents.join();

export const times = (a: Exponents, b: Exponents): Exponents => a.map((power, axis) => power + b[axis]);

export function purePower(dimension: number, axis: number, power: number): Exponents {
  return Array.from({ length: dimension }, (_, k) => (k === axis ? power : 0));
}

/** How many monomials have a degree from 1 to `order`. */
export function countMonomials(dimension: number, order: number): number {
  let count = 1;
  for (let k = 1; k <= dimension; k++) count = (count * (order + k)) / k;
  return count - 1;
}

function ofDegree(dimension: number, degree: number): Exponents[] {
  if (dimension === 1) return [[degree]];
  return Array.from({ length: degree + 1 }, (_, rest) =>
    ofDegree(dimension - 1, rest).map((others) => [degree - rest, ...others]),
  ).flat();
}

/** By rising degree, from 1 to `order`. */
export function monomialsUpTo(dimension: number, order: number): Exponents[] {
  return Array.from({ length: order }, (_, k) => ofDegree(dimension, k + 1)).flat();
}

/** Such as "x²y", or "wind²·rain" if a name is longer than a letter. */
export function monomialName(exponents: Exponents, names: readonly string[]): string {
  const raised = (power: number): string => (power === 1 ? '' : `${power}`.replace(/\d/g, (d) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[+d]));
  const factors = exponents.flatMap((power, axis) => (power > 0 ? [names[axis] + raised(power)] : []));
  return factors.join(names.every((name) => name.length === 1) ? '' : '·');
}

/** Monomials that share their powers of the last coordinates share a branch. A leaf is one monomial. */
export interface Branch {
  /** By the power of the next coordinate, from the last to the first. */
  readonly children: (Branch | undefined)[];
  /** The first stage that needs it. */
  readonly since: number;
  /** For a leaf, where its number is kept. */
  slot: number;
}

export class MonomialTree {
  readonly root: Branch = { children: [], since: 0, slot: -1 };
  size = 0;
  highestPower = 0;

  constructor(monomials: readonly Exponents[] = []) {
    for (const exponents of monomials) this.add(exponents);
  }

  /** Gives the monomial's slot. `since` must not fall from call to call. */
  add(exponents: Exponents, since = 0): number {
    let branch = this.root;
    for (let axis = exponents.length - 1; axis >= 0; axis--) {
      this.highestPower = Math.max(this.highestPower, exponents[axis]);
      branch = branch.children[exponents[axis]] ??= { children: [], since, slot: -1 };
    }
    if (branch.slot < 0) branch.slot = this.size++;
    return branch.slot;
  }
}
