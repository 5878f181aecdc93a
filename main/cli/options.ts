// Reads the values of options.
import type { Assignments, DiagramSettings, TrackerSettings } from '../../core/analyses/requests';
import { InputError } from '../../core/errors';
import { constantValue } from '../../core/language/constant-value';
import { listed } from '../../core/language/wording';
import { splittings } from '../../core/solve/newton-krylov/time-step';

type Words = 'run' | 'branch' | 'seed' | 'from' | 'point' | 'maxStep' | 'maxPoints' | 'maxBranches' | 'x' | 'y';
type MoreWords =
  | 'table'
  | 'view'
  | 'name'
  | 'colour'
  | 'method'
  | 'count'
  | 'port'
  | 'grids'
  | 'tries'
  | 'searchValues'
  | 'searchTries'
  | 'follow';
type SimulationWords = 'until' | 'step' | 'tolerance' | 'frames' | 'nudge' | 'after' | 'simulation';
type DensityWords = 'order' | 'level' | 'moments' | 'margin' | 'columns' | 'decimal' | 'study';
type HomotopyWords = 'homotopy' | 'tracker' | 'linear' | 'arcTolerance' | 'answerTolerance' | 'maxSteps';
type Lists = 'first' | 'append' | 'vary' | 'set' | 'at' | 'output';
type Flags = 'json' | 'switch' | 'search' | 'cycles' | 'stability' | 'labels' | 'hidden' | 'deleted' | 'mode' | 'all';

/** The options of any command, as they were typed. */
export type Options = Readonly<
  Partial<
    Record<HomotopyWords | DensityWords | Words | MoreWords | SimulationWords, string> &
      Record<Lists, readonly string[]> &
      Record<'scaling' | 'projective' | 'curve' | 'spaceTime' | 'closeUp' | 'multipliers' | Flags, boolean> & {
        secular: string | true;
        phasePlane: string | true;
        jacobianFree: string | boolean;
      }
  >
>;

export const optionError = (option: string, text: string, cause: string): InputError =>
  new InputError(`${option} ${text}: ${cause}`);

/** `part` is the number within the option's whole text. */
export function parseNumber(option: string, text: string, part = text): number {
  const value = /^-?\d+(\.\d+)?$/.test(part) ? Number(part) : constantValue(part);
  if (Number.isFinite(value)) return value;
  throw optionError(option, text, `"${part}" is not a finite number. Write one such as -1.5, 1e-3, 8/3 or 2*pi.`);
}

export const parseOptional = (option: string, text?: string): number | undefined =>
  text === undefined ? undefined : parseNumber(option, text);

export function parseWhole(option: string, text?: string, least = 1, most = 2 ** 31 - 1): number | undefined {
  if (text === undefined) return undefined;
  const value = parseNumber(option, text);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw optionError(option, text, `give a whole number from ${least} to ${most}.`);
}

export function parseChoice<Name extends string>(
  option: string,
  text: string | undefined,
  names: readonly Name[],
): Name | undefined {
  const found = names.find((name) => name === text);
  if (text !== undefined && !found) throw optionError(option, text, `choose ${listed(names, ' or ')}.`);
  return found;
}

export const parseSeed = ({ seed }: Options): number | undefined => parseWhole('--seed', seed, 0, 2 ** 32 - 1);

export function parseGrids({ grids }: Options): number[] | undefined {
  if (grids === undefined) return undefined;
  if (/^\s*\d+(\s*,\s*\d+)*\s*$/.test(grids)) return grids.split(',').map(Number);
  throw optionError('--grids', grids, 'give whole numbers with commas between them, as in --grids 100,120,141.');
}

function splitAtEquals(text: string): [name: string, value?: string] {
  const at = text.indexOf('=');
  return at < 0 ? [text.trim()] : [text.slice(0, at).trim(), text.slice(at + 1)];
}

/** NAME, or NAME=LO:HI. */
export function parseRange(option: string, text: string): { name: string; low?: number; high?: number } {
  const [name, range] = splitAtEquals(text);
  const ends = range?.split(':');
  if (!name || name.includes(':') || (ends && ends.length !== 2)) {
    throw optionError(option, text, `write NAME=LO:HI, as in ${option} rho=0:30, or the name alone.`);
  }
  if (!ends) return { name };
  const [low, high] = ends.map((end) => parseNumber(option, text, end)).sort((a, b) => a - b);
  if (low === high) throw optionError(option, text, 'the range is empty. Give two ends that differ.');
  if (!Number.isFinite(high - low)) throw optionError(option, text, 'the range is too wide. Give a narrower one.');
  return { name, low, high };
}

export function parseAssignments({ set = [] }: Options): Assignments {
  return set.map((text) => {
    const [name, value] = splitAtEquals(text);
    if (!name || value === undefined || value.includes('=')) {
      throw optionError('--set', text, 'write NAME=VALUE, as in --set beta=8/3, once for each parameter.');
    }
    return [name, parseNumber('--set', text, value)];
  });
}

function parseStep(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const step = parseNumber('--max-step', text);
  if (step > 0 && step <= 1) return step;
  throw optionError('--max-step', text, "give a fraction of the diagram's size, above 0 and at most 1.");
}

export const parseTracking = (options: Options): TrackerSettings => ({
  tracker: options.tracker,
  linear: options.linear,
  arcTolerance: parseOptional('--arc-tolerance', options.arcTolerance),
  answerTolerance: parseOptional('--answer-tolerance', options.answerTolerance),
  maxSteps: parseWhole('--max-steps', options.maxSteps),
});

function parseHomotopy(options: Options): DiagramSettings['homotopy'] {
  const [kind, tracking] = [options.homotopy, parseTracking(options)];
  if (kind !== undefined && (options.vary ?? options.at))
    throw new InputError('A homotopy varies its own λ. Leave out --vary and --at, or write --homotopy NAME=FROM:TO.');
  if (kind !== undefined) return { kind, ...tracking };
  if (Object.values(tracking).every((value) => value === undefined)) return undefined;
  throw new InputError('A tracker and its settings need a homotopy, as in --homotopy zero.');
}

/** The settings that the options name, and no others, so that they can be laid over a project's. */
export function parseSettings(options: Options): DiagramSettings {
  const { jacobianFree } = options;
  const settings: DiagramSettings = {
    vary: options.vary?.map((text) => parseRange('--vary', text)),
    set: options.set && parseAssignments(options),
    at: options.at?.map((text) => parseNumber('--at', text)),
    switchBranches: options.switch,
    search: options.search,
    searchValues: parseWhole('--search-values', options.searchValues, 0, 1000),
    searchTries: parseWhole('--search-tries', options.searchTries),
    cycles: options.cycles,
    stability: options.stability,
    jacobianFree:
      typeof jacobianFree === 'string' ? parseChoice('--jacobian-free', jacobianFree, splittings) : jacobianFree,
    seed: parseSeed(options),
    maxStep: parseStep(options.maxStep),
    maxPoints: parseWhole('--max-points', options.maxPoints),
    maxBranches: parseWhole('--max-branches', options.maxBranches),
    homotopy: parseHomotopy(options),
  };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}

/** A project's parameter values, less those that the options give anew, then the options' own. */
export const overriding = (saved: Assignments, given: Assignments): Assignments => [
  ...saved.filter(([name]) => !given.some(([other]) => other === name)),
  ...given,
];
