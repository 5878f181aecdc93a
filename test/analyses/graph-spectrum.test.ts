import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { computeSpectrum } from '../../core/analyses/spectrum';
import * as known from '../problems/metric-graph/spectra';

const { dumbbell, expectSpectrum, necklace, robinInterval, shapeOf, tetrahedron, textOf, yGraph } = known;
const spectrumOf = (text: string, count: number, more = {}) =>
  computeSpectrum({ model: { text, format: 'model' }, count, ...more });

describe('the spectrum of a graph', () => {
  it.each(Object.entries({ yGraph, dumbbell, necklace, robinInterval, tetrahedron }))(
    'is the known one for %s',
    (_, { shape, spectrum }) => {
      const { eigenvalues, warnings } = spectrumOf(textOf(shape), spectrum.length);
      expectSpectrum(eigenvalues, spectrum);
      expect(warnings).toBeUndefined();
    },
  );

  it('is that of the grid, where the model names one', () => {
    const on = (grid: string) => spectrumOf(`${textOf(yGraph.shape)}\ngrid ${grid}`, 3).eigenvalues;
    expectSpectrum(on('difference 20'), [[-0.56898367], [-3.24339684], [-9.84932752, 2]]);
    expectSpectrum(on('difference 40'), [[-0.56903427], [-3.2450422], [-9.86453205, 2]]);
    expectSpectrum(on('chebyshev 16'), yGraph.spectrum.slice(0, 3));
  });

  it('has every copy on a star of 30 legs', () => {
    const star = shapeOf(Array.from({ length: 30 }, (_, leg) => [0, leg + 1, 1]));
    expectSpectrum(spectrumOf(textOf(star), 3).eigenvalues, [[0], [-(Math.PI ** 2) / 4, 29], [-(Math.PI ** 2)]]);
  });

  it('has every copy on a lattice, beyond k = π', () => {
    // On a torus of 4 × 4 cells, cos k is a mean of two of 1, 0, −1, 0; at π each independent cycle adds a copy.
    const cells = Array.from({ length: 16 }, (_, v) => [
      [v, (v + 4) % 16, 1],
      [v, v - (v % 4) + ((v + 1) % 4), 1],
    ]);
    const copies = [
      [0, 1],
      [2, 4],
      [3, 6],
      [4, 4],
      [6, 18],
      [8, 4],
    ];
    const spectrum = copies.map(([sixths, count]) => [-(((sixths * Math.PI) / 6) ** 2), count]);
    expectSpectrum(spectrumOf(textOf(shapeOf(cells.flat())), 6).eigenvalues, spectrum);
  });

  it.each([0, 0.2])('lists the modes of a wave by frequency, with damping %f', (damping) => {
    const text = `edge a -- b length pi\nvertex a: dirichlet\nu_tt = u_xx - ${2 * damping}*u_t`;
    const frequencies = [0.5, 1.5].map((k) => Math.sqrt(k * k - damping ** 2)).flatMap((omega) => [omega, -omega]);
    expect(spectrumOf(text, 4)).toEqual({
      eigenvalues: frequencies.map((im) => ({
        re: expect.closeTo(-damping, 9),
        im: expect.closeTo(im, 9),
        multiplicity: 1,
      })),
    });
  });

  it('lists the constant mode of a free wave first', () => {
    const [first] = spectrumOf(`${textOf(dumbbell.shape)}\nu_tt = u_xx`, 3).eigenvalues;
    expect(first).toEqual({ re: 0, im: 0, multiplicity: 2 });
  });

  it('warns that the secular determinant leaves a potential out, and refuses one without a graph', () => {
    const { eigenvalues, warnings } = spectrumOf('edge a -- b length pi potential 2', 2, { secular: {} });
    expectSpectrum(eigenvalues, [[-2], [-3]]);
    expect(warnings).toEqual([expect.stringContaining('potential')]);
    expect(() => spectrumOf("x' = -x", 1, { secular: {} })).toThrow(/Only a graph/);
  });

  it('is unchanged by reversing, reordering and splitting edges, and agrees with the secular zeros', async () => {
    const vertex = fc.integer({ min: 0, max: 3 });
    const edge = fc.record({
      ends: fc.tuple(vertex, vertex),
      length: fc.constantFrom(1, 1, 2, 0.5, Math.SQRT2, 2.37),
      weight: fc.constantFrom(1, 1, 2, 0.3),
      isReversed: fc.boolean(),
      cut: fc.constantFrom(0, 0, 0.5, 0.21),
      rank: fc.nat(),
    });
    const condition = fc.constantFrom<number | 'dirichlet'>(0, 0, 0, 1.5, -1, 'dirichlet');
    const graphs = [
      fc.array(edge, { minLength: 1, maxLength: 6 }),
      fc.array(condition, { minLength: 4, maxLength: 4 }),
    ] as const;
    await fc.assert(
      fc.property(...graphs, (edges, conditions) => {
        const used = [...new Set(edges.flatMap(({ ends }) => ends))];
        const own = conditions.slice(0, used.length);
        const plain = edges.map(({ ends, length, weight }) => [...ends.map((v) => used.indexOf(v)), length, weight]);
        let added = used.length;
        const changed = edges
          .map((choices, m) => ({ ...choices, row: plain[m] }))
          .sort((a, b) => a.rank - b.rank)
          .flatMap(({ row, isReversed, cut, length, weight }) => {
            const [from, to] = isReversed ? [row[1], row[0]] : row;
            if (!cut) return [[from, to, length, weight]];
            return [
              [from, added, cut * length, weight],
              [added++, to, (1 - cut) * length, weight],
            ];
          });
        const [first, second] = [plain, changed].map((rows) =>
          spectrumOf(textOf(shapeOf(rows, own)), 4, { secular: {} }),
        );
        const expected = first.eigenvalues.map(({ re, multiplicity }) => [re, multiplicity]);
        expectSpectrum(second.eigenvalues, expected);
        for (const { secular } of [first, second])
          expectSpectrum(
            secular!.zeros.slice(0, 4).map((zero) => ({ ...zero, re: zero.eigenvalue, im: 0 })),
            expected,
          );
      }),
      { seed: 5, numRuns: 15 },
    );
  });
});

describe('eigenfunctions', () => {
  const expectValues = (values: Float64Array, expected: number[]) =>
    expect(Math.max(...expected.map((value, i) => Math.abs(value - values[i])))).toBeLessThan(1e-7);

  it('of the dumbbell are a constant, and at k = 1 a sine on each loop, of norm 1', () => {
    const { modes } = spectrumOf(textOf(dumbbell.shape), 5, { modes: true });
    expect(modes!.map(({ length }) => length)).toEqual([1, 1, 1, 1, 2]);
    const [constant] = modes![0][0].pictures;
    expectValues(constant.values, Array(constant.values.length).fill((4 * Math.PI + 4) ** -0.5));
    modes![4].forEach(({ pictures: [{ values, graph }] }, loop) => {
      const sine = (x: number, edge: number) => (edge === 2 * loop ? Math.sin(x) / Math.sqrt(Math.PI) : 0);
      expectValues(
        values,
        graph!.edges.flatMap(({ nodes }, edge) => Array.from(nodes, (x) => sine(x, edge))),
      );
    });
  });

  it('of an interval are its sines', () => {
    const { modes } = spectrumOf('domain x in [0, 3]\nu_t = u_xx\non boundary: u = 0', 2, { modes: true });
    modes!.forEach(([{ pictures }], j) => {
      const [{ coordinates, values }] = pictures;
      const sine = (x: number) => Math.sqrt(2 / 3) * Math.sin(((j + 1) * Math.PI * x) / 3);
      expectValues(values, Array.from(coordinates[0].nodes, sine));
    });
  });

  it('come in two parts if complex, and are fewer than the copies of a defective eigenvalue', () => {
    const pair = (rates: string) =>
      spectrumOf(`domain x in [0, pi]\n${rates}\non boundary: u = 0, v = 0`, 1, { modes: true });
    const [[turning]] = pair('u_t = u_xx - v\nv_t = v_xx + u').modes!;
    expect(turning.pictures.map(({ title }) => title)).toEqual(['Re u', 'Re v', 'Im u', 'Im v']);
    // For λ = −1 + i, v = −iu.
    expectValues(
      turning.pictures[3].values,
      Array.from(turning.pictures[0].values, (value) => -value),
    );
    const sheared = pair('u_t = u_xx + v\nv_t = v_xx');
    expect([sheared.eigenvalues[0].multiplicity, sheared.modes![0].length]).toEqual([2, 1]);
    expectValues(sheared.modes![0][0].pictures[1].values, Array(201).fill(0));
  });
});
