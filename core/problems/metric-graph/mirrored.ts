// The solutions on a graph that a reflection leaves unchanged. On one side of the mirror, each equation gives way to
// u_i = u_j, where j is the image of node i.
import { lazily } from '../../lazily';
import type { Linearisation } from '../../linear/linearisation';
import { matrixLinearisation } from '../../linear/matrix-linearisation';
import type { SparseMatrix } from '../../linear/sparse-matrix';
import type { Mirror, Problem } from '../../solve/problem';
import { vertexAt } from './automorphisms';
import type { GraphProblem } from './graph-problem';
import type { Mesh } from './mesh';
import { findReflections } from './reflections';
import { nodeMap } from './symmetries';

export function mirrorsOf(problem: GraphProblem, p: Float64Array): Mirror[] {
  const { model } = problem.mesh.structure;
  const formulas = [...new Set(model.edges.map((edge) => edge.formulas))];
  const kind = (e: number): string => `${formulas.indexOf(model.edges[e].formulas)} ${model.edges[e].points}`;
  return findReflections(model.shape(p), kind).map((reflection) => mirror(problem, reflection));
}

/** Each node's image, and the nodes whose equations give way. A vertex's conditions go or stay together. */
function reflectNodes(mesh: Mesh, reflection: Int32Array): { map: Int32Array; tied: Set<number> } {
  const { model, shape } = mesh.structure;
  const map = nodeMap(mesh, reflection);
  const tied = new Set<number>();
  for (const field of model.fields.keys()) {
    for (const [edge, { count }] of mesh.elements.entries()) {
      for (let k = 0; k <= count + 1; k++) {
        const node = mesh.start(field, edge) + k;
        const end = 2 * edge + Number(k > 0);
        const isOuter = k === 0 || k === count + 1;
        if (isOuter ? vertexAt(shape, reflection[end]) < vertexAt(shape, end) : map[node] < node) tied.add(node);
      }
    }
  }
  return { map, tied };
}

/** Ties rows in any matrix with the pattern of `first`. */
function rowTier(
  { size, rowStart, columns }: SparseMatrix,
  map: Int32Array,
  tied: Set<number>,
): (matrix: SparseMatrix) => SparseMatrix {
  const [starts, places, sources, constants]: number[][] = [[0], [], [], []];
  const add = (column: number, source: number, constant: number): void => {
    places.push(column);
    sources.push(source);
    constants.push(constant);
  };
  for (let i = 0; i < size; i++) {
    if (tied.has(i)) [i, map[i]].forEach((column, k) => add(column, -1, k ? -1 : 1));
    else for (let k = rowStart[i]; k < rowStart[i + 1]; k++) add(columns[k], k, 0);
    starts.push(places.length);
  }
  const pattern = { size, rowStart: Int32Array.from(starts), columns: Int32Array.from(places) };
  return ({ values }) => {
    const entries = Float64Array.from(constants);
    for (let k = 0; k < entries.length; k++) if (sources[k] >= 0) entries[k] = values[sources[k]];
    return { ...pattern, values: entries };
  };
}

function mirror(whole: GraphProblem, reflection: Int32Array): Mirror {
  const { map, tied } = reflectNodes(whole.mesh, reflection);
  const jacobianAt = (u: Float64Array, p: Float64Array): SparseMatrix =>
    whole.discretisation().linearise(u, p, whole.family.typicalSizes).jacobian;
  const tie = lazily(() => rowTier(jacobianAt(whole.guess(whole.family.p), whole.family.p), map, tied));
  const sizesBy =
    (method: 'termSizes' | 'roundingSizes'): Problem['termSizes'] =>
    (u, p, out) => {
      whole[method](u, p, out);
      for (const i of tied) out[i] = Math.abs(u[i]) + Math.abs(u[map[i]]);
    };
  const { size, parameterNames, valueNames, weights, grid } = whole;
  const problem: Problem = {
    size,
    parameterNames,
    valueNames,
    weights,
    dynamics: 'none',
    grid: {
      ...grid,
      at: (resolution) => {
        const other = grid.at(resolution);
        return { ...other, problem: mirror(other.problem as GraphProblem, reflection).problem };
      },
    },
    residual(u, p, out) {
      whole.residual(u, p, out);
      for (const i of tied) out[i] = u[i] - u[map[i]];
    },
    parameterDerivative(u, p, parameter, out) {
      whole.parameterDerivative(u, p, parameter, out);
      for (const i of tied) out[i] = 0;
    },
    linearise: (u, p): Linearisation => matrixLinearisation(tie()(jacobianAt(u, p))),
    termSizes: sizesBy('termSizes'),
    roundingSizes: sizesBy('roundingSizes'),
    scales: (u, p, varied) => whole.scales(u, p, varied),
    guess: (p) => whole.guess(p),
    describeEquation: (index) => whole.describeEquation(index),
    values: (u, p) => whole.values(u, p),
    view: (u, p) => whole.view(u, p),
  };
  return { map, problem };
}
