import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { withScratch } from '../../core/linear/kernel-memory';
import { kernels } from '../../core/linear/load-kernels';
import { forRandomSizes, matrixOf } from './matrices';

const sizeUpTo = (most, random) => 1 + Math.floor(Math.abs(random()) * (most - 1));

/** A copy in kernel memory, with a sentinel after each row. */
function place(scratch, matrix) {
  const [stride, sentinel] = [matrix.columns + 1, 12345];
  const data = scratch.copyOf(Float64Array.from(matrix.to2DArray().flatMap((row) => [...row, sentinel])));
  function expectToBe(expected) {
    const found = Matrix.from1DArray(matrix.rows, stride, data);
    expect(found.sub(expected.clone().addColumn(Array(matrix.rows).fill(sentinel))).norm()).toBeLessThan(1e-11);
  }
  return { address: data.byteOffset, stride, expectToBe };
}

function checkProduct(rows, columns, depth, random) {
  withScratch((scratch) => {
    const [a, b, c] = [
      matrixOf(rows, depth, random),
      matrixOf(depth, columns, random),
      matrixOf(rows, columns, random),
    ];
    const operands = [a, b].flatMap((matrix) => {
      const transposed = random() > 0;
      const { address, stride } = place(scratch, transposed ? matrix.transpose() : matrix);
      return transposed ? [address, 1, stride] : [address, stride, 1];
    });
    const sum = place(scratch, c);
    kernels().addProduct(rows, columns, depth, -0.7, ...operands, sum.address, sum.stride);
    sum.expectToBe(a.mmul(b).mul(-0.7).add(c));
  });
}

test('products of any shape, transposed or not', async () => {
  await forRandomSizes(1, 23, (rows, random) => checkProduct(rows, sizeUpTo(23, random), sizeUpTo(23, random), random));
  await forRandomSizes(257, 300, (size, random) => checkProduct(9, size, size + 130, random), 4);
});

test.each(['addMatrixVector', 'addTransposedVector'])('%s', async (name) => {
  await forRandomSizes(1, 23, (rows, random) =>
    withScratch((scratch) => {
      const matrix = matrixOf(rows, sizeUpTo(23, random), random);
      const applied = name === 'addMatrixVector' ? matrix.transpose() : matrix;
      const [x, y] = [matrixOf(1, applied.rows, random), matrixOf(1, applied.columns, random)];
      const [a, sum] = [place(scratch, matrix), place(scratch, y)];
      kernels()[name](rows, matrix.columns, 3, a.address, a.stride, place(scratch, x).address, sum.address);
      sum.expectToBe(x.mmul(applied).mul(3).add(y));
    }),
  );
});

test.each([
  ['solveLower', (l, u, x) => l.mmul(x)],
  ['solveUpper', (l, u, x) => u.mmul(x)],
  ['solveUpperFromRight', (l, u, x) => x.mmul(u)],
  ['solveLowerVector', (l, u, x) => x.mmul(l.transpose())],
  ['solveUpperVector', (l, u, x) => x.mmul(u.transpose())],
  ['solveLowerTransposed', (l, u, x) => x.mmul(l)],
  ['solveUpperTransposed', (l, u, x) => x.mmul(u)],
])('%s', async (name, rightSide) => {
  await forRandomSizes(1, 45, (n, random) =>
    withScratch((scratch) => {
      const both = matrixOf(n, n, (i, j) => (i === j ? 2 + random() : random() / 4));
      const l = matrixOf(n, n, (i, j) => (j < i ? both.get(i, j) : +(i === j)));
      const u = matrixOf(n, n, (i, j) => (j < i ? 0 : both.get(i, j)));
      const isVector = /Vector|Transposed/.test(name);
      const count = isVector ? 1 : sizeUpTo(15, random);
      const x = /er$/.test(name) ? matrixOf(n, count, random) : matrixOf(count, n, random);
      const [triangle, b] = [place(scratch, both), place(scratch, rightSide(l, u, x))];
      if (isVector) kernels()[name](n, triangle.address, triangle.stride, b.address);
      else kernels()[name](n, count, triangle.address, triangle.stride, b.address, b.stride);
      b.expectToBe(x);
    }),
  );
});
