import { expect, test, vi } from 'vitest';
import { ComputationError } from '../../core/errors';
import { factoriseDense } from '../../core/linear/dense-lu';
import { eigenvalues } from '../../core/linear/eigenvalues';
import { allocatedBytes, allocateDoubles, free, withScratch } from '../../core/linear/kernel-memory';
import { kernels } from '../../core/linear/load-kernels';
import { seededRandom } from '../../core/linear/random';
import { difference, maxNorm } from '../../core/linear/vector';
import {
  expectSpectrum,
  forRandomSizes,
  matrixOf,
  randomSpectrum,
  rotated,
  times,
  toDense,
  vectorOf,
  withSpectrum,
} from './matrices';

test('small matrices do not load the kernels, and large ones do so once', () => {
  const instances = vi.spyOn(WebAssembly, 'Instance');
  const counts = [20, 40, 50].map((size) => {
    eigenvalues(toDense(matrixOf(size, size, seededRandom(1))));
    factoriseDense(toDense(matrixOf(size, size, seededRandom(1))));
    return instances.mock.calls.length;
  });
  instances.mockRestore();
  expect(counts).toEqual([0, 1, 1]);
});

test('arrays never overlap, and freed room is used again', async () => {
  await forRandomSizes(
    1,
    60,
    (count, random) => {
      const before = allocatedBytes();
      const live = new Map();
      for (let mark = 0; mark < count; mark++) {
        live.set(mark, allocateDoubles(Math.floor(50 * Math.abs(random()))).fill(mark));
        const dropped = Math.floor(mark * random());
        if (live.has(dropped)) free(live.get(dropped));
        live.delete(dropped);
      }
      for (const [mark, array] of live) {
        expect(array.every((entry) => entry === mark)).toBe(true);
        expect(array.byteOffset).toBeLessThan(2 ** 21);
        free(array);
      }
      expect(allocatedBytes()).toBe(before);
    },
    30,
  );
});

test('arrays outlive growth, and the kernels work above 2 GiB', () => {
  withScratch((scratch) => {
    const early = scratch.copyOf(Float64Array.of(3, 4));
    scratch.doubles(2 ** 28);
    early[0] = 5;
    expect(kernels().dot(2, early.byteOffset, early.byteOffset)).toBe(41);

    const [size, random] = [101, seededRandom(1)];
    expect(withScratch((inner) => inner.doubles(size * size).byteOffset)).toBeGreaterThan(2 ** 31);
    const planted = randomSpectrum(size, random);
    const matrix = rotated(withSpectrum(planted), random);
    expectSpectrum(eigenvalues(toDense(matrix)), planted, 1e-12);
    const x = vectorOf(size, random);
    const b = times(matrix, x);
    factoriseDense(toDense(matrix)).solve(b);
    expect(maxNorm(difference(b, x))).toBeLessThan(1e-11);
  });
});

test('running out of memory is explained, and leaks nothing', () => {
  const before = allocatedBytes();
  const ask = () => withScratch((scratch) => [scratch.doubles(10), scratch.doubles(2 ** 29)]);
  expect(ask).toThrow(ComputationError);
  expect(ask).toThrow(/limit is 4 GiB.*coarser grid/);
  expect(allocatedBytes()).toBe(before);
});

test('freeing twice is an error', () => {
  const array = allocateDoubles(3);
  free(array);
  expect(() => free(array)).toThrow(/not allocated/);
});
