import katex from 'katex';
import { expect, test } from 'vitest';
import { checkModel } from '../../core/analyses/check';
import { prepare } from '../../core/analyses/prepare';

const source = (text: string) => ({ text: text.replaceAll(';', '\n'), format: 'model' as const });

function described(text: string) {
  const result = checkModel(source(text));
  if ('failure' in result) throw new Error(result.failure.message);
  return result.model;
}

test('the cavity needs no more than its name', () => {
  const model = described('use cavity');
  expect(model).toMatchObject({ title: 'Driven cavity', size: 63 ** 2, measures: ['psi_min', 'omega'] });
  expect(model.parameters).toEqual([{ name: 'Re', value: 0, range: [0, 1000] }]);
  for (const line of model.typeset) expect(katex.renderToString(line)).toContain('katex');
});

test('statements override what is built in, in any order', () => {
  const model = described('grid 2^k + 1;let k = 4;par top = 50, Re = 5 in [1, top];title Mine;use cavity');
  expect(model).toMatchObject({ title: 'Mine', size: 15 ** 2, vary: { name: 'Re', range: [1, 50] } });
  expect(described('use cavity;par Re = 5000').vary?.range).toEqual([0, 5000]);
  expect(described('use cavity;grid 450').size).toBe(448 ** 2);
});

test('other parameters are constants, which can be set but not varied', () => {
  const model = source('use cavity;par nu = 0.01 in [0.001, 1], Re = 1/nu');
  expect([...prepare(model, [['nu', 0.125]], []).parameters]).toEqual([8, 0.125]);
  expect(() => prepare(model, [], [{ name: 'nu' }])).toThrow('Vary Re');
});

test('the keywords remain ordinary names', () => {
  expect(described("par use = 1;grid' = use - grid").unknowns).toEqual(['grid']);
  expect(described('var grid;grid - 2 = 0').unknowns).toEqual(['grid']);
});

test.each([
  ['use cavty', 1, /Did you mean "cavity"/],
  ['use Cavity', 1, /Did you mean "cavity"/],
  ['use constructor', 1, /no built-in flow.*use cavity/],
  ['use', 1, /use cavity/],
  ['use melting;grid 43 23 5', 2, /grid 43 23/],
  ['use cavity;use cavity', 2, /already/],
  ['use cavity;par re = 100', 2, /Did you mean "Re"/],
  ['use cavity;par Reynolds = 100', 2, /Did you mean "Re"/],
  ['use cavity;let Re = 100', 2, /par Re/],
  ['use cavity;Re = 100', 2, /par Re = 100/],
  ['use cavity;grid = 100', 2, /grid 65/],
  ["use cavity;x' = -x", 2, /brings its own equations/],
  ['use cavity;measure m = 1', 2, /brings its own measures/],
  ['use cavity;grid 4', 2, /too small.*at least 5/],
  ['use cavity;grid -20', 2, /too small/],
  ['use cavity;grid 32.5', 2, /not a whole number/],
  ['use cavity;grid', 2, /grid 141/],
  ['use cavity;grid 33 33', 2, /square/],
  ['use cavity;grid 33x33', 2, /square/],
  ['use cavity;grid chebyshev 32', 2, /not supported/],
  ['use cavity;gird 33', 2, /Did you mean "grid"/],
  ['use cavity;grid Re + 9', 2, /cannot depend on a parameter/],
  ['use cavity;grid 33;grid 65', 3, /already/],
  ['use cavity;grid 5000', 2, /needs about [\d.]+ GB.*at most \d+/],
  ['use cavity;grid 1e300', 2, /memory/],
  ["x' = -x;grid 33", 2, /grid needs a domain/],
])('%s is refused', (text, line, message) => {
  expect(checkModel(source(text))).toMatchObject({
    failure: { kind: 'input', message: expect.stringMatching(message), place: { line } },
  });
});
