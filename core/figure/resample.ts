// A sampled function on nodes that suit the size at which it is drawn.
import { bisectRight, range } from 'd3-array';
import type { Picture } from '../analyses/records';

/** A gap is divided until it is no wider than this many of the finest. */
const coarseness = 3;

/** Drops nodes that lie closer than `finest`, a fraction of the whole, and adds some in wide gaps. The ends stay. */
function drawnNodes(nodes: Float64Array, finest: number): Float64Array {
  const last = nodes[nodes.length - 1];
  const least = finest * (last - nodes[0]);
  const kept = [nodes[0]];
  for (const node of nodes.subarray(1)) {
    const from = kept[kept.length - 1];
    if (node - from < least && node < last) continue;
    const parts = Math.ceil((node - from) / (coarseness * least));
    kept.push(...range(1, parts).map((part) => from + (part / parts) * (node - from)), node);
  }
  return Float64Array.from(kept);
}

/** The slope of the parabola through three nodes, limited so that no extremum is invented (Hyman, 1983). */
function slopeAt(nodes: Float64Array, row: Float64Array, i: number): number {
  const [before, after] = [nodes[i] - nodes[i - 1], nodes[i + 1] - nodes[i]];
  const [left, right] = [(row[i] - row[i - 1]) / before, (row[i + 1] - row[i]) / after];
  if (i === 0) return right;
  if (i === nodes.length - 1) return left;
  if (!(left * right > 0)) return 0;
  const slope = (after * left + before * right) / (before + after);
  return Math.sign(slope) * Math.min(Math.abs(slope), 3 * Math.abs(left), 3 * Math.abs(right));
}

/** Interpolates each row with monotone cubics, and transposes: done twice, it resamples both coordinates. */
export function resampleRows(values: Float64Array, nodes: Float64Array, targets: Float64Array): Float64Array {
  const rows = values.length / nodes.length;
  const cells = Int32Array.from(targets, (target) => bisectRight(nodes, target) - 1);
  const out = new Float64Array(rows * targets.length);
  for (let j = 0; j < rows; j++) {
    const row = values.subarray(j * nodes.length, (j + 1) * nodes.length);
    for (let k = 0; k < targets.length; k++) {
      const i = cells[k];
      let value = row[i];
      if (targets[k] > nodes[i]) {
        const h = nodes[i + 1] - nodes[i];
        const t = (targets[k] - nodes[i]) / h;
        const bend = (1 - t) * slopeAt(nodes, row, i) - t * slopeAt(nodes, row, i + 1);
        value += t * t * (3 - 2 * t) * (row[i + 1] - row[i]) + h * t * (1 - t) * bend;
      }
      out[k * rows + j] = value;
    }
  }
  return out;
}

/** `detail` is the most cells along each coordinate. */
export function resample(picture: Picture, detail: readonly number[]): Picture {
  const coordinates = picture.coordinates.map(({ name, nodes }, axis) => ({
    name,
    nodes: drawnNodes(nodes, 1 / detail[axis]),
  }));
  const values = coordinates.reduce(
    (sampled, { nodes }, axis) => resampleRows(sampled, picture.coordinates[axis].nodes, nodes),
    picture.values,
  );
  return { ...picture, coordinates, values };
}
