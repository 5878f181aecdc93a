import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { ComputationError } from '../../core/errors';
import { eigenvectors } from '../../core/linear/eigenvectors';
import { matrixLinearisation } from '../../core/linear/matrix-linearisation';
import { dot, maxNorm, norm } from '../../core/linear/vector';
import {
  forRandomSizes,
  inUnits,
  matrixOf,
  ones,
  pair,
  real,
  rotated,
  times,
  toSparse,
  vectorOf,
  wildUnits,
  withSpectrum,
} from './matrices';

const weighted = ({ re, im }, weights) => ({
  re: re.map((x, i) => x * weights[i]),
  im: im.map((x, i) => x * weights[i]),
});
const length = ({ re, im }) => Math.hypot(norm(re), norm(im));

/** |J x − λ M x| / |x|. */
function residual(jacobian, mass, { re, im }, x) {
  const parts = {
    re: times(jacobian, x.re).map((entry, i) => entry - mass[i] * (re * x.re[i] - im * x.im[i])),
    im: times(jacobian, x.im).map((entry, i) => entry - mass[i] * (re * x.im[i] + im * x.re[i])),
  };
  return length(parts) / length(x);
}

/** Finds the vectors in wild units, and checks them in the original ones. */
function expectEigenvectors(jacobian, mass, value, random, { defective = false } = {}) {
  const [rowUnits, units] = [wildUnits(mass.length, random), wildUnits(mass.length, random)];
  const scaledMass = mass.map((entry, i) => (entry * rowUnits[i]) / units[i]);
  const linearisation = matrixLinearisation(toSparse(inUnits(jacobian, rowUnits, units)), scaledMass);
  const { right, left } = eigenvectors(linearisation, units, value);
  const [x, y] = [
    weighted(
      right,
      units.map((unit) => 1 / unit),
    ),
    weighted(left, rowUnits),
  ];
  const tolerance = (defective ? 1e-9 : 1e-12) * (1 + Math.hypot(value.re, value.im));
  expect(residual(jacobian, mass, value, x)).toBeLessThan(tolerance);
  expect(residual(jacobian.transpose(), mass, { re: value.re, im: -value.im }, y)).toBeLessThan(tolerance);
  expect(length(right)).toBeCloseTo(1, 14);
  if (value.im === 0) expect(maxNorm(right.im) + maxNorm(left.im)).toBe(0);
  if (defective) return;
  const massRight = weighted(right, scaledMass);
  expect(dot(left.re, massRight.re) + dot(left.im, massRight.im)).toBeCloseTo(1, 11);
  expect(dot(left.re, massRight.im) - dot(left.im, massRight.re)).toBeCloseTo(0, 11);
}

test('every eigenvalue of a random pencil has its normalised vectors', async () => {
  await forRandomSizes(1, 10, (size, random) => {
    const jacobian = matrixOf(size, size, random);
    const mass = vectorOf(size, (i) => (i % 3 === 2 ? 0 : 2 + random()));
    for (const value of matrixLinearisation(toSparse(jacobian), mass).spectrum(ones(size)).eigenvalues) {
      expectEigenvectors(jacobian, mass, value, random);
    }
  });
});

test.each([
  ['exact real', [real(0), real(-1)]],
  ['exact imaginary', [...pair(0, 1), real(-1)]],
  ['double real', [real(0), real(0), real(-1)]],
  ['double imaginary', [...pair(0, 2), ...pair(0, 2)]],
  ['lone zero', [real(0)]],
])('an eigenvalue serves as the shift: %s', async (_, planted) => {
  await forRandomSizes(planted.length, planted.length, (size, random) => {
    expectEigenvectors(withSpectrum(planted), ones(size), planted[0], random);
    expectEigenvectors(rotated(withSpectrum(planted), random), ones(size), planted[0], random);
  });
});

test('a defective eigenvalue gives its eigenvectors, not generalised ones', async () => {
  const jordan = new Matrix([
    [0, 1, 0],
    [0, 0, 0],
    [0, 0, -1],
  ]);
  await forRandomSizes(3, 3, (size, random) => {
    expectEigenvectors(jordan, ones(size), real(0), random, { defective: true });
    expectEigenvectors(rotated(jordan, random), ones(size), real(0), random, { defective: true });
  });
});

test('a Jacobian that is not finite is refused', () => {
  expect(() => eigenvectors(matrixLinearisation(toSparse([[NaN]])), ones(1), real(0))).toThrow(ComputationError);
});
