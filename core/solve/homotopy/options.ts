import { InputError } from '../../errors';
import { parseLinearSolver, type LinearSolverChoice } from '../../linear/iterative/choice';

/** How a homotopy's curve is followed. Everything may be left out. */
export interface TrackerSettings {
  /** ode, normal-flow (the default) or augmented. */
  readonly tracker?: string;
  /** dense, lu for the sparse factorisation, or an iterative solver. By default it suits the size. */
  readonly linear?: string;
  /** Along the curve, and at its end. Each is both absolute and relative. */
  readonly arcTolerance?: number;
  readonly answerTolerance?: number;
  readonly maxSteps?: number;
}

export const trackerNames = ['ode', 'normal-flow', 'augmented'] as const;

export interface TrackerOptions extends Required<Omit<TrackerSettings, 'tracker' | 'linear'>> {
  readonly tracker: (typeof trackerNames)[number];
  /** `direct` is the factorisation that the linearisation chooses. */
  readonly linear: 'dense' | 'direct' | LinearSolverChoice;
  /** Fill in each step: for the true length, the turning points and a smooth picture. */
  readonly surveys: boolean;
}

const denseSize = { usual: 100, most: 2000 };

/** The settings for a problem of this size, checked and with their defaults. */
export function trackerOptions(settings: TrackerSettings, size: number): TrackerOptions {
  const { arcTolerance = 1e-8, maxSteps = size > 500 ? 2000 : 20_000 } = settings;
  const { answerTolerance = Math.min(1e-10, arcTolerance) } = settings;
  const tracker = trackerNames.find((name) => name === (settings.tracker ?? 'normal-flow'));
  if (!tracker)
    throw new InputError(`There is no tracker "${settings.tracker}". Choose from ${trackerNames.join(', ')}.`);
  for (const tolerance of [arcTolerance, answerTolerance])
    if (!(tolerance >= 1e-14 && tolerance <= 0.01))
      throw new InputError(`A tracker's tolerance must be from 1e-14 to 0.01, not ${tolerance}.`);
  if (!(Number.isInteger(maxSteps) && maxSteps >= 1))
    throw new InputError(`The limit on steps must be a whole number, 1 or more, not ${maxSteps}.`);
  return { tracker, linear: algebra(settings.linear, size), arcTolerance, answerTolerance, maxSteps, surveys: true };
}

function algebra(name: string | undefined, size: number): TrackerOptions['linear'] {
  if (name === undefined) return size <= denseSize.usual ? 'dense' : 'direct';
  if (name !== 'dense') return parseLinearSolver(name);
  if (size <= denseSize.most) return name;
  throw new InputError(`Dense tracking takes ${denseSize.most} unknowns at most, and there are ${size}. Choose lu.`);
}
