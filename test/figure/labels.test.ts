import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { clipPolyline } from '../../core/figure/clip';
import { describeFigure } from '../../core/figure/describe';
import { placeLabels } from '../../core/figure/labels';
import { along, pitchfork, specialOf } from './diagrams';

const frame = { width: 560, height: 380 };
const labelsAt = (places) => {
  const special = places.map((place, index) => specialOf(index + 1, 'HB', place));
  return placeLabels(describeFigure(pitchfork({ special }), {}, { y: { limits: [-1, 1] } }), frame);
};

test('every label is inside the frame and clear of the others', async () => {
  const coordinate = fc.integer({ min: -20, max: 20 }).map((step) => step / 20);
  const places = fc.uniqueArray(fc.tuple(coordinate, coordinate), { maxLength: 15, selector: String });
  const property = fc.property(places, (points) => {
    const labels = labelsAt(points);
    expect(labels).toHaveLength(points.length);
    labels.forEach(({ centre: [x, y], width, height }, index) => {
      expect(Math.min(x, frame.width - x) > width / 2 && Math.min(y, frame.height - y) > height / 2).toBe(true);
      for (const other of labels.slice(0, index)) {
        const apartAcross = Math.abs(x - other.centre[0]) >= (width + other.width) / 2;
        expect(apartAcross || Math.abs(y - other.centre[1]) >= height).toBe(true);
      }
    });
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test('coinciding points share a label', () => {
  expect(labelsAt(Array(2).fill([0, 0])).map(({ text }) => text)).toEqual(['HB1, HB2']);
});

test('the label of a pitchfork stands beside the curves', () => {
  const [{ centre, width, height }] = labelsAt([[0, 0]]);
  const isCovered = (mu, x) =>
    Math.abs(((mu + 1) / 2) * frame.width - centre[0]) < width / 2 &&
    Math.abs(((1 - x) / 2) * frame.height - centre[1]) < height / 2;
  expect(along(-1, 1, 1000, (t) => isCovered(t, 0) || isCovered(t * t, t))).not.toContain(true);
});

test('clipping keeps the slope of a segment to a huge point, and splits a curve that leaves and returns', () => {
  const unit = [0, 1] as const;
  const points = [
    [0, 0],
    [1e300, 2e300],
    [0.5, 3],
    [0.5, 0.5],
    [0.25, 0.5],
  ] as const;
  expect(clipPolyline(points, [unit, unit]).map((stretch) => stretch.join(' '))).toEqual([
    '0,0 0.5,1',
    '0.5,1 0.5,0.5 0.25,0.5',
  ]);
});
