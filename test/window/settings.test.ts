import { expect, test } from 'vitest';
import { checkModel } from '../../core/analyses/check';
import { parseNumber, suggestRange } from '../../renderer/common/numbers';
import { oneAtATime } from '../../renderer/common/one-at-a-time';
import { followEdits, variationOf } from '../../renderer/project/settings';

const described = (parameters) => checkModel({ format: 'model', text: `par ${parameters}\nx' = a - x` }).model;

test('numbers are read as people type them', () => {
  expect(['−2.5', ' 1e-3 ', '8/3', '.5'].map(parseNumber)).toEqual([-2.5, 0.001, 8 / 3, 0.5]);
  for (const text of ['', 'two', '1/0', '1,5', '0x10', '1e999', '1/2/3']) expect(parseNumber(text)).toBeNull();
});

test('a suggested range is round and holds the value', () => {
  expect([0, 10, -77, 3e-9].map(suggestRange)).toEqual([
    [-1, 1],
    [0, 20],
    [-200, 0],
    [0, 1e-8],
  ]);
  expect(variationOf(described('a = 3'), {})).toEqual({ name: 'a', low: 0, high: 10 });
});

test('a setting goes when the text that it overrode is edited, and only then', () => {
  const settings = {
    set: [
      ['a', 5],
      ['b', 6],
    ],
    vary: [{ name: 'a', low: 0, high: 9 }],
  };
  const after = (parameters) => followEdits(settings, described('a = 1 in [0, 2], b = 1'), described(parameters));
  expect(after('a = 1 in [0, 2], b = 1, c = 1')).toBe(settings);
  expect(after('a = 1 in [0, 2], b = 2')).toEqual({ ...settings, set: [['a', 5]] });
  expect(after('a = 1 in [0, 2]')).toEqual({ ...settings, set: [['a', 5]] });
  expect(after('a = 1 in [0, 3], b = 1')).toEqual({ set: settings.set });
});

test('calls made during a task share one further run, even after a failure', async () => {
  let runs = 0;
  let fail;
  const run = oneAtATime(() => (++runs === 1 ? new Promise((_, reject) => (fail = reject)) : Promise.resolve()));
  const first = run();
  await Promise.resolve();
  const later = [run(), run()];
  fail(new Error('lost'));
  await expect(first).rejects.toThrow('lost');
  await Promise.all(later);
  expect(runs).toBe(2);
});
