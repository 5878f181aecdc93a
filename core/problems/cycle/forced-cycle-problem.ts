// The periodic responses of a forced flow. The forcing fixes the phase, and the period is a multiple of its own.
import { lazily } from '../../lazily';
import { allFinite, difference, maxNorm } from '../../linear/vector';
import type { Chart } from '../../solve/chart';
import type { Orbit } from '../../solve/problem';
import { OdeProblem } from '../ode/ode-problem';
import { betterMesh, TARGET } from './adaptation';
import { CycleProblem, meshOf } from './cycle-problem';
import { type ForcedProblem, modelOver } from './forcing';
import { Mesh } from './mesh';

/** The most radians that a small free oscillation may turn through in an interval. A still solution does not show them. */
const WIDEST_TURN = 1.5;
const SAMPLED_PHASES = 5;

export class ForcedCycleProblem extends CycleProblem {
  override readonly orbit: Orbit = { period: (u) => this.period(u) };

  /** The fastest free oscillation along the reference, and at least twice the forcing's frequency. */
  private readonly frequency = lazily(() => {
    const { flow, mesh, reference, sizes, p } = this;
    const [frozen, here] = [new OdeProblem(flow.model, p), new Float64Array(mesh.unknowns)];
    let fastest = (4 * Math.PI) / this.forced.forcing.period(p);
    for (let k = 0; k < SAMPLED_PHASES; k++) {
      const time = (k + 0.1) / SAMPLED_PHASES;
      mesh.evaluate(reference, time, here);
      flow.model.setTime?.(time);
      const linearisation = frozen.linearise(here, p);
      if (!allFinite(linearisation.jacobian?.values ?? here)) continue;
      for (const { re, im } of linearisation.spectrum(sizes, { whole: true }).eigenvalues)
        if (Math.abs(im) > -re) fastest = Math.max(fastest, Math.hypot(re, im));
    }
    return fastest;
  });

  /** Its cycles last for `turns` periods of the forcing. The reference is one at the parameters p. */
  constructor(
    private readonly forced: ForcedProblem,
    readonly turns: number,
    mesh: Mesh,
    reference: Float64Array,
    private readonly p: Float64Array,
  ) {
    const { forcing } = forced;
    super({ model: modelOver(forcing, turns), steady: forced, typicalSizes: forcing.typicalSizes }, mesh, reference);
  }

  protected override like(mesh: Mesh, reference: Float64Array, p = this.p): ForcedCycleProblem {
    return new ForcedCycleProblem(this.forced, this.turns, mesh, reference, p);
  }

  protected override on(
    mesh: Mesh,
    u: Float64Array,
    p = this.p,
  ): { problem: CycleProblem; transfer(u: Float64Array): Float64Array } {
    const fitted = mesh === this.mesh ? mesh : withBreaks(mesh, this.forced.forcing.breaks, this.turns);
    const { problem, transfer } = super.on(fitted, u);
    return { problem: p === this.p ? problem : this.like(fitted, problem.reference, p), transfer };
  }

  override residual(u: Float64Array, p: Float64Array, out: Float64Array): void {
    super.residual(u, p, out);
    out[this.mesh.period] = this.period(u) - this.turns * this.forced.forcing.period(p);
  }

  override parameterDerivative(u: Float64Array, p: Float64Array, parameter: number, out: Float64Array): void {
    super.parameterDerivative(u, p, parameter, out);
    out[this.mesh.period] = -this.turns * this.forced.forcing.periodSlope(p, parameter);
  }

  protected override closingRow(): Float64Array {
    return new Float64Array(this.mesh.period + 1).fill(1, this.mesh.period);
  }

  override termSizes(u: Float64Array, p: Float64Array, out: Float64Array): void {
    super.termSizes(u, p, out);
    out[this.mesh.period] = 2 * Math.abs(this.period(u));
  }

  protected override firstShown(): number {
    return 0;
  }

  protected override errors(u: Float64Array, p: Float64Array): Float64Array {
    const { widths, element } = this.mesh;
    const radians = this.frequency() * this.period(u);
    return super
      .errors(u, p)
      .map((error, i) => Math.max(error, TARGET * ((widths[i] * radians) / WIDEST_TURN) ** element.degree));
  }

  override around(u: Float64Array, p = this.p): ForcedCycleProblem {
    return forcedCycleAround(this.forced, u, p);
  }

  override refit(u: Float64Array, p = this.p): ReturnType<Chart['refit']> {
    const here = this.like(this.mesh, u.slice(0, this.size), p.slice());
    const better = betterMesh(this.mesh, here.errors(u, p));
    const hasChanged = (a: number, b: number): boolean => a > 2 * b || b > 2 * a;
    const isStale =
      hasChanged(this.period(u), this.period(this.reference)) ||
      here.sizes.some((size, j) => hasChanged(size, this.sizes[j]));
    return better || isStale || hasChanged(here.frequency(), this.frequency())
      ? this.on(better ?? this.mesh, u, here.p)
      : null;
  }

  /** Only a shift by whole periods of the forcing gives the same cycle. */
  override images(u: Float64Array): Float64Array[] {
    const [{ mesh, turns, reference }, from, scales] = [this, meshOf(u), this.scales(this.reference)];
    return Array.from({ length: turns }, (_, k) => mesh.resample(from, u, k / turns))
      .map((image) => ({
        image,
        distance: maxNorm(
          difference(image, reference)
            .subarray(0, mesh.period)
            .map((gap, at) => gap / scales[at]),
        ),
      }))
      .sort((a, b) => a.distance - b.distance)
      .map(({ image }) => image);
  }

  /** It may be constant, and can only shrink onto a cycle of half the period. */
  override vanishingParts(u: Float64Array): Float64Array[] {
    return this.turns % 2 === 0 ? super.vanishingParts(u).slice(1) : [];
  }
}

/** The mesh with an interval starting at each break of the forcing, so that every polynomial sees a smooth piece. */
export function withBreaks(mesh: Mesh, breaks: readonly number[], turns: number): Mesh {
  if (breaks.length === 0) return mesh;
  const fixed = Array.from({ length: turns }, (_, k) => breaks.map((phase) => (k + phase) / turns)).flat();
  const isClear = (start: number, i: number): boolean =>
    fixed.every((time) => time < start - mesh.widths[i - 1] / 2 || time >= start + mesh.widths[i] / 2);
  const starts = [...fixed, ...mesh.starts.filter((start, i) => i === 0 || isClear(start, i))].sort((a, b) => a - b);
  return new Mesh(
    Float64Array.from(starts.filter((start, i) => i === 0 || start - starts[i - 1] > 1e-12)),
    mesh.unknowns,
  );
}

export function forcedCycleAround(forced: ForcedProblem, state: Float64Array, p: Float64Array): ForcedCycleProblem {
  const mesh = meshOf(state);
  const turns = Math.max(1, Math.round(state[mesh.period] / forced.forcing.period(p)));
  return new ForcedCycleProblem(forced, turns, mesh, state.slice(), p.slice());
}
