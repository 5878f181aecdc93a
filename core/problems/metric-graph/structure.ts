// What a model on a graph is like on every grid.
import type { Pointwise } from '../../language/field/field-model';
import type { GraphModel } from '../../language/metric-graph/graph-model';
import type { GraphShape } from '../../language/metric-graph/shape';
import { seededRandom } from '../../linear/random';
import { tabulate } from '../field/axes/axis';
import type { Geometry, Source } from '../field/block';

export interface EdgeEnd {
  readonly edge: number;
  readonly end: 0 | 1;
}

export interface Structure {
  readonly model: GraphModel;
  /** Only its connections and kinds of condition hold at all parameter values. */
  readonly shape: GraphShape;
  /** For each vertex, the ends that meet there. A loop has two. */
  readonly endsAt: readonly (readonly EdgeEnd[])[];
  readonly sources: readonly Source[];
  /**
   * Set if the model is one equation without evolution whose linearisation is self-adjoint: for each edge, the sign
   * that makes it a diffusion. The unstable eigenvalues of that flow number the Morse index.
   */
  readonly signs?: Float64Array;
}

/** To the formulas an edge is an interval from 0, with a second coordinate that stays at the edge's length. */
export function edgeGeometry(length: number): Geometry {
  return { origins: [0, length], lengths: [length, 0] };
}

export function structureOf(model: GraphModel, p: Float64Array, typical: Float64Array): Structure {
  const shape = model.shape(p);
  const endsAt = shape.vertices.map((): EdgeEnd[] => []);
  shape.edges.forEach(({ from, to }, edge) => {
    endsAt[from].push({ edge, end: 0 });
    endsAt[to].push({ edge, end: 1 });
  });
  const sources = model.inputs.map((input): Source => {
    if (input.kind === 'jet') return { kind: 'jet', field: input.field, orders: [input.order] };
    if (input.kind === 'functional') return { kind: 'number', index: input.functional };
    return { kind: 'coordinate', axis: Number(input.kind === 'length') };
  });
  const isSingle = model.dynamics === 'none' && model.fields.length === 1;
  const signs = Float64Array.from(isSingle ? shape.edges : [], ({ length }, e) =>
    diffusionSign(model, model.edges[e].formulas.interior, length, typical),
  );
  return { model, shape, endsAt, sources, signs: isSingle && !signs.includes(0) ? signs : undefined };
}

/** The sign of a in a·u_xx + f(u, x); 0 if the formula has another form, or a has both signs. */
function diffusionSign({ inputs }: GraphModel, formula: Pointwise, length: number, p: Float64Array): number {
  const entry = formula.jacobianPattern.columns.indexOf(2);
  if (entry < 0 || formula.reads.includes(1)) return 0;
  const random = seededRandom(1);
  const along = tabulate(inputs.length, (k) => Number(k === 2));
  const [slopes, curvature] = [new Float64Array(formula.jacobianPattern.columns.length), new Float64Array(1)];
  const signs = [0.11, 0.43, 0.89].flatMap((share) => {
    const at = Float64Array.from(inputs, ({ kind }) =>
      kind === 'jet' ? 0.5 + 0.4 * random() : kind === 'length' ? length : share * length,
    );
    formula.jacobian(at, p, slopes);
    formula.secondDerivative(at, p, along, along, curvature);
    return Number.isNaN(slopes[entry]) ? [] : [Math.abs(curvature[0]) > 0 ? 0 : Math.sign(slopes[entry])];
  });
  return signs.every((sign) => sign === signs[0]) ? (signs[0] ?? 0) : 0;
}

/** About the longest way across the graph: its slowest modes have half a wave along it. */
export function extentOf({ shape, endsAt }: Structure, lengths: Float64Array): number {
  const distances = new Float64Array(endsAt.length).fill(-1);
  let extent = 0;
  for (const root of endsAt.keys()) {
    if (distances[root] >= 0) continue;
    distances[root] = 0;
    const queue = [root];
    for (const vertex of queue) {
      for (const { edge, end } of endsAt[vertex]) {
        const other = end ? shape.edges[edge].from : shape.edges[edge].to;
        const distance = distances[vertex] + lengths[edge];
        extent = Math.max(extent, distance);
        if (distances[other] >= 0) continue;
        distances[other] = distance;
        queue.push(other);
      }
    }
  }
  return extent;
}
