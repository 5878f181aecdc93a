// The homotopies that are tried in turn for a root of F, and the root at the end of one.
import { seededRandom } from '../../linear/random';
import { stored } from '../../linear/stored';
import { newton } from '../newton';
import { trueRoot } from '../roots';
import { Equations } from '../rounding';
import { blendedHomotopy, placesOf, sweptHomotopy, type Blend, type Sweep } from './maps';
import { trackerOptions, type TrackerOptions } from './options';
import { track, type CurvePoint, type Ending } from './track';
import { ZeroCurve } from './zero-curve';

export interface Origin {
  readonly equations: Equations;
  readonly start: Float64Array;
  readonly scales: Float64Array;
}

export interface Candidate {
  /** Completes "The curve of …". */
  readonly name: string;
  readonly curve: ZeroCurve;
}

export type Failure = Exclude<Ending, 'arrived'> | 'no-root';
export type Outcome = { readonly root: Float64Array } | { readonly failure: Failure };

/** For each equation, the unknown that it gives and the sign that makes it x − f(x). */
export type Pairing = Pick<Blend, 'weights' | 'partners'>;

/** Each completes "The curve …". */
export const failureInWords: Readonly<Record<Failure, string>> = {
  lost: 'was lost: it returned to λ = 0',
  unbounded: 'is unbounded',
  'step-limit': 'reached the limit on steps',
  stalled: 'stalled: the step became too small',
  'no-root': 'came to λ = 1 at a point that is no root',
};

/** The chain of methods gives the homotopies this much: its failures must be quick. */
const chain = { unknowns: 100, steps: 1500, work: 4e5 };

/** On a grid, length is measured by the root mean square, so that it does not grow with the resolution. */
const plainUnits = ({ equations: { problem } }: Origin): Float64Array =>
  new Float64Array(problem.size).fill(problem.grid ? Math.sqrt(problem.size) : 1);

const scaledUnits = (origin: Origin): Float64Array => plainUnits(origin).map((unit, j) => unit * origin.scales[j]);

/** The plain map, that of the other sign, the scaled one, and then scaled ones from new starts. */
export function* blendedCandidates(
  origin: Origin,
  options: TrackerOptions,
  seed: number,
  given?: Pairing,
): Generator<Candidate> {
  const { equations, start, scales } = origin;
  const { problem, p } = equations;
  const partners = given?.partners ?? Int32Array.from(start.keys());
  const candidate = (name: string, a: Float64Array, weights: Float64Array, units: Float64Array): Candidate => ({
    name,
    curve: new ZeroCurve(blendedHomotopy(problem, { a, weights, partners }), p, units, options),
  });
  const signs = given?.weights ?? naturalSigns(origin, partners);
  yield candidate('the plain map', start, signs, plainUnits(origin));
  // The other sign would run diffusion backwards.
  if (!problem.grid)
    yield candidate(
      'the map of the other sign',
      start,
      signs.map((sign) => -sign),
      plainUnits(origin),
    );

  const typical = equations.typicalSizes(start, scales);
  const scaled = (signs: Float64Array): Float64Array =>
    signs.map((sign, i) => (sign * scales[partners[i]]) / typical[i]);
  const ownSigns = problem.grid ? signs : slopeSigns(origin, partners);
  yield candidate('the scaled map', start, scaled(ownSigns), scaledUnits(origin));
  const random = seededRandom(seed);
  for (let k = 1; k <= (problem.size > 500 ? 1 : 4); k++) {
    const shift = problem.smoothState?.(random, 2) ?? start.map(random);
    const a = start.map((value, j) => value + 0.25 * 2 ** k * scales[j] * shift[j]);
    // Signs are drawn too: a curve is bounded only if each equation pushes its unknown the right way.
    const drawn = k % 2 === 1 || problem.grid ? signs : signs.map(() => (random() < 0 ? -1 : 1));
    yield candidate(`the scaled map from new start ${k}`, a, scaled(drawn), scaledUnits(origin));
  }
}

/** `origin` solves the equations at the beginning of the sweep. There is one curve, but two ways to measure it. */
export function* sweptCandidates(origin: Origin, options: TrackerOptions, sweep: Sweep): Generator<Candidate> {
  const { problem, p } = origin.equations;
  const homotopy = sweptHomotopy(problem, sweep, origin.start);
  yield { name: 'the given map', curve: new ZeroCurve(homotopy, p, plainUnits(origin), options) };
  yield { name: 'the given map in scaled unknowns', curve: new ZeroCurve(homotopy, p, scaledUnits(origin), options) };
}

/** The sign of each equation's slope in its own unknown. */
function slopeSigns({ equations: { problem, p }, start }: Origin, partners: Int32Array): Float64Array {
  const { jacobian } = stored(problem.linearise(start, p));
  return Float64Array.from(placesOf(jacobian, partners), (place) =>
    place >= 0 && jacobian.values[place] < 0 ? -1 : 1,
  );
}

/**
 * A rate gets −1, which makes ρ = 0 an implicit Euler step of length λ / (1 − λ). A boundary condition or a constraint
 * gets the sign that agrees with x − a, so that the two never cancel.
 */
function naturalSigns(origin: Origin, partners: Int32Array): Float64Array {
  const { equations, start } = origin;
  const { problem, p } = equations;
  const masses = new Float64Array(problem.size);
  if (problem.dynamics === 'none' && !problem.grid) return masses.fill(1);
  if (problem.dynamics !== 'none' && !problem.countsIndex)
    problem.linearise(start, p).applyMass(
      masses.map(() => 1),
      masses,
    );
  return slopeSigns(origin, partners).map((sign, i) => (masses[i] > 0 ? -1 : sign));
}

/** The points of a curve, and then the root at its end, polished and checked as that of any other method. */
export function* followToRoot(curve: ZeroCurve, { equations, start, scales }: Origin): Generator<CurvePoint, Outcome> {
  const points = track(curve);
  let [next, y] = [points.next(), curve.start];
  for (; !next.done; next = points.next()) {
    y = next.value.y;
    yield next.value;
  }
  if (next.value !== 'arrived') return { failure: next.value };
  const [u, p] = curve.at(y.slice().fill(1, curve.size));
  const target = new Equations(equations.problem, curve.homotopy.modelParameters(p));
  const surroundings = { scales, origins: [start], typicalSizes: target.typicalSizes(start, scales) };
  const root = trueRoot(target, newton(target, u, scales, 60), surroundings);
  return root ? { root } : { failure: 'no-root' };
}

/** A root by the first homotopy that gives one. As the last of a chain of methods, it has a small budget. */
export function rootByHomotopy(origin: Origin, seed: number, isInChain: boolean): Float64Array | undefined {
  const { size, grid } = origin.equations.problem;
  if (isInChain && (grid || size > chain.unknowns)) return undefined;
  const maxSteps = isInChain ? Math.min(chain.steps, Math.ceil(chain.work / size ** 2)) : undefined;
  const options = { ...trackerOptions({ maxSteps }, size), surveys: !isInChain };
  for (const { curve } of blendedCandidates(origin, options, seed)) {
    const points = followToRoot(curve, origin);
    let next = points.next();
    while (!next.done) next = points.next();
    if ('root' in next.value) return next.value.root;
  }
  return undefined;
}
