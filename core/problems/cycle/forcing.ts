// A periodically forced model, seen at any phase of its forcing.
import { InputError } from '../../errors';
import type { Model } from '../../language/model';
import { type Interval, parametersWithin } from '../../solve/problem';
import { findLaws } from '../ode/find-laws';
import { type Anchor, holdLaws } from '../ode/hold-laws';
import { OdeProblem } from '../ode/ode-problem';
import { derivedModel } from '../ode/steady-model';
import { rangeFractions } from '../ode/steady-problem';
import { breaksOf, findPeriod, type ForcingPeriod, type Probe, withTime } from './forcing-period';

export interface Forcing extends ForcingPeriod {
  /** The time is its last parameter, and its conservation laws are held. */
  readonly clocked: Model;
  /** The time at phase 0. */
  readonly start: number;
  /** The phases at which the forcing jumps or has a corner, whatever the varied parameter. */
  readonly breaks: readonly number[];
  readonly typicalSizes: Float64Array;
}

/** A phase at which a forcing is unlikely to vanish. */
const GENERIC_PHASE = 0.1372;

/** The equations frozen at one phase. Their steady states mean nothing: it stands for the model where none are sought. */
export class ForcedProblem extends OdeProblem {
  constructor(
    readonly forcing: Forcing,
    typical: Float64Array,
  ) {
    super(modelOver(forcing, 1), typical);
  }
}

/** The model in its own parameters, whose `setTime` takes a share of so many periods of the forcing. */
export function modelOver(
  { clocked, start, period, periodSlope }: Omit<Forcing, 'typicalSizes'>,
  turns: number,
): Model {
  const clock = clocked.parameters.length - 1;
  const timed = new Float64Array(clock + 1);
  const rates = new Float64Array(clocked.unknowns.length);
  let phase = GENERIC_PHASE;
  const at = (p: Float64Array, when = phase): Float64Array => {
    for (let k = 0; k < clock; k++) timed[k] = p[k];
    timed[clock] = start + when * period(p);
    return timed;
  };
  return derivedModel(clocked, {
    parameters: clocked.parameters.slice(0, clock),
    setTime: (share) => void (phase = share * turns),
    initial: (p, out) => clocked.initial(at(p, 0), out),
    residual: (u, p, out) => clocked.residual(u, at(p), out),
    jacobian: (u, p, out) => clocked.jacobian(u, at(p), out),
    parameterDerivative(u, p, parameter, out) {
      clocked.parameterDerivative(u, at(p), parameter, out);
      const delay = phase * periodSlope(p, parameter);
      if (delay === 0) return;
      clocked.parameterDerivative(u, timed, clock, rates);
      for (let i = 0; i < rates.length; i++) out[i] += delay * rates[i];
    },
    secondDerivative: (u, p, a, b, out) => clocked.secondDerivative(u, at(p), a, b, out),
    thirdDerivative: (u, p, a, b, c, out) => clocked.thirdDerivative(u, at(p), a, b, c, out),
    termSizes: (u, p, out) => clocked.termSizes(u, at(p), out),
    measure: (u, p, out) => clocked.measure(u, at(p), out),
    denominators: (u, p) => clocked.denominators(u, at(p)),
    kinks: (u, p) => clocked.kinks(u, at(p)),
  });
}

function refuseEndlessPeriod({ clocked }: Probe, { period }: ForcingPeriod, p: Float64Array, varied: Interval): void {
  const along = (share: number): number => period(parametersWithin(p, { ...varied, second: undefined }, share));
  // Where a frequency passes through 0 its period has a pole, and so leaves the values between those at the ends.
  const [low, middle, high] = [0, 0.5, 1].map(along);
  const isBetween = (a: number, b: number, c: number): boolean =>
    b >= Math.min(a, c) * (1 - 1e-9) && b <= Math.max(a, c) * (1 + 1e-9);
  const shares = Array.from({ length: 31 }, (_, k) => along((k + 1) / 32));
  if (low * middle * high > 0 && low + high < Infinity && shares.every((each) => isBetween(low, each, high))) return;
  const { name } = clocked.parameters[varied.parameter];
  throw new InputError(
    `The frequency or the period of the forcing reaches 0 as ${name} goes from ${varied.low} to ${varied.high}. Give a range that stays clear of that.`,
  );
}

/** The breaks that stay in place. A corner that moves is left to the mesh, but Newton's method cannot see a jump move. */
function fixedBreaks({ clocked, timing, start, parameterSets }: Probe, { period }: ForcingPeriod): number[] {
  const [jumps, corners] = [timing.jumps, timing.corners].map((switches) => {
    const [first, ...others] = parameterSets.slice(0, 3).map((p) => breaksOf(switches, p, start, period(p)));
    const stays = (phase: number): boolean => others.every((all) => all.some((each) => Math.abs(each - phase) < 1e-11));
    return { fixed: first.filter(stays), moves: !first.every(stays) };
  });
  if (!jumps.moves) return [...jumps.fixed, ...corners.fixed].sort((a, b) => a - b);
  throw new InputError(
    'The forcing jumps at a phase that moves with the varied parameter, which cycles cannot follow. ' +
      'Keep each jump at a fixed share of the period, or smooth it, as with tanh(20*sin(omega*t)).',
    clocked.timeDependence,
  );
}

/** `clocked` is a flow read with its clock, and p its parameters without the time. */
export function forcedProblem(
  clocked: Model,
  p: Float64Array,
  varied?: Interval,
  anchor?: Anchor,
): { problem: ForcedProblem; remarks: readonly string[] } {
  const start = clocked.clock?.start ?? 0;
  const parameterSets = varied ? rangeFractions.map((fraction) => parametersWithin(p, varied, fraction)) : [p];
  const first = withTime(parameterSets[0], start);
  const free = new OdeProblem(clocked, first);
  const guess = free.guess(withTime(p, start));
  const probe = { clocked, timing: clocked.timing(), start, sizes: free.scales(guess, first), parameterSets };
  const found = findPeriod(probe);
  for (const each of [varied, varied?.second]) if (each) refuseEndlessPeriod(probe, found, p, each);
  const breaks = fixedBreaks(probe, found);

  // A law must hold throughout the period, with coefficients that stand still.
  const phases = [
    GENERIC_PHASE,
    0.4142,
    0.7321,
    ...breaks.map((phase, k) => (phase + (breaks[k + 1] ?? breaks[0] + 1)) / 2),
  ];
  const timedSets = parameterSets.flatMap((each) =>
    phases.map((phase) => withTime(each, start + phase * found.period(each))),
  );
  const laws = findLaws(clocked, free, timedSets).filter(
    ({ slopes }) =>
      !slopes || timedSets.every((each) => slopes(each, p.length).every((slope) => Math.abs(slope) < 1e-12)),
  );
  const timedAnchor = anchor && { ...anchor, parameters: withTime(anchor.parameters, start) };
  const held =
    laws.length > 0 ? holdLaws(clocked, laws, withTime(p, start), timedAnchor, varied?.parameter) : undefined;
  const forcing = { ...found, clocked: held?.model ?? clocked, start, breaks };
  const typicalSizes = new OdeProblem(modelOver(forcing, 1), p).scales(guess, p, varied);
  return {
    problem: new ForcedProblem({ ...forcing, typicalSizes }, parameterSets[0]),
    remarks: held?.descriptions ?? [],
  };
}
