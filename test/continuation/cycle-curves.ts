import { expect } from 'vitest';
import { planeOf } from './curves';

export const withCycles = (text, vary, settings = {}) => planeOf(text, vary, { cycles: true, ...settings });

/** Off the origin and with a period that varies. `square` stands for the squared radius. */
export const bautin = (b, square = 'let r = (x - 1)^2 + y^2') =>
  `par a = -1, b = ${b}; ${square}; x' = (x - 1)*(a + b*r - r^2) - y*(1 + r/3); y' = y*(a + b*r - r^2) + (x - 1)*(1 + r/3); init x = 1`;

const placesOf = ({ points }) => Array.from(points.indices, (_, k) => [...points.varied.subarray(2 * k, 2 * k + 2)]);

export function expectOnCurve(curve, misfit, tolerance) {
  expect(curve.points.indices.length).toBeGreaterThan(5);
  expect(Math.max(...placesOf(curve).map((place) => Math.abs(misfit(...place))))).toBeLessThan(tolerance);
}

/** Each as [reason, first, second], in ascending order of the second parameter. */
export function expectEnds(curve, expected, digits = 8) {
  const places = placesOf(curve);
  const ends = [places[0], places.at(-1)].map((place, side) => [curve.ends[side], ...place]);
  expect(ends.sort((a, b) => a[2] - b[2])).toEqual(
    expected.map(([reason, ...place]) => [reason, ...place.map((value) => expect.closeTo(value, digits))]),
  );
}
