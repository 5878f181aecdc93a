/** Bessel functions of integer order. Formula numbers are those of Abramowitz and Stegun (1964). */

export const largestBesselOrder = 1000;
const eulerGamma = 0.5772156649015329;
/** From here on, Hankel's expansions of orders 0 and 1 reach rounding level. */
const asymptotic = 25;

const isOrder = (n: number): boolean => Number.isInteger(n) && Math.abs(n) <= largestBesselOrder + 3;
const parity = (n: number): number => (n % 2 === 0 ? 1 : -1);

/** Hankel's expansion (9.2.5, 9.2.6) of Jₙ, or with a quarter turn of Yₙ. */
function hankel(n: number, x: number, quarterTurns: 0 | 1): number {
  let p = 1;
  let q = 0;
  for (let k = 1, term = 1; k <= 30; k++) {
    term *= (parity(k + 1) * (4 * n * n - (2 * k - 1) ** 2)) / (8 * k * x);
    if (k % 2 === 1) q += term;
    else p += term;
  }
  const phase = ((2 * (n + quarterTurns) + 1) * Math.PI) / 4;
  const cosine = Math.cos(x) * Math.cos(phase) + Math.sin(x) * Math.sin(phase);
  const sine = Math.sin(x) * Math.cos(phase) - Math.cos(x) * Math.sin(phase);
  return Math.sqrt(2 / (Math.PI * x)) * (p * cosine - q * sine);
}

/** The ascending series of Jₙ (sign −1) or Iₙ (sign 1). */
function ascending(n: number, x: number, sign: number): number {
  let term = 1;
  for (let k = 1; k <= n; k++) term *= x / (2 * k);
  let sum = term;
  for (let k = 1; Math.abs(term) > 1e-17 * Math.abs(sum); k++) {
    term *= (sign * x * x) / (4 * k * (k + n));
    sum += term;
  }
  return sum;
}

/** Σ weight(k, n) · Jₖ(x) by Miller's backward recurrence, normalised by 9.1.46. */
function miller(n: number, x: number, weight: (k: number, n: number) => number): number {
  const largest = Math.max(n, x);
  let above = 0;
  let value = 1;
  let norm = 0;
  let sum = 0;
  for (let k = Math.ceil(largest + 20 + 12 * Math.cbrt(largest)); ; k--) {
    sum += weight(k, n) * value;
    if (k === 0) return sum / (norm + value);
    if (k % 2 === 0) norm += 2 * value;
    const below = ((2 * k) / x) * value - above;
    const scale = Math.abs(below) > 1e100 ? 1 / Math.abs(below) : 1;
    above = value * scale;
    value = below * scale;
    norm *= scale;
    sum *= scale;
  }
}

const single = (k: number, n: number): number => (k === n ? 1 : 0);
/** The weights of Neumann's series for Y₀ (9.1.88), and of its derivative. */
const neumann = (k: number): number => (k > 0 && k % 2 === 0 ? (-4 * parity(k / 2)) / k : 0);
const neumannSlope = (k: number): number => (neumann(k + 1) - neumann(k - 1)) / 2;

/** Order n from orders 0 and 1: stable for Y, and for J while n < x. */
function upward(n: number, x: number, zeroth: number, first: number): number {
  for (let k = 1; k <= n; k++) {
    const next = ((2 * k) / x) * first - zeroth;
    zeroth = first;
    first = next;
  }
  return zeroth;
}

export function besselj(n: number, x: number): number {
  if (!isOrder(n) || !Number.isFinite(x)) return NaN;
  if (n < 0) return parity(n) * besselj(-n, x);
  if (x < 0) return parity(n) * besselj(n, -x);
  if (x < 1) return ascending(n, x, -1);
  return x > asymptotic && x > n ? upward(n, x, hankel(0, x, 0), hankel(1, x, 0)) : miller(n, x, single);
}

export function bessely(n: number, x: number): number {
  if (!isOrder(n) || !(x >= 0)) return NaN;
  if (n < 0) return parity(n) * bessely(-n, x);
  if (x === 0) return -Infinity;
  if (x > asymptotic) return upward(n, x, hankel(0, x, 1), hankel(1, x, 1));
  const logarithm = Math.log(x / 2) + eulerGamma;
  const zeroth = logarithm * besselj(0, x) + miller(0, x, neumann);
  const first = logarithm * besselj(1, x) - besselj(0, x) / x - miller(0, x, neumannSlope);
  return (2 / Math.PI) * upward(n, x, zeroth, first);
}

export function besseli(n: number, x: number): number {
  return isOrder(n) && !Number.isNaN(x) ? ascending(Math.abs(n), x, 1) : NaN;
}
