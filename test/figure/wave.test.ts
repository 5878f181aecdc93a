import { expect, test } from 'vitest';
import { motionInWords, passage, spaceTimePicture, spaceTimeView, waveAt } from '../../core/figure/wave';

const line = (name, low, high, steps) => ({
  name,
  nodes: Float64Array.from({ length: steps + 1 }, (_, k) => low + ((high - low) * k) / steps),
});
const sampled = ([along, across], f) =>
  Float64Array.from([...(across?.nodes ?? [0])].flatMap((y) => Array.from(along.nodes, (x) => f(x, y))));
const pictureOf = (coordinates, f) => ({ title: 'u', name: 'u', coordinates, values: sampled(coordinates, f) });
const errorOf = ({ coordinates, values }, f) =>
  sampled(coordinates, f).reduce((most, exact, i) => Math.max(most, Math.abs(exact - values[i])), 0);

test.each([2, -0.3])('a wave of speed %d goes round a periodic channel', (speed) => {
  const wave = { speed, periodic: true };
  const shape = (x, y) => Math.sin(x) * y * (1 - y);
  const picture = pictureOf([line('x', 1, 1 + 2 * Math.PI, 200), line('y', 0, 1, 8)], shape);
  expect(passage(picture, wave)).toEqual([0, expect.closeTo((2 * Math.PI) / Math.abs(speed), 12)]);
  expect(errorOf(waveAt(picture, wave, 7), (x, y) => shape(x - 7 * speed, y))).toBeLessThan(1e-4);
  const history = spaceTimePicture(picture, wave);
  expect(history.title).toBe('u at y = 0.5 in space and time');
  expect(errorOf(history, (x, t) => shape(x - speed * t, 0.5))).toBeLessThan(1e-4);
});

test('a front leaves its end value behind it', () => {
  const wave = { speed: -0.5, periodic: false };
  const picture = pictureOf([line('x', -20, 20, 400)], Math.tanh);
  const later = waveAt(picture, wave, 21);
  expect([0, -1].map((end) => later.coordinates[0].nodes.at(end))).toEqual([-20, 20]);
  expect(errorOf(later, (x) => Math.tanh(x + 10.5))).toBeLessThan(1e-9);
  expect(errorOf(spaceTimePicture(picture, wave), (x, t) => Math.tanh(x + t / 2))).toBeLessThan(1e-4);
  expect(motionInWords({ kind: 'fields', pictures: [picture], wave })).toBe('Moves to the left at speed 0.5.');
  expect(() => spaceTimeView({ kind: 'fields', pictures: [picture] })).toThrow('does not travel');
});
