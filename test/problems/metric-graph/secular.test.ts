import { describe, expect, it } from 'vitest';
import { secularDeterminant } from '../../../core/problems/metric-graph/secular';
import { secularOf } from '../../../core/problems/metric-graph/secular-zeros';
import { dumbbell, expectSpectrum, necklace, robinInterval, shapeOf, tetrahedron, yGraph } from './spectra';

const zerosOf = (shape, count, kMax?) =>
  secularOf(shape, count, kMax).zeros.map(({ eigenvalue, multiplicity }) => ({ re: eigenvalue, im: 0, multiplicity }));

describe('the secular determinant', () => {
  it('is that of Goodman, Conte and Marzuola for the Y graph, also at the poles of the vertex matrix', () => {
    for (const k of [0.01, 0.7, 2, (2 * Math.PI) / 3, 3.1, Math.PI, 5, 6.3, 40]) {
      const c = Math.cos(k);
      const printed = (4 / 3) * Math.sin(k / 2) * (c + 1) * (6 * c * c - 3 * c - 1);
      expect(secularDeterminant(yGraph.shape, k)).toBeCloseTo(printed, 12);
    }
  });

  it.each(Object.entries({ yGraph, dumbbell, necklace, robinInterval, tetrahedron }))(
    'has the zeros of %s',
    (_, { shape, spectrum }) => expectSpectrum(zerosOf(shape, spectrum.length), spectrum),
  );

  it('finds zeros at the poles to rounding, in any units', () => {
    for (const length of [1e-6, 1, 1e6]) {
      const { zeros } = secularOf(shapeOf([[0, 0, length, 3]]), 4);
      expect(zeros.map(({ multiplicity }) => multiplicity)).toEqual([1, 2, 2, 2]);
      zeros.forEach(({ k }, j) => expect(k! * length).toBeCloseTo(2 * Math.PI * j, 12));
    }
  });

  it('counts the copies on a star of 200 legs, and a zero at the end of the range', () => {
    const star = shapeOf(Array.from({ length: 200 }, (_, leg) => [0, leg + 1, 1]));
    expectSpectrum(zerosOf(star, 1, Math.PI), [[0], [-(Math.PI ** 2) / 4, 199], [-(Math.PI ** 2)]]);
  });

  it('finds 0 where a Robin vertex puts it, and the bound states of deep wells', () => {
    expectSpectrum(zerosOf(shapeOf([[0, 1, 2]], { 0: 0.5, 1: 'dirichlet' }), 1), [[0]]);
    expectSpectrum(zerosOf(shapeOf([[0, 1, 100]], { 0: 30, 1: 30 }), 1, 0.01), [[900, 2]]);
  });

  it('refuses what is beyond its limits', () => {
    const ring = shapeOf(Array.from({ length: 501 }, (_, j) => [j, (j + 1) % 501, 1]));
    expect(() => secularOf(ring, 3)).toThrow(/up to 500 edges/);
    expect(() => secularOf(yGraph.shape, 3, 1e9)).toThrow(/up to 5000 zeros/);
    expect(() => secularOf(yGraph.shape, 3, 0)).toThrow(/above 0/);
  });
});
