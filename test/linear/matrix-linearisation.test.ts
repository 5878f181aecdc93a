import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { ComputationError } from '../../core/errors';
import { matrixLinearisation } from '../../core/linear/matrix-linearisation';
import { difference, maxNorm } from '../../core/linear/vector';
import { describeFactorisation, splitBorder } from './factorisation-contract';
import {
  expectSpectrum,
  forRandomSizes,
  inUnits,
  matrixOf,
  ones,
  pair,
  randomRotation,
  randomSpectrum,
  real,
  relative,
  rotated,
  times,
  toSparse,
  vectorOf,
  wildUnits,
  withSpectrum,
} from './matrices';

for (const borders of [0, 1, 3]) {
  describeFactorisation(`a matrix with up to ${borders} borders`, (matrix, scales) => {
    const { inner, border } = splitBorder(matrix, borders);
    return matrixLinearisation(inner).factorise(scales, borders === 0 ? undefined : border);
  });
}

test('a border makes up for a singular Jacobian', () => {
  const border = { columns: [Float64Array.of(1, 0)], rows: [Float64Array.of(1, 0, 0)] };
  const b = Float64Array.of(8, 10, 1);
  matrixLinearisation(
    toSparse([
      [1, 2],
      [2, 4],
    ]),
  )
    .factorise(ones(3), border)
    .solve(b);
  expect(maxNorm(difference(b, Float64Array.of(1, 2, 3)))).toBeLessThan(1e-15);
});

test('products touch only the first entries of longer vectors', () => {
  const linearisation = matrixLinearisation(
    toSparse([
      [1, 2],
      [0, 3],
    ]),
    Float64Array.of(5, 0),
  );
  const out = Float64Array.of(9, 9, 9);
  linearisation.apply(Float64Array.of(1, 2, NaN), out);
  expect([...out]).toEqual([5, 6, 9]);
  linearisation.applyMass(Float64Array.of(1, 2, NaN), out);
  expect([...out]).toEqual([5, 0, 9]);
});

test('shifted solves invert J − σ M and its adjoint', async () => {
  await forRandomSizes(1, 12, (size, random) => {
    const jacobian = matrixOf(size, size, (i, j) => random() + (i === j ? 2 * size : 0));
    const mass = vectorOf(size, () => Math.max(0, random()));
    const shift = { re: random(), im: 5 * random() };
    const shifted = matrixLinearisation(toSparse(jacobian), mass).factoriseShifted(ones(size), shift);
    const x = { re: vectorOf(size, random), im: vectorOf(size, random) };
    for (const [method, matrix, im] of [
      ['solve', jacobian, shift.im],
      ['solveAdjoint', jacobian.transpose(), -shift.im],
    ]) {
      const b = {
        re: times(matrix, x.re).map((entry, i) => entry - mass[i] * (shift.re * x.re[i] - im * x.im[i])),
        im: times(matrix, x.im).map((entry, i) => entry - mass[i] * (shift.re * x.im[i] + im * x.re[i])),
      };
      shifted[method](b);
      expect(maxNorm(difference(b.re, x.re)) + maxNorm(difference(b.im, x.im))).toBeLessThan(1e-14);
    }
  });
});

describe('the spectrum of a pencil', () => {
  const spectrumOf = (rows, mass) =>
    matrixLinearisation(toSparse(rows), Float64Array.from(mass)).spectrum(ones(mass.length));

  /** Mixes the first `states` unknowns among themselves, and the others, then changes all units. */
  function disguisedSpectrum(jacobian, states, random) {
    const size = jacobian.rows;
    const mixing = randomRotation(states, random);
    const mix = () =>
      Matrix.zeros(size, size)
        .setSubMatrix(mixing, 0, 0)
        .setSubMatrix(randomRotation(size - states, random), states, states);
    const [rowUnits, units] = [wildUnits(size, random), wildUnits(size, random)];
    const mass = vectorOf(size, (i) => (i < states ? rowUnits[i] / units[i] : 0));
    const disguised = inUnits(mix().mmul(jacobian).mmul(mix().transpose()), rowUnits, units);
    return matrixLinearisation(toSparse(disguised), mass).spectrum(units);
  }

  test('is that of M⁻¹ J for a regular mass', () => {
    expectSpectrum(
      spectrumOf(
        [
          [0, 2],
          [-8, 0],
        ],
        [2, 0.5],
      ),
      pair(0, 4),
      1e-15,
    );
  });

  test.each([0, 3])('is found for a full mass matrix with a kernel of dimension %d', async (constraints) => {
    await forRandomSizes(1, 20, (states, random) => {
      const size = states + constraints;
      const planted = randomSpectrum(states, random);
      const [left, right] = [randomRotation(size, random), randomRotation(size, random)];
      const [rowUnits, units] = [wildUnits(size, random), wildUnits(size, random)];
      const disguise = (matrix) => toSparse(inUnits(left.mmul(matrix).mmul(right), rowUnits, units));
      const jacobian = disguise(Matrix.eye(size).setSubMatrix(withSpectrum(planted), 0, 0));
      const mass = disguise(matrixOf(size, size, (i, j) => +(i === j && i < states)));
      expectSpectrum(matrixLinearisation(jacobian, mass).spectrum(units), planted, 1e-10);
    });
  });

  test('is that of the Schur complement at index one', async () => {
    await forRandomSizes(1, 40, (constraints, random) => {
      const planted = randomSpectrum(5, random);
      const [b, c] = [matrixOf(5, constraints, random), matrixOf(constraints, 5, random)];
      const jacobian = Matrix.eye(5 + constraints)
        .setSubMatrix(withSpectrum(planted).add(b.mmul(c)), 0, 0)
        .setSubMatrix(b, 0, 5)
        .setSubMatrix(c, 5, 0);
      const spectrum = disguisedSpectrum(jacobian, 5, random);
      expectSpectrum(spectrum, planted, spectrum.noise);
      expect(spectrum.noise).toBeLessThan(1e-10);
    });
  });

  /** x' = A x + y e₀ and 0 = x₀ + δ y, which for δ = 0 leaves the planted eigenvalues. */
  function constrained(planted, delta, random) {
    const size = planted.length + 2;
    const jacobian = matrixOf(size, size, (i, j) => (i < size - 1 && j < size - 1 ? random() : 0));
    jacobian.setSubMatrix(rotated(withSpectrum(planted), random), 1, 1);
    return jacobian
      .set(0, size - 1, 1)
      .set(size - 1, 0, 1)
      .set(size - 1, size - 1, delta);
  }

  test.each([0, 1e-17])('has no infinite eigenvalue at index two, with an algebraic block of %d', async (delta) => {
    await forRandomSizes(1, 10, (size, random) => {
      const planted = randomSpectrum(size, random);
      expectSpectrum(disguisedSpectrum(constrained(planted, delta, random), size + 1, random), planted, 1e-13);
    });
  });

  test('keeps its digits beside the huge eigenvalue of a nearly singular block', async () => {
    await forRandomSizes(1, 10, (size, random) => {
      const planted = randomSpectrum(size, random);
      const spectrum = disguisedSpectrum(constrained(planted, 1e-12, random), size + 1, random);
      expectSpectrum(spectrum, [...planted, real(-1e12)], (value) => 1e-10 * (1 + Math.abs(value.re)));
      expect(spectrum.noise).toBeLessThan(1e-11);
    });
  });

  test('finds the constraint of index two that is mixed with regular ones', async () => {
    await forRandomSizes(
      1,
      8,
      (extra, random) => {
        const planted = randomSpectrum(4, random);
        const jacobian = Matrix.eye(6 + extra).setSubMatrix(constrained(planted, 0, random), 0, 0);
        expectSpectrum(disguisedSpectrum(jacobian, 5, random), planted, 1e-12);
      },
      500,
    );
  });

  test('of a pendulum in Cartesian coordinates, of index three, is ±i√(g/l)', async () => {
    // x' = u, y' = v, u' = −T x, v' = −T y − g, 0 = x² + y² − 1, at y = −1 and T = g = 9.
    const jacobian = new Matrix([
      [0, 0, 1, 0, 0],
      [0, 0, 0, 1, 0],
      [-9, 0, 0, 0, 0],
      [0, -9, 0, 0, 1],
      [0, -2, 0, 0, 0],
    ]);
    expectSpectrum(spectrumOf(jacobian, [1, 1, 1, 1, 0]), pair(0, 3), 1e-15);
    await forRandomSizes(
      4,
      4,
      (states, random) => {
        const spectrum = disguisedSpectrum(jacobian, states, random);
        expectSpectrum(spectrum, pair(0, 3), relative(1e-13));
        expect(Math.abs(spectrum.eigenvalues[0].re)).toBeLessThan(spectrum.noise);
      },
      500,
    );
  });

  test('counts cancellation in the Schur complement as noise', () => {
    const { eigenvalues, noise } = spectrumOf(
      [
        [0.3, 0.1],
        [3, 1],
      ],
      [1, 0],
    );
    expect(Math.abs(eigenvalues[0].re)).toBeLessThan(noise);
  });

  test('is empty without dynamics', () => {
    expect(
      spectrumOf(
        [
          [1, 2],
          [2, 4],
        ],
        [0, 0],
      ).eigenvalues,
    ).toEqual([]);
  });

  test('ignores a singular equation that does not feed back', () => {
    expectSpectrum(
      spectrumOf(
        [
          [-2, 0],
          [1, 0],
        ],
        [1, 0],
      ),
      [real(-2)],
      0,
    );
  });

  test('is refused if the Jacobian is not finite', () => {
    expect(() =>
      spectrumOf(
        [
          [1, 0],
          [0, NaN],
        ],
        [1, 0],
      ),
    ).toThrow(ComputationError);
  });

  test('is that on the constraint when an equation repeats it', () => {
    const jacobian = [
      [-1, 0, 1, 1],
      [0, -2, 1, 1],
      [1, 1, 0, 0],
      [2, 2, 0, 0],
    ];
    expectSpectrum(spectrumOf(jacobian, [1, 1, 0, 0]), [real(-1.5)], 1e-15);
  });
});
