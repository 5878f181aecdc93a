// How well a grid resolves a solution.
import { maxNorm } from '../../linear/vector';
import { Block, type Frame } from './block';
import type { Discretisation } from './discretisation';
import type { Layout } from './layout';
import { Sites } from './sites';
import { inputsOf, isCurved } from './structure';
import type { Term } from './terms';

/** A field smaller than this share of its scale is measured against that. */
const negligible = 1e-4;
/** A spike on one node has roughness 3/8, and a step 3/16. */
const spikeRoughness = { spectral: 0.3, difference: 0.2 };
/** Beyond this error, a spectral solution says nothing about the equations. */
const hopeless = 0.03;
/** Lines nearer than this to a side feel the singularities of its corners, which no grid resolves. */
const margin = 0.12;

/** The lines of a tensor of values along one axis, away from the sides. */
function* innerLines(
  values: Float64Array,
  points: readonly Float64Array[],
  axis: number,
  all: boolean,
): Generator<Float64Array> {
  const width = points[0].length;
  const line = new Float64Array(points[axis].length);
  for (const [index, position] of points[1 - axis].entries()) {
    if (!all && Math.abs(position - 0.5) > 0.5 - margin) continue;
    for (let k = 0; k < line.length; k++) line[k] = values[axis === 0 ? index * width + k : k * width + index];
    yield line;
  }
}

/** The error with which nodal values stand for a function, relative to its size or to `floor`. */
export function relativeTail({ axes, structure }: Layout, values: Float64Array, floor = 0): number {
  const points = axes.map(({ nodes }) => nodes);
  let tail = 0;
  for (const axis of structure.model.coordinates.keys())
    for (const line of innerLines(values, points, axis, axes[1 - axis].periodic))
      tail = Math.max(tail, axes[axis].tail(line));
  return tail && tail / Math.max(maxNorm(values), floor);
}

export function solutionError(layout: Layout, { fields }: Frame, sizes: Float64Array): number {
  return Math.max(...fields.map((values, field) => relativeTail(layout, values, negligible * sizes[field])));
}

/** A highest derivative of an equation. */
interface Lead {
  readonly term: Term;
  readonly axis: number;
  readonly field: number;
  readonly orders: readonly number[];
  /** Where its slope is, if the equation is nonlinear in it. */
  readonly curvedEntry?: number;
}

/** Tells the roots that exist only on the grid. */
export class Artefacts {
  private readonly leads: Lead[];

  constructor(private readonly discretisation: Discretisation) {
    const { model, sources } = discretisation.layout.structure;
    this.leads = discretisation.interior.flatMap((term) =>
      inputsOf(model.interior, term.formula).flatMap((input, k) => {
        const [source, { orders, leadingField }] = [sources[input], model.equations[term.formula]];
        if (source.kind !== 'jet' || source.field !== leadingField) return [];
        const axis = orders.findIndex((order, a) => order > 0 && source.orders[a] === order);
        if (axis < 0) return [];
        const entry = model.interior.jacobianPattern.rowStart[term.formula] + k;
        const curvedEntry = isCurved(model, model.interior, term.formula, input) ? entry : undefined;
        return [{ term, axis, field: source.field, orders: source.orders, curvedEntry }];
      }),
    );
  }

  isArtefact(frame: Frame, sizes: Float64Array, error: number): boolean {
    const { axes } = this.discretisation.layout;
    if (!(error <= (axes[0].nodes.length > 16 ? hopeless : 5 * hopeless))) return true;
    return this.leads.some((lead) => this.changesRoot(lead, frame) || this.hasSpike(lead, frame, sizes));
  }

  /** An equation that is nonlinear in its highest derivative may pick another root for it at every node. */
  private changesRoot({ term: { block }, curvedEntry }: Lead, frame: Frame): boolean {
    if (curvedEntry === undefined) return false;
    const slopes = block.slopes(frame).filter((_, k) => k % block.entries === curvedEntry);
    const noise = 1e-9 * maxNorm(slopes);
    return slopes.some((slope) => slope > noise) && slopes.some((slope) => slope < -noise);
  }

  /** Whether the highest derivative alternates from node to node by about as much as it varies at all. */
  private hasSpike({ term, axis, field, orders }: Lead, frame: Frame, sizes: Float64Array): boolean {
    const { sites } = term.block;
    const values = sites.derivative(frame.fields[field], orders);
    const noise = 1e-12 * maxNorm(sites.derivative(frame.fields[field], orders, undefined, 'terms'));
    let [least, greatest, wiggle] = [0, 0, 0];
    for (const f of innerLines(values, sites.points, axis, sites.axes[1 - axis].periodic)) {
      for (let k = 0; k < f.length; k++) {
        [least, greatest] = [Math.min(least, f[k]), Math.max(greatest, f[k])];
        if (k >= 4)
          wiggle = Math.max(wiggle, Math.abs(f[k] - 4 * f[k - 1] + 6 * f[k - 2] - 4 * f[k - 3] + f[k - 4]) / 16);
      }
    }
    return (
      wiggle >
      Math.max(
        spikeRoughness[sites.axes[axis].spectral ? 'spectral' : 'difference'] * (greatest - least),
        negligible * sizes[field],
        noise,
      )
    );
  }
}

/** The errors with which the grid holds the guess, and the equations' coefficients and sources. */
export function dataErrors(discretisation: Discretisation, p: Float64Array, sizes: Float64Array): number[] {
  const { layout } = discretisation;
  const { model, sources } = layout.structure;
  const errors = discretisation.guess(p).fields.map((values) => Math.min(1, relativeTail(layout, values)) ** 2);
  if (!model.dependsOnCoordinate.includes(true)) return errors;
  const frame = discretisation.blankFrame(p);
  frame.fields.forEach((values, field) => values.fill(0.37 * sizes[field]));
  frame.numbers.forEach((_, k) => (frame.numbers[k] = 0.37 * (sizes[model.fields.length + k] ?? 0)));
  const block = new Block(model.interior, sources, new Sites(layout.axes));
  const { columns } = model.interior.jacobianPattern;
  const columnOf = (table: Float64Array, width: number, k: number): number =>
    relativeTail(
      layout,
      table.filter((_, entry) => entry % width === k),
    );
  const [values, slopes] = [block.values(frame), block.slopes(frame)];
  for (const k of model.fields.keys()) errors.push(columnOf(values, model.fields.length, k));
  for (const [k, input] of columns.entries())
    if (sources[input].kind === 'jet') errors.push(columnOf(slopes, block.entries, k));
  return errors;
}
