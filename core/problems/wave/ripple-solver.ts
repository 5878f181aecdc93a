// Ways towards a wave from far away. The phase condition is always that of the state in hand, and the uniform states,
// which attract Newton's method, are kept at bay.
import { addScaled, allFinite, appended, difference, scale } from '../../linear/vector';
import { scaledMaxNorm } from '../../solve/rounding';
import { type Periodic, WaveProblem } from './wave-problem';

const NEWTON_STEPS = 30;
/** Steps are measured in the unknowns' sizes. */
const LONGEST_STEP = 0.6;
/** After a step this short, beside the ripple, an ordinary Newton iteration takes over. */
const CLOSE = 1e-4;
/** A ripple that has shrunk to this share of the first has died out. */
const DIED_OUT = 1e-3;
const TIME_STEPS = 300;
/** The local error of a time step, beside the ripple. */
const TIME_TOLERANCE = 0.01;

export class RippleSolver {
  private readonly factors: Float64Array;

  constructor(
    private readonly base: Periodic,
    private readonly p: Float64Array,
    private readonly scales: Float64Array,
  ) {
    this.factors = base.weights.map((weight, i) => weight / scales[i] ** 2);
  }

  private product(a: Float64Array, b: Float64Array): number {
    return this.factors.reduce((sum, factor, i) => sum + factor * a[i] * b[i], 0);
  }

  private norm(a: Float64Array): number {
    return Math.sqrt(this.product(a, a));
  }

  /** F + c M u_x at the speed c. */
  private rates(u: Float64Array, speed: number): Float64Array {
    const out = new Float64Array(this.base.size);
    this.base.translation.frame.residual(u, appended(this.p, speed), out);
    return out;
  }

  /** M u_x. */
  private carried(u: Float64Array): Float64Array {
    const out = new Float64Array(this.base.size);
    this.base.translation.frame.parameterDerivative(u, appended(this.p, 0), this.p.length, out);
    return out;
  }

  /** The speed of the frame in which u changes least. */
  fittedSpeed(u: Float64Array): number {
    const carried = this.carried(u);
    return -this.product(this.rates(u, 0), carried) / this.product(carried, carried) || 0;
  }

  /**
   * A guess such as cos x in one field stands still, and no iteration breaks its mirror symmetry. A travelling wave is
   * a standing one plus itself a quarter period later, for which its rate stands, and a quarter wavelength on.
   */
  setGoing(u: Float64Array, sense: number): Float64Array {
    const { base, p } = this;
    const rates = new Float64Array(base.size);
    base.linearise(u, p).applyMass(this.rates(u, 0), rates);
    const ripple = base.translation.ripple(u);
    const turning = addScaled(rates, -this.product(rates, ripple) / this.product(ripple, ripple), ripple);
    const later = base.translation.slope(turning, p);
    return addScaled(u.slice(), (sense * this.norm(ripple)) / this.norm(later) || 0, later);
  }

  /**
   * Newton's method from a state with its speed, until it is close to a solution. If `deflated`, it solves F / |ripple|,
   * which no uniform state does; that only changes the length of each step.
   */
  newton(start: Float64Array, deflated: boolean): Float64Array | undefined {
    const { base, p } = this;
    const { translation } = base;
    const first = this.norm(translation.ripple(start));
    const u = start.slice();
    for (let count = 0; count < NEWTON_STEPS && allFinite(u); count++) {
      const ripple = translation.ripple(u);
      const size = this.norm(ripple);
      if (size < DIED_OUT * first) break;
      const problem = new WaveProblem(base, u, p);
      const scales = appended(this.scales, Math.max(Math.abs(u[base.size]), translation.typicalSpeed(p)));
      const step = new Float64Array(u.length);
      problem.residual(u, p, step);
      problem.linearise(u, p).factorise(scales).solve(scale(step, -1));
      if (this.norm(step) < CLOSE * size) return addScaled(u, 1, step);
      if (deflated) scale(step, 1 / (1 + this.product(ripple, step) / size ** 2));
      const length = Math.max(
        scaledMaxNorm(step, scales) / LONGEST_STEP,
        deflated ? this.norm(step) / (0.8 * size) : 0,
      );
      addScaled(u, Math.min(1, 1 / length), step);
    }
    return undefined;
  }

  /**
   * Where the dynamics take u, with its speed, in a frame that keeps up with it: the freezing method of Beyn and
   * Thümmler, "Freezing Solutions of Equivariant Evolution Equations" (2004), by the linearly implicit Euler method.
   */
  evolved(start: Float64Array): Float64Array | undefined {
    const { base, p, scales } = this;
    const { translation } = base;
    const first = this.norm(translation.ripple(start));
    let [u, speed] = [start, this.fittedSpeed(start)];
    let duration = (0.01 * first) / this.norm(this.rates(u, speed));
    for (let count = 0; count < TIME_STEPS && duration > 0; count++) {
      const size = this.norm(translation.ripple(u));
      if (size < DIED_OUT * first) return undefined;
      const linearisation = translation.frame.linearise(u, appended(p, speed));
      const factors = linearisation.factoriseRealShifted?.(scales, 1 / duration);
      if (!factors) return undefined;
      const response = (force: Float64Array): Float64Array => {
        const change = scale(force.slice(), -1);
        factors.solve(change);
        return change;
      };
      const [rates, slope, bySpeed] = [this.rates(u, speed), translation.slope(u, p), response(this.carried(u))];
      const step = response(rates);
      const faster = -this.product(slope, step) / this.product(slope, bySpeed);
      const next = addScaled(addScaled(step, faster, bySpeed).slice(), 1, u);
      linearisation.applyMass(difference(this.rates(next, speed + faster), this.rates(u, speed + faster)), rates);
      const error = this.norm(response(rates)) / (2 * TIME_TOLERANCE * size);
      duration *= Math.min(3, Math.max(0.2, 0.8 / Math.sqrt(error))) || 0.2;
      if (!(error <= 1)) continue;
      [u, speed] = [next, speed + faster];
      if (count > 10 && this.norm(step) < CLOSE * size) break;
    }
    return appended(u, speed);
  }
}
