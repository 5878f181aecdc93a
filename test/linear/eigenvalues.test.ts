import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { ComputationError } from '../../core/errors';
import { denseMatrix } from '../../core/linear/dense-matrix';
import { eigenvalues } from '../../core/linear/eigenvalues';
import {
  expectSpectrum,
  forRandomSizes,
  inUnits,
  matrixOf,
  pair,
  randomSpectrum,
  real,
  relative,
  rotated,
  toDense,
  vectorOf,
  wildUnits,
  withSpectrum,
} from './matrices';

const spectrumOf = (matrix) => eigenvalues(toDense(matrix));
const inWildUnits = (matrix, random) => spectrumOf(inUnits(matrix, wildUnits(matrix.rows, random)));
const listOf = (size, entry) => Array.from({ length: size }, (_, k) => entry(k));

describe('in wild units', () => {
  test('random matrices agree with ml-matrix', async () => {
    await forRandomSizes(1, 30, (size, random) => {
      const matrix = matrixOf(size, size, random);
      const peer = new EigenvalueDecomposition(matrix);
      const expected = peer.realEigenvalues.map((re, k) => ({ re, im: peer.imaginaryEigenvalues[k] }));
      expectSpectrum(inWildUnits(matrix, random), expected, 1e-11);
    });
  });

  test.each([
    ['simple', randomSpectrum],
    ['multiple real', (size, random) => listOf(size, () => real(Math.round(random()) + 0.5))],
    ['multiple imaginary', (size) => listOf(Math.ceil(size / 2), () => pair(0, 1)).flat()],
  ])('planted %s eigenvalues come back within the noise', async (_, plant) => {
    await forRandomSizes(1, 24, (size, random) => {
      const planted = plant(size, random);
      const spectrum = inWildUnits(rotated(withSpectrum(planted), random), random);
      expectSpectrum(spectrum, planted, spectrum.noise);
      expect(spectrum.noise).toBeLessThan(1e-12);
    });
  });

  test('a defective eigenvalue splits no more than rounding demands', async () => {
    await forRandomSizes(2, 6, (size, random) => {
      const jordan = matrixOf(size, size, (i, j) => +(j === i + 1));
      expectSpectrum(
        inWildUnits(rotated(jordan, random), random),
        listOf(size, () => real(0)),
        1e-14 ** (1 / size),
      );
    });
  });

  test('a cyclic permutation has the roots of unity', async () => {
    await forRandomSizes(2, 40, (size, random) => {
      const cycle = matrixOf(size, size, (i, j) => +(j === (i + 1) % size));
      const angles = listOf(size, (k) => (2 * Math.PI * k) / size);
      const roots = angles.map((angle) => ({ re: Math.cos(angle), im: Math.sin(angle) }));
      expectSpectrum(spectrumOf(cycle), roots, 1e-13);
      expectSpectrum(inWildUnits(cycle, random), roots, 1e-13);
    });
  });

  test.each([1, 100])('diffusion with a drift of %d to 1 has its closed form', async (drift) => {
    await forRandomSizes(
      2,
      60,
      (size, random) => {
        const chain = matrixOf(size, size, (i, j) => [drift, -2, 1 / drift][j - i + 1] ?? 0);
        const expected = listOf(size, (k) => real(2 * Math.cos(((k + 1) * Math.PI) / (size + 1)) - 2));
        expectSpectrum(inWildUnits(chain, random), expected, 1e-13);
      },
      30,
    );
  });

  test('one-way couplings of any size change nothing', async () => {
    await forRandomSizes(1, 8, (blocks, random) => {
      const planted = listOf(blocks, () => pair(random(), 2 + random())).flat();
      const diagonal = withSpectrum(planted);
      const order = [...planted.keys()].sort(random);
      const entry = (i, j) => (j >> 1 > i >> 1 ? 1e20 * random() : diagonal.get(i, j));
      const spectrum = inWildUnits(
        matrixOf(2 * blocks, 2 * blocks, (i, j) => entry(order[i], order[j])),
        random,
      );
      expectSpectrum(spectrum, planted, 1e-14);
      expect(spectrum.noise).toBeLessThan(1e-12);
    });
  });

  test('the centre of a Hamiltonian system lies within the noise', async () => {
    await forRandomSizes(1, 10, (freedoms, random) => {
      const size = 2 * freedoms;
      const energy = rotated(Matrix.diag([...vectorOf(size, () => 10 ** random())]), random);
      const symplectic = withSpectrum(listOf(freedoms, () => pair(0, 1)).flat());
      const { eigenvalues, noise } = inWildUnits(symplectic.mmul(energy), random);
      expect(Math.max(...eigenvalues.map(({ re }) => Math.abs(re)))).toBeLessThan(noise);
    });
  });

  test('the centre of Lotka-Volterra lies within the noise', async () => {
    await forRandomSizes(2, 2, (_, random) => {
      const [a, b, c, d] = vectorOf(4, () => 100 ** random());
      const [x, y] = [c / d, a / b];
      const { eigenvalues, noise } = inWildUnits(
        new Matrix([
          [a - b * y, -b * x],
          [d * y, d * x - c],
        ]),
        random,
      );
      expect(Math.abs(eigenvalues[0].re)).toBeLessThan(noise);
    });
  });

  test('a rate of 1e-10 beside rates of 1 lies outside the noise', async () => {
    await forRandomSizes(2, 30, (size, random) => {
      const planted = listOf(size, (k) => real(k === 0 ? -1e-10 : -1));
      const { eigenvalues, noise } = inWildUnits(rotated(withSpectrum(planted), random), random);
      expect(eigenvalues[0].re).toBeLessThan(-100 * noise);
    });
  });

  test('slow eigenvalues keep their digits beside one fast equation', async () => {
    await forRandomSizes(2, 8, (size, random) => {
      // With y = z + c·x, the system x' = S x + b z, z' = −1e9 z has a fast row and known eigenvalues.
      const slow = randomSpectrum(size, random);
      const slowMatrix = rotated(withSpectrum(slow), random);
      const triangular = matrixOf(size + 1, size + 1, (i, j) => {
        if (i === size) return j === size ? -1e9 : 0;
        return j === size ? random() : slowMatrix.get(i, j);
      });
      const c = vectorOf(size, random);
      const shear = (sign) =>
        matrixOf(size + 1, size + 1, (i, j) => (i === size && j < size ? sign * c[j] : +(i === j)));
      const order = listOf(size + 1, (k) => k).sort(random);
      const matrix = shear(1).mmul(triangular).mmul(shear(-1)).selection(order, order);
      expectSpectrum(inWildUnits(matrix, random), [...slow, real(-1e9)], (value) => 1e-12 * (1 + Math.abs(value.re)));
    });
  });
});

describe('at the sizes of the kernels', () => {
  const forLargeSizes = (check) => forRandomSizes(24, 110, check, 12);

  test.each([
    ['simple', randomSpectrum],
    ['symmetric', (size, random) => listOf(size, () => real(random()))],
    ['multiple symmetric', (size, random) => listOf(size, () => real(Math.round(random())))],
    ['multiple imaginary', (size) => listOf(size >> 1, () => pair(0, 1)).flat()],
  ])('planted %s eigenvalues come back within the noise', async (name, plant) => {
    await forLargeSizes((size, random) => {
      const planted = plant(size, random);
      const matrix = rotated(withSpectrum(planted), random);
      if (name.endsWith('symmetric')) matrix.add(matrix.transpose()).div(2);
      for (const spectrum of [spectrumOf(matrix), inWildUnits(matrix, random)]) {
        expectSpectrum(spectrum, planted, spectrum.noise);
        expect(spectrum.noise).toBeLessThan(1e-12);
      }
    });
  });

  test('diffusion on a ring has its double eigenvalues', async () => {
    await forLargeSizes((size) => {
      const ring = matrixOf(size, size, (i, j) => ({ 0: -2, 1: 1, [size - 1]: 1 })[Math.abs(i - j)] ?? 0);
      expectSpectrum(
        spectrumOf(ring),
        listOf(size, (k) => real(2 * Math.cos((2 * Math.PI * k) / size) - 2)),
        1e-13,
      );
    });
  });

  test.each([1, -1])('slow eigenvalues keep their digits beside a fast one, coupled with sign %d', async (sign) => {
    await forLargeSizes((size, random) => {
      // Eliminating the fast unknown leaves the slow matrix, to rounding.
      const slow = listOf(size, () => real(2 + random()));
      const matrix = rotated(withSpectrum(slow), random);
      const c = vectorOf(size, random);
      const stiff = matrixOf(size + 1, size + 1, (i, j) => {
        if (i === size) return j === size ? -1e12 : sign * c[j];
        return j === size ? c[i] : (matrix.get(i, j) + matrix.get(j, i)) / 2 - (sign * c[i] * c[j]) / 1e12;
      });
      expectSpectrum(spectrumOf(stiff), [...slow, real(-1e12)], relative(1e-12));
    });
  });
});

test.each([
  [
    [
      [-1e-20, 1e-10],
      [2e-10, -1],
    ],
  ],
  [
    [
      [-1, 1e-10],
      [2e-10, -1e-20],
    ],
  ],
])('a 2 × 2 matrix keeps a tiny eigenvalue accurate', (rows) =>
  expectSpectrum(spectrumOf(rows), [real(1e-20), real(-1)], relative(1e-15)),
);

test.each([1e-300, 1e300])('entries of size %d neither underflow nor overflow', (size) => {
  const companion = new Matrix([
    [0, 1, 0],
    [0, 0, 1],
    [6, -11, 6],
  ]).mul(size);
  expectSpectrum(spectrumOf(companion), [size, 2 * size, 3 * size].map(real), relative(1e-13));
});

test.each([1e-2, 1e-6, 1e-10, 1e-14])('converges where the standard shifts stall, with a coupling of %d', (h) => {
  // The characteristic polynomial is (λ² − 1)² + h² λ².
  const matrix = [
    [0, 1, 0, 0],
    [1, 0, h, 0],
    [0, -h, 0, 1],
    [0, 0, 1, 0],
  ];
  const re = Math.sqrt(1 - (h * h) / 4);
  expectSpectrum(spectrumOf(matrix), [...pair(re, h / 2), ...pair(-re, h / 2)], 1e-14);
});

test('converges on sparse matrices of small integers, and keeps the trace', async () => {
  await forRandomSizes(
    3,
    8,
    (size, random) => {
      const matrix = matrixOf(size, size, () => Math.trunc(1.5 * random()));
      expect(spectrumOf(matrix).eigenvalues.reduce((sum, { re }) => sum + re, 0)).toBeCloseTo(matrix.trace(), 12);
    },
    2000,
  );
});

test('repeated pairs and a real eigenvalue with one real part keep their order', () => {
  const planted = [real(0), ...pair(0, 1), ...pair(0, 1), ...pair(0, 2)];
  expect(spectrumOf(withSpectrum(planted)).eigenvalues).toEqual(planted);
});

test('the empty matrix has no eigenvalues', () => {
  expect(eigenvalues(denseMatrix(0, 0))).toEqual({ eigenvalues: [], noise: 0 });
});

test.each([NaN, Infinity])('refuses %d', (bad) => {
  expect(() =>
    spectrumOf([
      [1, bad],
      [0, 1],
    ]),
  ).toThrow(ComputationError);
});
