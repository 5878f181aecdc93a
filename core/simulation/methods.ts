// From a method's name to the march that carries it out.
import { addScaled } from '../linear/vector';
import { DormandPrince } from './dormand-prince';
import { adaptiveMarch, constantMarch, type March } from './march';
import { Radau } from './radau';
import { crankNicolson, imex, leapfrog } from './schemes';
import { byHalving, type Scheme, type Stepper } from './stepper';
import type { Slopes } from './slopes';
import type { System } from './system';

export type Method = 'explicit' | 'stiff' | 'imex' | 'crank-nicolson' | 'leapfrog';

export const isAdaptive = (method: Method): method is 'explicit' | 'stiff' =>
  method === 'explicit' || method === 'stiff';

export interface Timing {
  readonly until: number;
  /** The mean time between frames. */
  readonly span: number;
  /** The longest step of an adaptive method, and the only one of any other. */
  readonly step?: number;
}

/** A system on one grid, with what the methods need besides. */
export interface Setting {
  readonly system: System;
  readonly slopes: Slopes;
  readonly start: Float64Array;
  /** 1 for each entry of the state that is a velocity. */
  isVelocity(): Uint8Array;
}

export interface Integration {
  readonly march: March;
  /** What estimates the error of a step: always there for an adaptive march, and as a check for a constant one. */
  readonly stepper?: Stepper;
}

function schemeOf(method: Method, { system, slopes, start, isVelocity }: Setting): Scheme {
  if (method === 'leapfrog') return leapfrog(system, slopes, isVelocity());
  return method === 'imex' ? imex(system, start) : crankNicolson(system);
}

export function integration(method: Method, setting: Setting, { until, span, step }: Timing): Integration {
  const { system, slopes } = setting;
  const adaptive = (stepper: Stepper, longest?: number): Integration => ({
    stepper,
    march: adaptiveMarch(system, stepper, span, until, longest),
  });
  if (system.problem.dynamics === 'map') return { march: iteration(setting) };
  if (isAdaptive(method))
    return adaptive(method === 'stiff' ? new Radau(system) : new DormandPrince(system, slopes), step);
  const scheme = schemeOf(method, setting);
  if (step === undefined) return adaptive(byHalving(system, scheme));
  const cause = (time: string): string =>
    `The solution blows up near t = ${time}, or the step is too long for it. Try a shorter step, or give none.`;
  return { stepper: byHalving(system, scheme), march: constantMarch(system, scheme, step, cause) };
}

function iteration({ system, slopes }: Setting): March {
  const advance = (time: number, u: Float64Array): Float64Array =>
    slopes.consistent(time + 1, addScaled(system.differential(system.rate(time, u)), 1, u));
  const cause = (time: string): string =>
    `The orbit blows up or leaves the map's domain after ${time} iterations. Take fewer, or change the start.`;
  return constantMarch(system, { advance }, 1, cause);
}
