import { expect } from 'vitest';
import { isCurve } from '../../core/analyses/records';
import { diagramOf } from './diagrams';

/** From "a=0:1 b=2:3". */
export const ranges = (text) =>
  text.split(' ').map((range) => {
    const [name, low, high] = range.split(/[=:]/);
    return { name, low: Number(low), high: Number(high) };
  });

export const planeOf = (text, vary, settings = {}) =>
  diagramOf(text, { vary: ranges(vary), cycles: false, ...settings });

export const curvesOf = ({ branches }, only?) => branches.filter(({ kind }) => (only ? kind === only : isCurve(kind)));

/** The curves have exactly these special points, as [type, first, second], to a share of the ranges, and no trouble. */
export function expectMeetings(diagram, expected, tolerance = 1e-10) {
  const found = diagram.special.filter(({ branch }) => isCurve(diagram.branches[branch - 1].kind));
  const listed = found.map(({ type, varied }) => `${type} ${varied.join(' ')}`).join(', ');
  expect(found.map(({ type }) => type).sort(), listed).toEqual(expected.map(([type]) => type).sort());
  const spans = diagram.header.vary.map(({ low, high }) => high - low);
  for (const [type, ...place] of expected) {
    const isThere = ({ varied }) => place.every((value, k) => Math.abs(varied[k] - value) <= tolerance * spans[k]);
    expect(
      found.filter((point) => point.type === type && isThere(point)),
      `${type} ${place} in ${listed}`,
    ).toHaveLength(1);
  }
  expect(diagram.warnings.filter((text) => !text.includes('conserved'))).toEqual([]);
}
