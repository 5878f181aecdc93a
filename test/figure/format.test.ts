import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatNumber, plainText, richName, roundToError } from '../../core/figure/format';
import { niceTicks } from '../../core/figure/ticks';

test('numbers have ten digits and real minus signs', () => {
  const texts = [-1 / 3, 470 / 19, -0, 1.5e-12, 2e15, 100, -Infinity].map((value) => formatNumber(value));
  expect(texts).toEqual(['−0.3333333333', '24.73684211', '0', '1.5e−12', '2e15', '100', '−∞']);
});

test('no digit finer than the error is kept', () => {
  expect([3e-5, 1e-15, 0.5].map((error) => roundToError(Math.PI, error))).toEqual([3.1416, 3.141592654, 3]);
  expect(roundToError(2e-14, 1e-12)).toBe(0);
});

test('names are Greek, with subscripts', () => {
  expect(richName('rho')).toEqual([{ text: 'ρ', italic: true }]);
  expect(richName('g_Na')[1]).toEqual({ text: 'Na', shift: 'sub' });
});

test.each([
  [[-1, 1], '−1.0 −0.5 0 0.5 1.0', ''],
  [[0, 5e-9], '0 1 2 3 4 5', '×10⁻⁹'],
  [[0, 3e6], '0 0.5 1.0 1.5 2.0 2.5 3.0', '×10⁶'],
  [[1.5, 1.5000005001], '0 1 2 3 4 5', '×10⁻⁷ + 1.5'],
])('ticks of %j', (limits, texts, note) => {
  const axis = niceTicks(limits);
  expect([axis.ticks.map(({ text }) => text).join(' '), plainText(axis.note)]).toEqual([texts, note]);
});

test('a tick, read with the note, gives its value at any scale', async () => {
  const number = (text) => Number(text.replaceAll('−', '-').replaceAll(' ', ''));
  const real = (min, max) => fc.double({ min, max, noNaN: true });
  const property = fc.property(real(-9, 9), real(-40, 40), real(-10, 1), (start, scale, narrowing) => {
    const [low, width] = [start * 10 ** scale, 10 ** (scale + narrowing)];
    const { ticks, note } = niceTicks([low, low + width]);
    const factor = 10 ** number(note.find(({ shift }) => shift)?.text ?? '0');
    const offset = number(note.find(({ text }) => /[+−] /.test(text))?.text ?? '0');
    expect(ticks.length).toBeGreaterThanOrEqual(3);
    for (const { value, text } of ticks) {
      expect(Math.abs(number(text) * factor + offset - value)).toBeLessThan(1e-3 * width);
      expect(text.length).toBeLessThanOrEqual(9);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});
