// The discrete equations on a graph, and their derivatives. Formulas are evaluated at an edge's sites, and then projected.
import { lazily } from '../../lazily';
import type { OperatorHint } from '../../linear/differential-operator';
import type { Linearisation } from '../../linear/linearisation';
import { matrixLinearisation } from '../../linear/matrix-linearisation';
import type { SparseMatrix } from '../../linear/sparse-matrix';
import { scale } from '../../linear/vector';
import type { Block, Frame } from '../field/block';
import type { Reading } from '../field/sites';
import { Assembly, massMatrix } from './assembly';
import type { Mesh } from './mesh';
import { extentOf } from './structure';
import { VertexRows } from './vertex-rows';

/** Diffusion damps all that oscillates this much faster than the longest waves change. */
const frequencyMargin = 1e3;

export class Discretisation {
  private readonly vertices: VertexRows;
  private readonly assembly = lazily(() => new Assembly(this.mesh, this.vertices));
  private readonly mass = lazily(() => {
    const { dynamics, equations } = this.mesh.structure.model;
    return massMatrix(this.mesh, (field) => dynamics === 'none' || equations[field].evolves);
  });
  private readonly still = lazily(() => new Float64Array(this.mesh.size));

  constructor(readonly mesh: Mesh) {
    this.vertices = new VertexRows(mesh);
  }

  residual(u: Float64Array, p: Float64Array, out: Float64Array): void {
    this.writeEdges(u, p, out, (block, frame) => block.values(frame));
    this.vertices.write(u, this.vertices.coefficients(p), out);
  }

  parameterDerivative(u: Float64Array, p: Float64Array, parameter: number, out: Float64Array): void {
    const { mesh } = this;
    const stretches = mesh.structure.model.lengths.derivative(p, parameter);
    this.writeEdges(u, p, out, (block, frame, edge) =>
      block.parameterDerivative(frame, { ...mesh.frame(edge, this.still(), p, stretches[edge]), parameter }),
    );
    this.vertices.write(u, this.vertices.coefficients(p, parameter), out);
  }

  /** The second derivative along two changes, or the third along three. */
  higherDerivative(u: Float64Array, p: Float64Array, changes: readonly Float64Array[], out: Float64Array): void {
    out.fill(0, 0, this.mesh.size);
    this.writeEdges(u, p, out, (block, frame, edge) =>
      block.higherDerivative(
        frame,
        changes.map((change) => ({ ...frame, fields: this.mesh.fieldsOn(edge, change) })),
      ),
    );
  }

  termSizes(u: Float64Array, p: Float64Array, out: Float64Array, reading: Reading): void {
    this.writeEdges(u, p, out, (block, frame) => block.termSizes(frame, reading), true);
    this.vertices.write(u, this.vertices.coefficients(p), out, true);
  }

  /** `sizes` holds a typical size of each field. */
  linearise(
    u: Float64Array,
    p: Float64Array,
    sizes: Float64Array,
  ): { linearisation: Linearisation; hint: OperatorHint; jacobian: SparseMatrix } {
    const { mesh } = this;
    const { model, sources, signs } = mesh.structure;
    const lengths = model.lengths.at(p);
    const wavenumber = Math.PI / extentOf(mesh.structure, lengths);
    let [rate, diffuses, runsForward] = [0, true, true];
    const jacobian = this.assembly().jacobian(p, lengths, (edge) => {
      const block = mesh.interior(edge);
      const slopes = block.slopes(mesh.frame(edge, u, p, lengths[edge]));
      const { rowStart, columns } = block.formulas.jacobianPattern;
      for (const equation of model.fields.keys()) {
        let [sum, hasOwnDiffusion] = [0, false];
        for (let k = rowStart[equation]; k < rowStart[equation + 1]; k++) {
          const source = sources[columns[k]];
          if (source.kind !== 'jet') continue;
          let largest = 0;
          for (let entry = k; entry < slopes.length; entry += columns.length) {
            largest = Math.max(largest, Math.abs(slopes[entry]));
            runsForward &&= source.orders[0] < 2 || slopes[entry] * (signs?.[edge] ?? 1) > 0;
          }
          sum += (largest * wavenumber ** source.orders[0] * sizes[source.field]) / sizes[equation];
          hasOwnDiffusion ||= source.field === equation && source.orders[0] === 2 && largest > 0;
        }
        if (model.dynamics === 'none' || model.equations[equation].evolves) rate = Math.max(rate, sum);
        diffuses &&= hasOwnDiffusion;
      }
      return slopes;
    });
    rate ||= 1;
    const frequency = signs ? rate : diffuses ? frequencyMargin * rate : undefined;
    // By the maximum principle, without an attracting vertex no mode of one diffusing field outgrows its reaction.
    const isBounded =
      model.fields.length === 1 && diffuses && runsForward && model.alphas.at(p).every((alpha) => alpha <= 0);
    const hint = { rate, roundingGain: 1, frequency, ceiling: isBounded ? 2 * rate : undefined };
    return { linearisation: matrixLinearisation(jacobian, this.mass(), hint), hint, jacobian };
  }

  private writeEdges(
    u: Float64Array,
    p: Float64Array,
    out: Float64Array,
    atSites: (block: Block, frame: Frame, edge: number) => Float64Array,
    ofSizes = false,
  ): void {
    const { mesh } = this;
    const { model, signs } = mesh.structure;
    const lengths = model.lengths.at(p);
    const fields = model.fields.length;
    mesh.elements.forEach((element, edge) => {
      const values = atSites(mesh.interior(edge), mesh.frame(edge, u, p, lengths[edge]), edge);
      if (signs?.[edge] === -1) scale(values, -1);
      for (let k = 0; k < fields; k++) element.project(values, k, fields, out, mesh.start(k, edge) + 1, ofSizes);
    });
  }
}
