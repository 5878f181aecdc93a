// Radau IIA with three stages: order 5, L-stable and stiffly accurate. The method is that of Hairer and Wanner,
// "Solving Ordinary Differential Equations II", 1996, section IV.8.
import type { ComplexFactorisation, Factorisation, Linearisation } from '../linear/linearisation';
import { addScaled, difference } from '../linear/vector';
import { scaledMaxNorm } from '../solve/rounding';
import { combination, type Stepper, type Trial } from './stepper';
import type { System } from './system';

const root6 = Math.sqrt(6);
const times = [(4 - root6) / 10, (4 + root6) / 10, 1];
const errorWeights = [-(13 + 7 * root6) / 3, (-13 + 7 * root6) / 3, -1 / 3];

/** The inverse of the method's matrix has the eigenvalues gamma and alpha ± i·beta, and these eigenvectors. */
const [gamma, alpha, beta] = [3.637834252744496, 2.6810828736277523, 3.050430199247411];
const fromModes = [
  [0.09123239487089295, -0.1412552950209542, -0.030029194105147424],
  [0.241717932707107, 0.20412935229379994, 0.3829421127572619],
  [0.966048182615093, 1, 0],
];
const toModes = [
  [4.325579890063155, 0.33919925181580984, 0.5417705399358749],
  [-4.178718591551905, -0.32768282076106237, 0.47662355450055044],
  [-0.5028726349457868, 2.571926949855605, -0.5960392048282249],
];

const mostIterations = 10;
/** From this many unknowns on, a factorisation costs more than several iterations. */
const largeSize = 16;

type Stages = readonly Float64Array[];

const transformed = (matrix: readonly (readonly number[])[], stages: Stages): Float64Array[] =>
  matrix.map((row) => combination(undefined, 1, row, stages));

interface Factors {
  readonly step: number;
  /** The state at which the Jacobian was taken. */
  readonly u: Float64Array;
  readonly jacobian: Linearisation;
  readonly real: Factorisation;
  readonly complex: ComplexFactorisation;
}

export class Radau implements Stepper {
  readonly errorPower = 4;
  readonly prefersOneStep: boolean;
  /** The estimate is of order 3 and the solution of order 5, so the estimate may be larger than the tolerance. */
  private readonly allowed: number;
  private factors?: Factors;
  private last?: { u: Float64Array; step: number; stages: Stages };

  constructor(private readonly system: System) {
    this.prefersOneStep = system.size >= largeSize;
    this.allowed = Math.max(system.tolerance, 0.1 * system.tolerance ** (2 / 3));
  }

  attempt(time: number, u: Float64Array, step: number): Trial {
    let factors = this.factors?.step === step ? this.factors : this.factorise(time, u, step);
    let stages = this.solveStages(time, u, factors);
    if (!stages && factors.u !== u) stages = this.solveStages(time, u, (factors = this.factorise(time, u, step)));
    if (!stages) return { u, error: Infinity };

    const next = addScaled(u.slice(), 1, stages[2]);
    const error = this.estimateError(time, u, next, stages, factors);
    if (error <= 1) this.last = { u: next, step, stages };
    return { u: next, error };
  }

  private factorise(time: number, u: Float64Array, step: number): Factors {
    const { system } = this;
    const jacobian = this.factors?.u === u ? this.factors.jacobian : system.linearise(time, u);
    const real = system.factorise(jacobian, step / gamma);
    const complex = jacobian.factoriseShifted(system.scales, { re: alpha / step, im: beta / step });
    return (this.factors = { step, u, jacobian, real, complex });
  }

  /** The stages' differences from u, as the polynomial of the step before foretells them. */
  private predict(u: Float64Array, step: number): Stages {
    const { last } = this;
    if (last?.u !== u) return times.map(() => new Float64Array(u.length));
    return times.map((share) => {
      const s = 1 + (share * step) / last.step;
      const weights = times.map((own) =>
        times.reduce((product, other) => (other === own ? product : (product * (s - other)) / (own - other)), s / own),
      );
      weights[2] -= 1;
      return combination(undefined, 1, weights, last.stages);
    });
  }

  /** Newton's method with a frozen Jacobian; undefined if it converges too slowly. */
  private solveStages(time: number, u: Float64Array, { step, real, complex }: Factors): Stages | undefined {
    const { system } = this;
    const target = Math.max(0.01 * system.tolerance, 1e-14);
    let stages = this.predict(u, step);
    const modes = transformed(toModes, stages);
    for (let count = 1, before = NaN; count <= mostIterations; count++) {
      const rates = stages.map((stage, i) => system.rate(time + times[i] * step, addScaled(u.slice(), 1, stage)));
      const [first, re, im] = transformed(toModes, rates);
      const masses = modes.map((mode) => system.mass(mode));
      addScaled(first, -gamma / step, masses[0]);
      addScaled(addScaled(re, -alpha / step, masses[1]), beta / step, masses[2]);
      addScaled(addScaled(im, -alpha / step, masses[2]), -beta / step, masses[1]);
      real.solve(first);
      complex.solve({ re, im });
      [first, re, im].forEach((change, i) => addScaled(modes[i], -1, change));
      stages = transformed(fromModes, modes);

      const sizes = system.sizes(u, addScaled(u.slice(), 1, stages[2]));
      const length = Math.max(...[first, re, im].map((change) => scaledMaxNorm(change, sizes)));
      const contraction = length / before;
      if (!Number.isFinite(length)) return undefined;
      if (length <= target || (contraction < 1 && (length * contraction) / (1 - contraction) <= target)) {
        if (count > (this.prefersOneStep ? 6 : 2)) this.factors = undefined;
        return stages;
      }
      // Corrections that are small and shrink no further are rounding error.
      if (contraction > 0.7) return length < 0.1 * this.allowed ? stages : undefined;
      before = length;
    }
    return undefined;
  }

  private estimateError(time: number, u: Float64Array, next: Float64Array, stages: Stages, factors: Factors): number {
    const { system } = this;
    const sizes = system.sizes(u, next);
    const defect = system.mass(combination(undefined, 1 / factors.step, errorWeights, stages));
    const filtered = (start: Float64Array): Float64Array => {
      const error = addScaled(system.differential(system.rate(time, start)), 1, defect);
      factors.real.solve(error);
      return error;
    };
    const plain = filtered(u);
    const error = scaledMaxNorm(plain, sizes) / this.allowed;
    if (error <= 1 || this.last?.u === u) return error;
    // At the start, very stiff modes are damped by the step but not by its estimate. A second pass damps them there.
    return scaledMaxNorm(filtered(difference(u, plain)), sizes) / this.allowed;
  }
}
