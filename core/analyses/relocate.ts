// Finds on one grid a point that is known on another.
import { correct } from '../continuation/corrector';
import { Curve } from '../continuation/curve';
import { followBranch } from '../continuation/follow';
import { Metric } from '../continuation/metric';
import { type Point, pointAt } from '../continuation/point';
import { ordinaryPoint } from '../continuation/start';
import type { Station } from '../continuation/station';
import { ComputationError } from '../errors';
import { addScaled, allFinite } from '../linear/vector';
import { newtonChord } from '../solve/newton-chord';
import type { Interval, Problem } from '../solve/problem';
import { grownScales } from '../solve/rounding';
import { bestGuess } from './easy-start';
import type { SpecialType } from './records';
import { diagramDefaults, type SavedPoint } from './requests';

/** A point of a problem, and a second problem that its states can be carried to. */
export interface Move {
  readonly from: Problem;
  readonly point: SavedPoint;
  readonly problem: Problem;
  transfer(u: Float64Array): Float64Array;
}

/** In units of the unknowns' scales. What lies farther off is another solution. */
const farthest = 1;
const mostPoints = 100;
/** How far beside the point a short continuation starts, since the point itself may be singular. */
const offsets = [0.01, -0.01, 0.07, -0.07, 0.2, -0.2];
/** Nearer than the next fold, and far enough for the slope to outgrow rounding. */
const besideFold = 1e-5;

function solveNear(problem: Problem, guess: Float64Array, p: Float64Array): Float64Array | null {
  const scales = grownScales(problem.scales(guess, p), guess);
  const total = problem.weights.reduce((sum, weight) => sum + weight, 0);
  const metric = new Metric(
    scales,
    problem.weights.map((weight) => weight / total),
  );
  const u = guess.slice();
  const error = newtonChord(
    {
      residual: (at, out) => problem.residual(at, p, out),
      factorise: (at) => problem.linearise(at, p).factorise(scales),
      dot: (a, b) => metric.dot(a, b),
    },
    u,
    { tolerance: 1e-12, radius: farthest, floor: 1e-7 },
  );
  return typeof error === 'string' ? null : u;
}

/** At a fold, 1 if the parameter is least there and −1 if it is greatest. Neighbouring folds differ in this. */
function opening(curve: Curve, x: Float64Array): number {
  const metric = curve.metricAt(x);
  const direction = directionAt(curve, x);
  const slopeAt = (offset: number): number =>
    pointAt(curve, metric, addScaled(x.slice(), offset, direction), metric.dual(direction)).slope(metric);
  return Math.sign(slopeAt(besideFold) - slopeAt(-besideFold));
}

/** The unit tangent, either way. At a fold the solve is all but singular, and gives it still unless it is exactly so. */
function directionAt(curve: Curve, x: Float64Array): Float64Array {
  const metric = curve.metricAt(x);
  const point = pointAt(curve, metric, x, curve.parameterRow());
  if (point.regular) return metric.unit(point.tangent);
  const anyRow = metric.scales.map((size, i) => (curve.roundingPattern[i] ?? 0) / size);
  return metric.unit(pointAt(curve, metric, x, anyRow).tangent);
}

/** The stretch of the new grid's branch that lies near the point. */
class Neighbourhood {
  readonly curve: Curve;
  readonly centre: Float64Array;
  private readonly metric: Metric;
  /** The point on its own grid. */
  readonly old: { curve: Curve; x: Float64Array };

  constructor(
    private readonly move: Move,
    { parameter, low, high }: Interval,
  ) {
    const { from, problem, point } = move;
    const lambda = point.parameters[parameter];
    // However narrow the diagram, the point is allowed to move by half its value.
    const reach = Math.max(high - low, Math.abs(lambda)) / 2;
    const interval = { parameter, low: lambda - reach, high: lambda + reach };
    const u = move.transfer(point.state);
    this.curve = new Curve(problem, point.parameters, interval, problem.scales(u, point.parameters, interval));
    this.centre = this.curve.join(u, lambda);
    this.metric = this.curve.metricAt(this.centre);
    const old = new Curve(from, point.parameters, interval, from.scales(point.state, point.parameters, interval));
    this.old = { curve: old, x: old.join(point.state, lambda) };
  }

  /** The station nearest to the point among those wanted. Both ways are followed until nothing nearer can come. */
  nearest(isWanted: (station: Station) => boolean, stability: boolean): SavedPoint | null {
    const { curve, centre, metric } = this;
    const start = this.start(stability);
    if (!start) return null;
    const marks = [centre[curve.size]];
    const control = { maxStep: diagramDefaults.maxStep, maxPoints: mostPoints, stability, marks, landmarks: [] };
    const distance = metric.distance(start.x, centre);
    const ways = [start, start.reversed()].map((from) => ({ stations: followBranch(curve, from, control), distance }));
    let best: { x?: Float64Array; distance: number } = { distance: farthest };
    while (ways.length > 0) {
      const [way] = ways.sort((a, b) => a.distance - b.distance);
      const next = way.stations.next();
      const before = way.distance;
      way.distance = next.done ? Infinity : metric.distance(next.value.x, centre);
      if (!next.done && isWanted(next.value) && way.distance < best.distance)
        best = { x: next.value.x, distance: way.distance };
      if (way.distance > before && way.distance >= best.distance) ways.shift();
    }
    return best.x ? { state: best.x.slice(0, curve.size), parameters: curve.parametersAt(best.x).slice() } : null;
  }

  private start(stability: boolean): Point | null {
    const { curve, centre, metric } = this;
    for (const direction of [this.tangent(), curve.join(new Float64Array(curve.size), curve.span)]) {
      for (const offset of allFinite(direction) ? offsets : []) {
        const guess = addScaled(centre.slice(), offset, direction);
        const corrected = correct(curve, metric, guess, metric.dual(direction), farthest);
        const start =
          typeof corrected !== 'string' && curve.inRange(corrected.x) && ordinaryPoint(curve, corrected.x, stability);
        if (start) return start;
      }
    }
    return null;
  }

  /** The branch's direction on the old grid, carried over. */
  private tangent(): Float64Array {
    const { transfer } = this.move;
    const { curve: old, x } = this.old;
    // A transfer may add boundary values, so it is given states and not their difference.
    const ahead = addScaled(x.slice(), 1e-3, directionAt(old, x));
    return this.metric.unit(addScaled(this.curve.join(transfer(old.state(ahead)), ahead[old.size]), -1, this.centre));
  }
}

/** The solution at the same parameters: by Newton's method, else along the branch nearby, else from the easy value. */
export function solveAgain(move: Move, varied: Interval | undefined): SavedPoint | null {
  const { problem, point } = move;
  const { parameters } = point;
  const state = solveNear(problem, move.transfer(point.state), parameters);
  if (state) return { state, parameters };
  const isLevel = ({ x }: Station): boolean => varied !== undefined && x[problem.size] === parameters[varied.parameter];
  const followed = varied ? new Neighbourhood(move, varied).nearest(isLevel, false) : null;
  if (followed || !problem.easy) return followed;
  try {
    return { state: bestGuess(problem, parameters), parameters };
  } catch (error) {
    if (error instanceof ComputationError) return null;
    throw error;
  }
}

/** The nearest special point of the same type, by a short continuation. A fold must also open the same way. */
export function locateAgain(move: Move, varied: Interval, type: SpecialType, stability: boolean): SavedPoint | null {
  const near = new Neighbourhood(move, varied);
  const way = type === 'LP' ? opening(near.old.curve, near.old.x) : 0;
  const opensOtherWay = (x: Float64Array): boolean => way !== 0 && opening(near.curve, x) === -way;
  return near.nearest(({ special, x }) => special?.type === type && !opensOtherWay(x), stability);
}
