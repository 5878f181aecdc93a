import { ComputationError } from '../errors';
import type { Complex, ComplexVector, Linearisation } from './linearisation';
import { seededRandom } from './random';
import { dot, maxNorm, norm } from './vector';

const ITERATIONS = 4;

/**
 * J·right = λ M·right and leftᴴ J = λ leftᴴ M for a symmetric M, by inverse iteration. |right|₂ = 1, its largest scaled
 * entry is real and positive, and leftᴴ M right = 1. So `left` grows without bound as λ becomes defective; where that
 * product is exactly zero, |left|₂ = 1.
 */
export function eigenvectors(
  linearisation: Linearisation,
  scales: Float64Array,
  eigenvalue: Complex,
): { right: ComplexVector; left: ComplexVector } {
  const shifted = linearisation.factoriseShifted(scales, eigenvalue);
  const units = scales.slice(0, linearisation.size);
  const relative = (x: ComplexVector): Float64Array => units.map((unit, i) => Math.hypot(x.re[i], x.im[i]) / unit);
  const timesMass = (x: ComplexVector): ComplexVector =>
    mapParts(x, (part) => {
      const product = new Float64Array(part.length);
      linearisation.applyMass(part, product);
      return product;
    });

  const random = seededRandom(1);
  const start = { re: units.map((unit) => unit * random()), im: units.map(() => 0) };
  const direction = iterate(
    timesMass(start),
    timesMass,
    (b) => shifted.solve(b),
    (x) => maxNorm(relative(x)),
  );
  const sizes = relative(direction);
  const largest = sizes.indexOf(maxNorm(sizes));
  const right = normalise(divide(direction, { re: direction.re[largest], im: direction.im[largest] }));

  // This start has a share of the left vector that belongs to `right`, also when λ is multiple.
  const dual = mapParts(right, (part) => part.map((entry, i) => entry / units[i] / units[i]));
  const dualSize = (y: ComplexVector): number => {
    const { re, im } = timesMass(y);
    return maxNorm(units.map((unit, i) => Math.hypot(re[i], im[i]) * unit));
  };
  const left = iterate(dual, timesMass, (b) => shifted.solveAdjoint(b), dualSize);
  const overlap = innerProduct(timesMass(right), left);
  return { right, left: overlap.re === 0 && overlap.im === 0 ? normalise(left) : divide(left, overlap) };
}

/** Solves with `b`, then with M times each solution in turn. */
function iterate(
  b: ComplexVector,
  timesMass: (x: ComplexVector) => ComplexVector,
  solve: (b: ComplexVector) => void,
  size: (x: ComplexVector) => number,
): ComplexVector {
  let x: ComplexVector | undefined;
  let previousGrowth = 0;
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    solve(b);
    const growth = size(b);
    // The residual is 1/growth. At a defective eigenvalue the first solve is the best, and the next one spoils it.
    if (!Number.isFinite(growth) || growth <= 1e-3 * previousGrowth) break;
    x = divide(b, { re: growth, im: 0 });
    b = timesMass(x);
    previousGrowth = growth;
  }
  if (x) return x;
  throw new ComputationError('No eigenvector was found here. Try slightly different parameter values.');
}

function mapParts(x: ComplexVector, change: (part: Float64Array) => Float64Array): ComplexVector {
  return { re: change(x.re), im: change(x.im) };
}

/** aᴴ b. */
function innerProduct(a: ComplexVector, b: ComplexVector): Complex {
  return { re: dot(a.re, b.re) + dot(a.im, b.im), im: dot(a.re, b.im) - dot(a.im, b.re) };
}

function divide(x: ComplexVector, divisor: Complex): ComplexVector {
  const modulus = Math.hypot(divisor.re, divisor.im);
  const cosine = divisor.re / modulus;
  const sine = divisor.im / modulus;
  return {
    re: x.re.map((re, i) => (re * cosine + x.im[i] * sine) / modulus),
    im: x.im.map((im, i) => (im * cosine - x.re[i] * sine) / modulus),
  };
}

function normalise(x: ComplexVector): ComplexVector {
  return divide(x, { re: Math.hypot(norm(x.re), norm(x.im)), im: 0 });
}
