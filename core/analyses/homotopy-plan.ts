// From what a user asks for to the homotopies that are tried.
import { ComputationError, InputError } from '../errors';
import type { AnyModel } from '../language/model';
import { readAnyModel } from '../language/read-model';
import { constantValue } from '../language/constant-value';
import { listed } from '../language/wording';
import { seededRandom } from '../linear/random';
import { maxNorm } from '../linear/vector';
import { definedStart, findSolution } from '../solve/find-solution';
import {
  blendedCandidates,
  sweptCandidates,
  type Candidate,
  type Origin,
  type Pairing,
} from '../solve/homotopy/attempts';
import type { Sweep } from '../solve/homotopy/maps';
import { trackerOptions, type TrackerOptions } from '../solve/homotopy/options';
import type { Interval } from '../solve/problem';
import { Equations } from '../solve/rounding';
import { bestGuess } from './easy-start';
import { prepare, type Prepared, refuseTimeDependence } from './prepare';
import {
  diagramDefaults,
  type DiagramRequest,
  type DiagramSettings,
  type HomotopySettings,
  type ModelRequest,
  type SavedPoint,
} from './requests';

export interface HomotopyPlan extends Prepared {
  readonly origin: Origin;
  readonly options: TrackerOptions;
  readonly candidates: Iterable<Candidate>;
  /** Of a homotopy that the model itself gives. */
  readonly sweep?: Sweep;
}

const isBlend = ({ kind = 'zero' }: HomotopySettings): boolean => kind === 'zero' || kind === 'fixed-point';

/** Whether a run's points solve a homotopy's equations and not the model's. Their last parameter is then λ. */
export const leavesModel = ({ homotopy }: DiagramSettings): boolean => homotopy !== undefined && isBlend(homotopy);

/** `action` completes "so it cannot be …". */
export function refuseHomotopyRun(settings: DiagramSettings, action: string): void {
  if (leavesModel(settings))
    throw new InputError(
      `This run is a homotopy's curve, which solves the model only at its end, so it cannot be ${action}. ` +
        "Compute the model's own diagram for that.",
    );
}

/** `start` takes the place of the model's guess. */
export function planHomotopy(
  request: ModelRequest & { readonly start?: SavedPoint },
  settings: HomotopySettings,
): HomotopyPlan {
  const { model: source, set, start: saved, seed = diagramDefaults.seed } = request;
  const range = isBlend(settings) ? undefined : parseSweep(settings.kind ?? '', readAnyModel(source));
  refuseTimeDependence(readAnyModel(source));
  const prepared = prepare(source, set, range && [{ name: range.name, low: range.from, high: range.to }], saved);
  const { model, problem, parameters, state } = prepared;
  const options = trackerOptions(settings, problem.size);
  if (!range) {
    const equations = new Equations(problem, parameters);
    const scalesAt = (u: Float64Array): Float64Array => problem.scales(u, parameters);
    const origin = {
      equations,
      ...definedStart(equations, state ?? problem.guess(parameters), scalesAt, seededRandom(seed)),
    };
    const pairing = settings.kind === 'fixed-point' ? fixedPointPairing(model, problem.size) : undefined;
    return { ...prepared, origin, options, candidates: blendedCandidates(origin, options, seed, pairing) };
  }
  const varied = prepared.varied as Interval;
  const sweep = { parameter: varied.parameter, from: range.from, to: range.to };
  const p = parameters.map((value, k) => (k === sweep.parameter ? sweep.from : value));
  try {
    const { u } = findSolution(problem, state ?? bestGuess(problem, p), p, { varied, seed });
    const origin = { equations: new Equations(problem, p), start: u, scales: problem.scales(u, p, varied) };
    return { ...prepared, parameters: p, origin, options, sweep, candidates: sweptCandidates(origin, options, sweep) };
  } catch (error) {
    if (!(error instanceof ComputationError)) throw error;
    throw new ComputationError(`The homotopy has no start at ${range.name} = ${range.from}. ${error.message}`);
  }
}

/** |ρ| at a point of a run that leaves the model. The run drew one of the plan's maps: the one that the point fits best. */
export function homotopyResidual(
  { model, settings, start }: DiagramRequest,
  { state, parameters }: SavedPoint,
): number {
  const { set, seed, homotopy = {} } = settings;
  const { candidates } = planHomotopy({ model, set, seed, start }, homotopy);
  return Math.min(
    ...Array.from(candidates, ({ curve }) => maxNorm(new Equations(curve.homotopy, parameters).residual(state))),
  );
}

/** NAME=FROM:TO; or NAME, over its own range or else from 0 to 1. */
function parseSweep(text: string, model: AnyModel): { name: string; from: number; to: number } {
  const [, word = '', ends] = /^([^=]*)(?:=(.*))?$/s.exec(text) ?? [];
  const key = (name: string): string => (model.ignoresCase ? name.toLowerCase() : name);
  const parameter = model.parameters.find(({ name }) => key(name) === key(word.trim()));
  if (!parameter) {
    const kinds = ['zero', 'fixed-point', ...model.parameters.map(({ name }) => name)];
    throw new InputError(`"${word}" is neither a kind of homotopy nor a parameter. Choose from ${listed(kinds)}.`);
  }
  const { name, range = [0, 1] } = parameter;
  const [from, to, ...more] = ends === undefined ? range : ends.split(':').map(constantValue);
  if (Number.isFinite(from) && Number.isFinite(to) && more.length === 0) return { name, from, to };
  throw new InputError(`The homotopy "${text}" needs two finite numbers. Write NAME=FROM:TO, as in ${name}=0:1.`);
}

/** Reads each equation as x = f(x), in whatever order and on whichever side its unknown stands. */
function fixedPointPairing(model: AnyModel, size: number): Pairing | undefined {
  if (model.kind !== 'ode' || model.equations.length !== size || model.dynamics !== 'none') return undefined;
  const given = model.equations.flatMap(({ gives }) => gives ?? []);
  const partners = Int32Array.from(given, ({ unknown }) => unknown);
  return new Set(partners).size === size
    ? { partners, weights: Float64Array.from(given, ({ sign }) => sign) }
    : undefined;
}
