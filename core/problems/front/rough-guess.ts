// The model's own guess at a front or a pulse, and the place that it gives the wave.
import { inflowGap } from '../../language/field/wave';
import { appended, maxNorm } from '../../linear/vector';
import { pointAxis } from '../field/axes/axis';
import { differenceAxis } from '../field/axes/difference';
import type { Focus } from '../field/axes/focused';
import type { Frame } from '../field/block';
import { Discretisation } from '../field/discretisation';
import { amplitudes } from '../field/field-problem';
import type { Scales } from '../field/scales';
import { inputsOf, type Structure } from '../field/structure';
import { Outline } from './outline';

/** Without a `grid` line the nodes crowd within this share of the interval around the wave; less for a thin front. */
const [widestFocus, narrowestFocus] = [1 / 30, 1 / 1000];
/** The width of a step that stands in for a missing guess, as a share of the focus's. */
const stepWidth = 3 / 4;
/** A wave is held no nearer to an end than this share of the interval. */
const leastRoom = 0.15;
const surveyNodes = 401;

/** The value that a condition at one end gives a field, by Newton's method from `start`; undefined if none does. */
function givenValue(
  { model }: Structure,
  p: Float64Array,
  field: number,
  end: number,
  start: number,
): number | undefined {
  const { formulas } = model.boundaries[end];
  const inputs = Float64Array.from(model.inputs, ({ kind }) =>
    kind === 'coordinate' ? model.coordinates[0].ends.at(p)[end] : 0,
  );
  const [values, slopes] = [new Float64Array(formulas.size), new Float64Array(formulas.jacobianPattern.columns.length)];
  const reads = (formula: number): number[] =>
    inputsOf(formulas, formula).filter((k) => model.inputs[k].kind !== 'coordinate');
  const formula = [...values.keys()].find((k) => reads(k).length === 1 && reads(k)[0] === field);
  if (formula === undefined) return undefined;
  inputs[field] = start;
  for (let count = 0; count < 8; count++) {
    formulas.residual(inputs, p, values);
    formulas.jacobian(inputs, p, slopes);
    inputs[field] -= values[formula] / slopes[formulas.jacobianPattern.rowStart[formula]];
  }
  return Number.isFinite(inputs[field]) ? inputs[field] : undefined;
}

/** A value given at a field's inflow shows only in the pull that it has on the end's node. `p` ends with the speed. */
function inflowPull(
  discretisation: Discretisation,
  u: Float64Array,
  p: Float64Array,
  field: number,
  end: number,
): number {
  const { layout } = discretisation;
  const { equations } = layout.structure.model;
  if (equations[field].orders[0] > 0 || equations[field].leadingField !== field) return 0;
  const [still, flowing] = [0, 2 * end - 1].map((speed) => {
    const out = new Float64Array(layout.size);
    discretisation.residual(u, appended(p.subarray(0, -1), speed), out);
    return out[layout.ofNode[field][end * (layout.nodeCount - 1)]];
  });
  return (flowing - still) * inflowGap * layout.load(u, p).geometry.lengths[0] || 0;
}

/** The guess on all nodes. A field that is uniform in it becomes a step at the focus between its values at the ends. */
export function roughGuess(discretisation: Discretisation, p: Float64Array, { centre, width }: Focus): Frame {
  const { layout } = discretisation;
  const guess = discretisation.guess(p);
  for (const values of guess.fields) values.set(values.map((value) => (Number.isFinite(value) ? value : 0)));
  const u = layout.pack(guess);
  guess.fields.forEach((values, field) => {
    if (values.some((value) => value !== values[0])) return;
    const [low, high] = [0, 1].map(
      (end) =>
        givenValue(layout.structure, p, field, end, values[0]) ??
        values[0] + inflowPull(discretisation, u, p, field, end),
    );
    values.set(
      layout.axes[0].nodes.map((x) => low + ((high - low) * (1 + Math.tanh((x - centre) / (stepWidth * width)))) / 2),
    );
  });
  return discretisation.readGauges(guess);
}

/**
 * The length, as a share of the interval, over which each equation's highest derivative balances its reaction: √(D / |f′|)
 * for diffusion. The longest of them, and infinite if an equation has no reaction.
 */
function reactionLength({ layout, interior }: Discretisation, guess: Frame): number {
  const { model, sources } = layout.structure;
  const lengths = interior.map(({ block, formula }) => {
    const { orders, leadingField } = model.equations[formula];
    const slopes = block.slopes(guess);
    const coefficient = (order: number): number => {
      const k = inputsOf(model.interior, formula)
        .map((input) => sources[input])
        .findIndex((source) => source.kind === 'jet' && source.field === leadingField && source.orders[0] === order);
      const entry = model.interior.jacobianPattern.rowStart[formula] + k;
      return k < 0 ? 0 : maxNorm(slopes.filter((_, index) => index % block.entries === entry));
    };
    return orders[0] > 0 ? (coefficient(orders[0]) / coefficient(0)) ** (1 / orders[0]) : 0;
  });
  return Math.max(...lengths) / guess.geometry.lengths[0] || Infinity;
}

/** Whether nodal values end about where they begin. */
export const isPulse = (values: Float64Array): boolean =>
  Math.abs(values[0] - values[values.length - 1]) <= 0.5 * (Math.max(...values) - Math.min(...values));

/** The sizes of the fields and numbers in the guess, and a focus on the centroid of its steepness. No grid plays a part. */
export function survey(structure: Structure, scales: Scales, p: Float64Array): { sizes: Float64Array; focus: Focus } {
  const discretisation = new Discretisation(structure, [differenceAxis(surveyNodes, false), pointAxis]);
  const guessOf = (width: number): Frame => roughGuess(discretisation, p, { centre: 0.5, width });
  const guess = guessOf(widestFocus);
  const { sizes } = scales.near(amplitudes(structure, guess), appended(p.subarray(0, -1), 0));
  const outline = new Outline(discretisation.layout, sizes);
  const centre = outline.spread(guess).centre;
  const place = Number.isFinite(centre) ? Number(centre.toFixed(4)) : 0.5;
  // A pulse has a back and a tail, which may be far longer than its front is wide.
  const least = guess.fields.some(isPulse) ? widestFocus : 4 * reactionLength(discretisation, guess);
  // A guess that is wider than the front must not leave the focus while it sharpens.
  const width = Math.max(narrowestFocus, least, 2 * outline.spread(guessOf(narrowestFocus)).width || 0);
  return {
    sizes,
    focus: { centre: Math.max(leastRoom, Math.min(1 - leastRoom, place)), width: Math.min(widestFocus, width) },
  };
}
