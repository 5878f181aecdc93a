import { describe, expect, test } from 'vitest';
import { factoriseDense } from '../../../core/linear/dense-lu';
import { denseMatrix } from '../../../core/linear/dense-matrix';
import { allocatedBytes } from '../../../core/linear/kernel-memory';
import { matrixLinearisation } from '../../../core/linear/matrix-linearisation';
import { seededRandom } from '../../../core/linear/random';
import { addToDense, multiplySparse, multiplySparseTransposed } from '../../../core/linear/sparse-matrix';
import { analyse, analyseFronts } from '../../../core/linear/sparse/analysis';
import { bandOf } from '../../../core/linear/sparse/band-ordering';
import { borderedMatrix } from '../../../core/linear/sparse/bordered-matrix';
import { estimateFactorBytes } from '../../../core/linear/sparse/estimate';
import { CachedFactors } from '../../../core/linear/sparse/factor-cache';
import { identityPermutation } from '../../../core/linear/sparse/graph';
import { factoriseSparse } from '../../../core/linear/sparse/sparse-lu';
import { SparseSolver } from '../../../core/linear/sparse/sparse-solver';
import { difference, maxNorm } from '../../../core/linear/vector';
import { describeFactorisation, splitBorder } from '../factorisation-contract';
import { forRandomSizes, ones, toSparse, vectorOf } from '../matrices';
import { collocation, diamond, fromRows, laplacian, laplacianEigenvalues, metricGraph, saddlePoint } from './patterns';

const multifrontal = (matrix, scales = ones(matrix.size)) =>
  factoriseSparse(matrix, scales, 'lasting', analyseFronts(matrix));
const banded = (matrix, scales = ones(matrix.size)) =>
  factoriseSparse(matrix, scales, 'lasting', bandOf(matrix, identityPermutation(matrix.size)));

describeFactorisation('multifrontal LU', (matrix, scales) => multifrontal(toSparse(matrix), scales));
describeFactorisation('banded LU', (matrix, scales) => banded(toSparse(matrix), scales));
for (const borders of [1, 3]) {
  describeFactorisation(`sparse LU with up to ${borders} borders`, (matrix, scales) => {
    const { inner, border } = splitBorder(matrix, borders);
    return new SparseSolver(inner).factorise(scales, border);
  });
}

const below = (count, random) => Math.floor(Math.abs(random()) * count) % count;
const shuffled = (size, random) =>
  Array.from({ length: size }, (_, i) => [random(), i])
    .sort(([a], [b]) => a - b)
    .map(([, i]) => i);

/** The normwise backward error, of a solve and of a transposed one. */
function expectStable(matrix, factorisation, tolerance = 1e-13) {
  const random = seededRandom(7);
  const absolute = { ...matrix, values: matrix.values.map(Math.abs) };
  for (const [method, multiply] of [
    ['solve', multiplySparse],
    ['solveTransposed', multiplySparseTransposed],
  ]) {
    const b = vectorOf(matrix.size, random);
    const [x, product, sums] = [b.slice(), b.slice(), b.slice()];
    factorisation[method](x);
    multiply(matrix, x, product);
    multiply(absolute, ones(matrix.size), sums);
    expect(maxNorm(difference(product, b)) / (maxNorm(sums) * maxNorm(x))).toBeLessThan(tolerance);
  }
}

function expectDenseDeterminant(matrix, factorisation, digits = 7) {
  const dense = factoriseDense(addToDense(denseMatrix(matrix.size, matrix.size), matrix));
  expect([factorisation.singular, factorisation.determinantSign]).toEqual([false, dense.determinantSign]);
  expect(factorisation.logDeterminant).toBeCloseTo(dense.logDeterminant, digits);
}

describe('random patterns', () => {
  const kinds = {
    'with a small diagonal': (size, random) => {
      const partner = shuffled(size, random);
      return fromRows(size, (i) => [
        [i, 1e-9 * random()],
        [partner[i], 2 + random()],
        [below(size, random), random()],
      ]);
    },
    'without a diagonal': (size, random) => {
      const partner = shuffled(size, random);
      return fromRows(size, (i) => [[partner[i], 2 + random()], ...[0, 1].map(() => [below(size, random), random()])]);
    },
    'with a dense row and column': (size, random) =>
      fromRows(size, (i) =>
        i === size >> 1
          ? Array.from({ length: size }, (_, j) => [j, random()])
          : [i, size >> 1, below(size, random)].map((j) => [j, random()]),
      ),
    'in many pieces': (size, random) =>
      fromRows(size, (i) => [i, Math.min(size - 1, i - (i % 9) + below(9, random))].map((j) => [j, 1.2 + random()])),
  };
  for (const [name, factorise] of Object.entries({ multifrontal, banded })) {
    test.each(Object.keys(kinds))(`%s, by ${name} LU`, async (kind) => {
      const check = (size, random) => {
        const matrix = kinds[kind](size, random);
        const factorisation = factorise(matrix);
        expectStable(matrix, factorisation, 1e-12);
        expectDenseDeterminant(matrix, factorisation, 5);
      };
      await forRandomSizes(1, 250, check, 40);
    });
  }
});

test.each([
  ['a convected diamond', () => diamond(50, 50)],
  ['a saddle point', () => saddlePoint(60)],
  ['a metric graph', () => metricGraph(60, 30, seededRandom(1))],
  ['collocation', () => collocation(80, 5, 4, seededRandom(1))],
  [
    'a star',
    () =>
      fromRows(20000, (i) =>
        i > 0
          ? [
              [0, 1],
              [i, 2],
            ]
          : Array.from({ length: 20000 }, (_, j) => [j, 1]),
      ),
  ],
])('%s is solved stably', (_, make) => {
  const matrix = make();
  expectStable(matrix, matrixLinearisation(matrix).factorise(ones(matrix.size)), 1e-12);
});

test.each([
  [[500], 1.1],
  [[41, 30], 4],
  [[45, 45], 0.7],
  [[12, 11, 13], 2.5],
])('the determinant of −Δ on %j, less %d, is the product of its eigenvalues', (sides, shift) => {
  const matrix = laplacian(sides, shift);
  const factorisation = factoriseSparse(matrix, ones(matrix.size));
  const eigenvalues = laplacianEigenvalues(sides).map((value) => value - shift);
  expect(factorisation.determinantSign).toBe(eigenvalues.reduce((sign, value) => sign * Math.sign(value), 1));
  expect(factorisation.logDeterminant).toBeCloseTo(
    eigenvalues.reduce((sum, value) => sum + Math.log(Math.abs(value)), 0),
    7,
  );
  expectStable(matrix, factorisation, 1e-12);
});

test('a zero matrix is singular, and takes little memory', () => {
  const matrix = laplacian([150, 150]);
  const before = allocatedBytes();
  expect(factoriseSparse({ ...matrix, values: matrix.values.map(() => 0) }, ones(matrix.size)).singular).toBe(true);
  expect(allocatedBytes() - before).toBeLessThan(2 ** 25);
});

describe('the analysis', () => {
  test('is done once for a pattern', () => {
    const matrix = laplacian([20, 20]);
    expect(analyse({ ...matrix, values: matrix.values.slice() })).toBe(analyse(matrix));
  });

  test('finds the band of a shuffled ring', () => {
    const order = shuffled(300, seededRandom(1));
    const matrix = fromRows(300, (i) => [0, 1, 299].map((step) => [order[(order.indexOf(i) + step) % 300], 1 + step]));
    expect(analyse(matrix)).toMatchObject({ below: 2, above: 2 });
    expectStable(matrix, factoriseSparse(matrix, ones(300)));
  });

  test("fills less on the cavity's stencil than the 3.5 million entries of dissection along grid lines", () => {
    expect(analyseFronts(diamond(139, 1)).factorEntries).toBeLessThan(3.2e6);
  });

  test('agrees with the estimate of its memory', () => {
    for (const [matrix, dimensions, reach] of [
      [diamond(60, 1), 2, 2],
      [laplacian([100, 100]), 2, 1],
      [laplacian([15, 15, 15]), 3, 1],
    ]) {
      const ratio = estimateFactorBytes(matrix.size, dimensions, reach) / (8 * analyseFronts(matrix).factorEntries);
      expect(ratio).toBeGreaterThan(1.2);
      expect(ratio).toBeLessThan(2);
    }
  });

  test('finds the order without fill of a tree', () => {
    const size = 2047;
    const tree = fromRows(size, (i) =>
      [i, (i - 1) >> 1, 2 * i + 1, 2 * i + 2].filter((j) => j >= 0 && j < size).map((j) => [j, 1]),
    );
    expect(analyseFronts(tree).operations).toBe(3 * (size - 1));
  });

  test('is not misled by shuffled equations or a dense border', () => {
    const matrix = laplacian([40, 40]);
    const { size, rowStart, columns } = matrix;
    const order = shuffled(size, seededRandom(1));
    const mixed = fromRows(size, (i) =>
      [...columns.subarray(rowStart[order[i]], rowStart[order[i] + 1])].map((j) => [j, 1]),
    );
    const bordered = borderedMatrix(matrix, { columns: [ones(size)], rows: [ones(size + 1)] });
    const { factorEntries } = analyseFronts(matrix);
    expect(analyseFronts(bordered).factorEntries).toBeLessThan(1.2 * factorEntries);
    expect(analyseFronts(mixed).factorEntries).toBeLessThan(3 * factorEntries);
  });
});

describe('borders', () => {
  function expectBordered(matrix, count, random) {
    const { size } = matrix;
    const some = (length) => Array.from({ length: count }, () => vectorOf(length, random));
    const linearisation = matrixLinearisation(matrix);
    const columns = some(size);
    for (const border of [columns, columns, some(size)].map((each) => ({ columns: each, rows: some(size + count) }))) {
      const factorisation = linearisation.factorise(ones(size + count), border);
      expectStable(borderedMatrix(matrix, border), factorisation);
      expectDenseDeterminant(borderedMatrix(matrix, border), factorisation);
    }
  }

  const distances = [1e-2, 1e-5, -1e-8, 1e-10, -1e-12, 1e-14, 0];
  test.each([
    [[200], 0, 1],
    [[12, 12], 0, 1],
    [[12, 12], 0, 3],
    [[12, 12], 1, 2],
    [[5, 5, 5], 1, 3],
  ])('on %j, near eigenvalue %d, %d of them keep every digit', (sides, index, count) => {
    const eigenvalue = laplacianEigenvalues(sides)[index];
    for (const distance of distances) expectBordered(laplacian(sides, eigenvalue + distance), count, seededRandom(3));
  });

  test.each([0, 1e-30, 1e-9])('make up for rows multiplied by %d', (factor) => {
    const matrix = laplacian([12, 12]);
    for (const row of [5, 77]) {
      for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) matrix.values[k] *= factor;
    }
    expectBordered(matrix, 2, seededRandom(3));
  });
});

test.each([0, 3])('shifted solves invert J − σ M and its adjoint, for Im σ = %d', async (im) => {
  const check = (size, random) => {
    const jacobian = fromRows(size, (i) => [
      [(i + 1) % size, 20],
      [below(size, random), random()],
    ]);
    const mass = random() > 0 ? vectorOf(size, random) : fromRows(size, () => [[below(size, random), random()]]);
    const massMatrix = 'columns' in mass ? mass : fromRows(size, (i) => [[i, mass[i]]]);
    const shift = { re: random(), im };
    const shifted = matrixLinearisation(jacobian, mass).factoriseShifted(ones(size), shift);
    const x = { re: vectorOf(size, random), im: vectorOf(size, random) };
    for (const [method, multiply, sign] of [
      ['solve', multiplySparse, 1],
      ['solveAdjoint', multiplySparseTransposed, -1],
    ]) {
      const [jRe, jIm, mRe, mIm] = [jacobian, massMatrix].flatMap((matrix) =>
        [x.re, x.im].map((part) => {
          const product = ones(size);
          multiply(matrix, part, product);
          return product;
        }),
      );
      const b = {
        re: jRe.map((entry, i) => entry - shift.re * mRe[i] + sign * im * mIm[i]),
        im: jIm.map((entry, i) => entry - shift.re * mIm[i] - sign * im * mRe[i]),
      };
      shifted[method](b);
      expect(maxNorm(difference(b.re, x.re)) + maxNorm(difference(b.im, x.im))).toBeLessThan(1e-12);
    }
  };
  await forRandomSizes(50, 300, check, 20);
});

describe('factors', () => {
  test('take bounded memory, and old ones still solve', () => {
    const matrices = Array.from({ length: 60 }, (_, k) => laplacian([20, 20], -k));
    const used = [];
    const factorisations = matrices.map((matrix) => {
      used.push(allocatedBytes());
      return factoriseSparse(matrix, ones(400));
    });
    expect(used[59]).toBe(used[30]);
    matrices.forEach((matrix, k) => expectStable(matrix, factorisations[k]));
  });

  test('of shifted matrices give way before those of the Jacobian', () => {
    const freed = [];
    const use = (name, megabytes, lifetime) => {
      const bytes = megabytes * 2 ** 20;
      new CachedFactors(() => ({ bytes, free: () => freed.push(name) }), bytes, lifetime).get();
    };
    use('jacobian', 400, 'lasting');
    for (const name of ['first', 'second', 'third']) use(name, 400, 'passing');
    use('complex', 1000, 'passing');
    expect(freed).toEqual(['first', 'second', 'third']);
  });
});
