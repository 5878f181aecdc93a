// The augmented-Jacobian tracker, which corrects in the plane normal to the last tangent: by Broyden's method on QR
// factors in its dense form, and by Newton's in its sparse one.
import { UpdatedQr } from '../../linear/updated-qr';
import { addScaled, allFinite, difference, dot, norm, scale } from '../../linear/vector';
import { Cubic, predict } from './hermite';
import { flowToCurve } from './normal-flow';
import { clamp, type Tracker } from './tracker';
import { errorAt, lambdaAxis, lambdaOf, type Knot, type ZeroCurve } from './zero-curve';

const growth = { least: 0.1, most: 7 };
const leastCurvature = 0.01;
const mostNewtonSteps = 10;

const iterationsFor = (tolerance: number): number => 2 * (Math.floor(-Math.log10(tolerance)) + 1);

/** The correction at each point of an iteration in turn. */
type Corrector = (y: Float64Array) => Float64Array | undefined;

abstract class AugmentedTracker implements Tracker {
  readonly firstLength = 0.1;
  protected before?: Knot;
  /** The error that the predictor should make. */
  protected idealError: number;
  private last?: { readonly chord: number; readonly curvature: number };

  constructor(protected readonly curve: ZeroCurve) {
    this.idealError = curve.options.arcTolerance ** 0.25;
  }

  abstract step(from: Knot, length: number): Knot | null;
  protected abstract correctorAt(guess: Knot): Corrector;

  accept(from: Knot, to: Knot): number {
    const { last } = this;
    const chord = norm(difference(to.y, from.y));
    const curvature = norm(difference(to.tangent, from.tangent)) / chord;
    const ahead = curvature + (last ? (chord * (curvature - last.curvature)) / (chord + last.chord) : 0);
    [this.before, this.last] = [from, { chord, curvature }];
    const length = Math.sqrt((2 * Math.min(this.idealError, chord / 2)) / Math.max(leastCurvature, ahead));
    return clamp(length, growth.least * chord, growth.most * chord);
  }

  /** Secants, kept safe by chords. It never solves with ∂ρ/∂x alone, which may be singular at the root. */
  finish(below: Knot, above: Knot): Float64Array | null {
    const { answerTolerance } = this.curve.options;
    let guess = new Cubic(below, above).crossing(1);
    const correct = this.correctorAt({ y: guess, tangent: above.tangent });
    let [latest, opposite] = [above.y, below.y];
    const excess = (y: Float64Array): number => lambdaOf({ y }) - 1;
    for (let round = 0; round < iterationsFor(answerTolerance); round++) {
      const change = correct(guess);
      if (!change || !allFinite(change)) break;
      const y = (guess = addScaled(guess.slice(), 1, change));
      if (Math.abs(excess(y)) + errorAt(y, change) <= answerTolerance) return y;
      if (Math.abs(excess(y)) <= answerTolerance) {
        if (this.curve.isExact(y)) return y;
        continue;
      }
      if (excess(y) * excess(latest) <= 0) opposite = latest;
      const towards = (other: Float64Array): Float64Array =>
        scale(difference(other, y), excess(y) / (excess(y) - excess(other)));
      const secant = towards(latest);
      guess = addScaled(norm(secant) <= norm(difference(opposite, y)) ? secant : towards(opposite), 1, y);
      latest = y;
    }
    return null;
  }
}

export class BroydenTracker extends AugmentedTracker {
  /** [Dρ; tangent] at the knot last reached. A try spends it. */
  private known?: { readonly knot: Knot; readonly matrix: UpdatedQr };

  step(from: Knot, length: number): Knot | null {
    const { curve, known } = this;
    const { arcTolerance } = curve.options;
    const guess = predict(this.before, from, length);
    const correct = known?.knot === from ? this.broyden(known.matrix, from) : this.correctorAt({ ...from, y: guess });
    this.known = undefined;
    let y = guess;
    for (let iteration = 0; iteration < iterationsFor(arcTolerance); iteration++) {
      const change = correct(y);
      if (!change) return null;
      y = addScaled(y.slice(), 1, change);
      if (!(norm(difference(y, guess)) <= length)) return null;
      if (errorAt(y, change) <= arcTolerance) return this.knotAt(y, from.tangent);
    }
    return curve.isExact(y) ? this.knotAt(y, from.tangent) : null;
  }

  protected correctorAt(guess: Knot): Corrector {
    return this.broyden(new UpdatedQr(this.curve.augmentedMatrix(guess.y, guess.tangent)), guess);
  }

  private broyden(matrix: UpdatedQr, origin: Knot): Corrector {
    const { curve } = this;
    let last = { y: origin.y, rho: curve.residual(origin.y) };
    return (y) => {
      const rho = curve.residual(y);
      const [step, image] = [difference(y, last.y), difference(rho, last.rho)];
      // The paper has 0 here, which wipes out the last row when the step runs along the tangent.
      image[curve.size] = dot(origin.tangent, step);
      matrix.matchSecant(step, image);
      last = { y, rho };
      return scale(matrix.solve(rho), -1);
    };
  }

  private knotAt(y: Float64Array, heading: Float64Array): Knot | null {
    const matrix = new UpdatedQr(this.curve.augmentedMatrix(y, heading));
    const axis = lambdaAxis(this.curve.size);
    const kernel = matrix.solve(axis);
    const knot = { y, tangent: scale(kernel, 1 / norm(kernel)) };
    if (!allFinite(knot.tangent)) return null;
    matrix.add(axis, difference(knot.tangent, heading));
    this.known = { knot, matrix };
    return knot;
  }
}

export class PlaneNewtonTracker extends AugmentedTracker {
  private factor = 1;

  step(from: Knot, length: number): Knot | null {
    const guess = { y: predict(this.before, from, length), tangent: from.tangent };
    const { arcTolerance } = this.curve.options;
    const { y, tangent, converged, iterates } = flowToCurve(
      this.curve,
      guess,
      arcTolerance,
      mostNewtonSteps,
      from.tangent,
    );
    const distance = norm(difference(y, guess.y));
    if (!converged || distance > length) return null;
    this.factor = errorFactor(iterates.length - 1, norm(difference(y, iterates[iterates.length - 2])) / distance);
    return { y, tangent };
  }

  override accept(from: Knot, to: Knot): number {
    const { arcTolerance } = this.curve.options;
    this.idealError = Math.max(
      arcTolerance,
      Math.min(this.factor * this.idealError, norm(difference(to.y, from.y)) / 2),
    );
    return super.accept(from, to);
  }

  protected correctorAt({ tangent }: Knot): Corrector {
    return (y) => this.curve.frame(y, tangent)?.step(this.curve.residual(y), tangent);
  }
}

/** Rheinboldt's factor as HOMPACK90 fits it, which aims at four iterations. ω is the last correction over their sum. */
function errorFactor(iterations: number, omega: number): number {
  const line = (intercept: number, slope: number): number => intercept + slope * Math.log(omega);
  if (iterations === 1) return 8;
  if (iterations === 2) return clamp(Math.max(line(0.9043128, -0.7075675), line(-4.667383, -3.677482)), 1, 8);
  if (iterations === 3) return clamp(Math.max(line(0.8516099, -0.1953119), line(-4.830636, -0.9770528)), 1, 8);
  if (iterations === 4) return 1;
  if (iterations === 5) return Math.max(line(1.040061, 0.03793395), 1 / 8);
  return iterations === 6 ? Math.max(line(1.042177, 0.04450706), 1 / 8) : 1 / 8;
}
