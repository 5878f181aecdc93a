// The model's own guess at a front or a pulse, and the place that it gives the wave.
import { inflowGap } from '../../language/field/wave';
import { maxNorm } from '../../linear/vector';
import { pointAxis } from '../field/axes/axis';
import { differenceAxis } from '../field/axes/difference';
import type { Frame } from '../field/block';
import { Discretisation } from '../field/discretisation';
import { amplitudes } from '../field/field-problem';
import type { Scales } from '../field/scales';
import type { Structure } from '../field/structure';
import { appended } from '../wave/wave-problem';
import { Outline } from './outline';

/** The width of a step that stands in for a missing guess, as a share of the interval. */
const stepWidth = 1 / 40;
/** A wave is held no nearer to an end than this share of the interval. */
const leastRoom = 0.15;
const surveyNodes = 401;

/** A uniform field's value at an end, as its conditions give it. `p` ends with the speed. */
function endValue(
  discretisation: Discretisation,
  u: Float64Array,
  p: Float64Array,
  field: number,
  end: number,
): number {
  const { layout } = discretisation;
  const { fields, geometry } = layout.load(u, p);
  const node = end * (layout.nodeCount - 1);
  const [value, row] = [fields[field][node], layout.ofNode[field][node]];
  const { orders, leadingField } = layout.structure.model.equations[field];
  if (row < 0 || orders[0] > 0 || leadingField !== field) return value;
  // A value at the inflow shows only in the pull that it has on the end's node.
  const [still, flowing] = [0, 2 * end - 1].map((speed) => {
    const out = new Float64Array(layout.size);
    discretisation.residual(u, appended(p.subarray(0, -1), speed), out);
    return out[row];
  });
  return value + ((flowing - still) * inflowGap * geometry.lengths[0] || 0);
}

/** The guess on all nodes. A field that is uniform in it becomes a step at `place` between its values at the ends. */
export function roughGuess(discretisation: Discretisation, p: Float64Array, place = 0.5): Frame {
  const { layout } = discretisation;
  const guess = discretisation.guess(p);
  for (const values of guess.fields) values.set(values.map((value) => (Number.isFinite(value) ? value : 0)));
  const u = layout.pack(guess);
  guess.fields.forEach((values, field) => {
    if (values.some((value) => value !== values[0])) return;
    const [low, high] = [0, 1].map((end) => endValue(discretisation, u, p, field, end));
    values.set(layout.axes[0].nodes.map((x) => low + ((high - low) * (1 + Math.tanh((x - place) / stepWidth))) / 2));
  });
  return discretisation.readGauges(guess);
}

/** The sizes of the fields and numbers in the guess, and the centroid of its steepness. No grid plays a part. */
export function survey(structure: Structure, scales: Scales, p: Float64Array): { sizes: Float64Array; place: number } {
  const discretisation = new Discretisation(structure, [differenceAxis(surveyNodes, false), pointAxis]);
  const guess = roughGuess(discretisation, p);
  const { sizes } = scales.near(amplitudes(structure, guess), appended(p.subarray(0, -1), 0));
  const outline = new Outline(discretisation.layout, sizes);
  const steepness = outline.steepness(outline.slopes(guess));
  const centre = maxNorm(steepness) > 0 ? outline.moments(steepness).centre : 0.5;
  return { sizes, place: Math.max(leastRoom, Math.min(1 - leastRoom, Number(centre.toFixed(4)))) };
}
