// Shifts along a periodic coordinate on which the equations single out no place.
import type { FieldModel } from '../../language/field/field-model';
import { scale } from '../../linear/vector';
import type { Problem } from '../../solve/problem';
import type { Translation } from '../../solve/translation';
import type { Stencil } from './axes/axis';
import { geometryOf } from './block';
import type { Family, FieldProblem } from './field-problem';
import { isGradient } from './gradient';
import type { Layout } from './layout';
import { Reflection } from './reflection';
import { Probe, probePositions } from './scales';

/** The shortest wave that may set the typical speed is the period halved so many times. */
const mostHalvings = 10;

export function isHomogeneous({ coordinates, dependsOnCoordinate }: FieldModel, axis: number): boolean {
  return coordinates[axis].periodic && !dependsOnCoordinate[axis];
}

/** Where no field evolves, the frame's term c u_x only makes the equations regular, and c is 0 at their solutions. */
const isUnfolded = ({ equations }: FieldModel): boolean => !equations.some(({ evolves }) => evolves);

/** Whether the fields vary along a coordinate that is homogeneous. A frame that `moves` sees to the first itself. */
export function hasTranslates(
  { axes, structure: { model } }: Layout,
  fields: readonly Float64Array[],
  sizes: Float64Array,
  moves = false,
): boolean {
  const width = axes[0].nodes.length;
  return model.coordinates.some((_, axis) => {
    if (!isHomogeneous(model, axis) || (moves && axis === 0)) return false;
    const lineStart = (node: number): number => (axis === 0 ? node - (node % width) : node % width);
    return fields.some((values, field) =>
      values.some((value, node) => Math.abs(value - values[lineStart(node)]) > 1e-7 * sizes[field]),
    );
  });
}

/** A state starts with whole rings of nodes along x. Each is mapped, and the numbers after them are 0 or `kept`. */
function mapRings(
  { size, width, ofNumber }: Layout,
  u: Float64Array,
  map: (ring: Float64Array, out: Float64Array) => void,
  kept = false,
): Float64Array {
  const out = kept ? u.slice(0, size) : new Float64Array(size);
  const end = ofNumber.find((place) => place >= 0) ?? size;
  for (let start = 0; start < end; start += width)
    map(u.subarray(start, start + width), out.subarray(start, start + width));
  return out;
}

/** Applies the stencil of the first node at every node. Its weights sum to `total`, and constants are mapped exactly. */
const circulant =
  ({ nodes, weights }: Stencil, total: number) =>
  (ring: Float64Array, out: Float64Array): void => {
    for (let i = 0; i < ring.length; i++) {
      let sum = 0;
      for (let k = 0; k < nodes.length; k++) sum += weights[k] * (ring[(i + nodes[k]) % ring.length] - ring[i]);
      out[i] = total * ring[i] + sum;
    }
  };

function lessMean(ring: Float64Array, out: Float64Array): void {
  const offset = ring.reduce((sum, value) => sum + (value - ring[0]), 0) / ring.length;
  ring.forEach((value, i) => (out[i] = value - ring[0] - offset));
}

/** The least, over the waves that fit, of the equations' rate over the wavenumber: about √(rate · diffusivity). */
function balancingSpeed({ structure: { model, sources }, typicalSizes }: Family, p: Float64Array): number {
  const { origins, lengths } = geometryOf(model, p);
  let least = Infinity;
  for (let halvings = 1; halvings <= mostHalvings; halvings++) {
    const half = lengths[0] / 2 ** halvings;
    const geometry = { origins, lengths: [half, ...lengths.slice(1)] };
    const probe = new Probe(model.interior, sources, model.fields.length, p, geometry, probePositions[0]);
    const rates = probe
      .terms(typicalSizes)
      .map((terms, k) => (isUnfolded(model) || model.equations[k].evolves ? terms / typicalSizes[k] : 0));
    const speed = (Math.max(...rates) * half) / Math.PI;
    if (!(speed > 0 && speed < least)) break;
    least = speed;
  }
  return least < Infinity ? least : lengths[0];
}

/** `frame` is the moving counterpart of the problem, whose first coordinate is homogeneous. */
export function translationOf(problem: FieldProblem, frame: () => Problem, family: Family): Translation | undefined {
  const { model } = family.structure;
  const layout = (): Layout => problem.discretisation().layout;
  const period = (p: Float64Array): number => geometryOf(model, p).lengths[0];
  const reflection = new Reflection(problem, family);
  const generic = Float64Array.from(model.parameters, ({ value }, k) => (value || 1) * (1 + 0.01 * Math.sin(k + 1)));
  // Elsewhere the unfolded equations may have solutions with c ≠ 0, which the model has not.
  const isOscillator = model.equations.length === 1 && String(model.equations[0].orders) === '2';
  if (isUnfolded(model) && !((isOscillator || isGradient(model, generic)) && reflection.signsAt(generic)))
    return undefined;
  let known: { p: Float64Array; speed: number } | undefined;
  return {
    get frame() {
      return frame();
    },
    guessedSpeed: model.wave?.guess,
    period,
    slope: (u, p) => scale(mapRings(layout(), u, circulant(layout().axes[0].stencil(1, 0), 0)), 1 / period(p)),
    ripple: (u) => mapRings(layout(), u, lessMean),
    shifted: (u, share) =>
      mapRings(layout(), u, circulant(layout().axes[0].stencil(0, Math.ceil(share) - share), 1), true),
    reflected: (u, p) => reflection.of(u, p),
    typicalSpeed(p) {
      if (!known?.p.every((value, k) => value === p[k])) known = { p: p.slice(), speed: balancingSpeed(family, p) };
      return known.speed;
    },
  };
}
