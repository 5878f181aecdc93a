import { expect, test } from 'vitest';
import { sandbox } from '../../cli/ramify';
import { rootsOf } from './roots';
import { cyclic, katsura, modelText } from './systems.mjs';

test.each([
  ['Katsura-8', katsura(8), 256],
  ['cyclic-5', cyclic(5), 70],
])('%s has the same roots for ten seeds', (_, system, count) => {
  const [first, ...others] = Array.from({ length: 10 }, (_, seed) => rootsOf(modelText(system), { seed }));
  expect(
    new Set(first.roots.map(({ values }) => values.map(({ re, im }) => [re.toFixed(6), im.toFixed(6)]).join())).size,
  ).toBe(count);
  expect(first.roots.filter(({ multiplicity, residual }) => multiplicity === 1 && residual < 1e-12)).toHaveLength(
    count,
  );
  for (const { roots, warnings } of others) expect({ roots, warnings }).toEqual({ roots: first.roots, warnings: [] });
});

test('the command line, on its threads, gives the roots of one thread', () => {
  const text = modelText(katsura(10));
  const { json, read } = sandbox({ 'katsura.model': text });
  const { solutions } = json('solve katsura.model --all --method polynomial -o roots.csv');
  expect(solutions).toHaveLength(1024);
  expect(solutions.map(({ values }: { values: object }) => Object.values(values))).toEqual(
    rootsOf(text).roots.map(({ values }) => values.map(({ re, im }) => [re, im])),
  );
  expect(read('roots.csv').toString()).toMatch(/^solution,multiplicity,residual,re\(u0\),im\(u0\),/);
});
