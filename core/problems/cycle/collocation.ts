// Orthogonal collocation of u' = T f(u) over one period: de Boor and Swartz, "Collocation at Gaussian points" (1973).
// On an interval of width h, an equation that evolves is du/dτ − h T f(u) = 0 at each Gauss point. One that does not, a
// constraint or a conservation law, holds at the nodes, as in Kunkel and Stöver, "Symmetric collocation methods for
// linear differential-algebraic boundary value problems" (2002).
import type { Model } from '../../language/model';
import { CollocationJacobian } from './jacobian';
import type { Mesh } from './mesh';

/** Writes a vector of the model's size from the unknowns at one place. */
type Local = (u: Float64Array, out: Float64Array) => void;

export class Collocation {
  readonly evolves: readonly boolean[];
  private readonly hasConstraints: boolean;
  private readonly values: Float64Array;
  private readonly here: Float64Array;
  private readonly result: Float64Array;

  constructor(
    readonly model: Model,
    readonly mesh: Mesh,
  ) {
    this.evolves = model.equations.map(({ evolves }) => evolves);
    this.hasConstraints = this.evolves.includes(false);
    this.values = new Float64Array(mesh.period);
    [this.here, this.result] = [new Float64Array(mesh.unknowns), new Float64Array(mesh.unknowns)];
  }

  /** The unknowns at the Gauss points, in an array that the next call overwrites. */
  atPoints(u: Float64Array): Float64Array {
    const { toValues, degree } = this.mesh.element;
    return this.mesh.transform(toValues, degree, u, this.values);
  }

  /** When the equations of the k-th place hold: at its Gauss point if they evolve, and else at the node after it. */
  timeOf(k: number, evolving: boolean): number {
    const { starts, widths, element } = this.mesh;
    const [i, point] = [Math.floor(k / element.degree), k % element.degree];
    return starts[i] + widths[i] * (evolving ? element.points[point] : element.nodes[point + 1]);
  }

  /** `local` where each equation holds, times h · `factor` for those that evolve. */
  sample(u: Float64Array, local: Local, factor: number, out: Float64Array): void {
    const { mesh, model, evolves, here, result } = this;
    const { unknowns: n, element, period } = mesh;
    const values = this.atPoints(u);
    for (let i = 0, at = 0; i < mesh.intervals; i++) {
      const step = factor * mesh.widths[i];
      for (let point = 0; point < element.degree; point++, at += n) {
        for (let j = 0; j < n; j++) here[j] = values[at + j];
        model.setTime?.(this.timeOf(at / n, true));
        local(here, result);
        for (let j = 0; j < n; j++) out[at + j] = step * result[j];
        if (!this.hasConstraints) continue;
        for (let j = 0; j < n; j++) here[j] = u[(at + n + j) % period];
        model.setTime?.(this.timeOf(at / n, false));
        local(here, result);
        for (let j = 0; j < n; j++) if (!evolves[j]) out[at + j] = result[j];
      }
    }
  }

  residual(u: Float64Array, p: Float64Array, out: Float64Array): void {
    const { mesh, model, evolves } = this;
    this.sample(u, (here, rates) => model.residual(here, p, rates), -u[mesh.period], out);
    const slopes = mesh.transform(mesh.element.toSlopes, mesh.element.degree, u, this.values);
    for (let at = 0; at < mesh.period; at += mesh.unknowns)
      for (let j = 0; j < mesh.unknowns; j++) if (evolves[j]) out[at + j] += slopes[at + j];
  }

  parameterDerivative(u: Float64Array, p: Float64Array, parameter: number, out: Float64Array): void {
    this.sample(
      u,
      (here, rates) => this.model.parameterDerivative(here, p, parameter, rates),
      -u[this.mesh.period],
      out,
    );
  }

  periodDerivative(u: Float64Array, p: Float64Array): Float64Array {
    const out = new Float64Array(this.mesh.period);
    this.sample(u, (here, rates) => this.model.residual(here, p, rates), -1, out);
    return this.hasConstraints ? out.map((entry, at) => (this.evolves[at % this.mesh.unknowns] ? entry : 0)) : out;
  }

  termSizes(u: Float64Array, p: Float64Array, out: Float64Array): void {
    const { mesh, evolves } = this;
    const { unknowns: n, period, element } = mesh;
    let count = 0;
    // Sizes cost several times what rates do, and change little from one point to the next.
    const everyThird: Local = (here, sizes) => {
      if (this.hasConstraints || (count++ % element.degree) % 3 === 0) this.model.termSizes(here, p, sizes);
    };
    this.sample(u, everyThird, Math.abs(u[period]), out);
    for (let at = 0; at < period; at += n)
      for (let j = 0; j < n; j++)
        if (evolves[j]) out[at + j] += element.degree * (Math.abs(u[at + j]) + Math.abs(u[(at + n + j) % period]));
  }

  /** With the period held. */
  linearise(u: Float64Array, p: Float64Array): CollocationJacobian {
    const { mesh, model, evolves, here } = this;
    const { unknowns: n, period } = mesh;
    const { rowStart, columns } = model.jacobianPattern;
    const entries = new Float64Array(columns.length);
    const slopes = new Float64Array(period * n);
    const fill = (places: Float64Array, offset: number, evolving: boolean): void => {
      for (let at = 0; at < period; at += n) {
        for (let j = 0; j < n; j++) here[j] = places[(at + offset + j) % period];
        model.setTime?.(this.timeOf(at / n, evolving));
        model.jacobian(here, p, entries);
        for (let i = 0; i < n; i++)
          if (evolves[i] === evolving)
            for (let k = rowStart[i]; k < rowStart[i + 1]; k++) slopes[(at + i) * n + columns[k]] = entries[k];
      }
    };
    fill(this.atPoints(u), 0, true);
    if (this.hasConstraints) fill(u, n, false);
    return new CollocationJacobian(this, u.slice(0, mesh.size), p.slice(), slopes);
  }
}
