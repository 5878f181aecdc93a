// Where a diagram is searched for disconnected branches, and how hard.
import { InputError } from '../errors';
import { LARGE_SIZE } from '../solve/newton-chord';
import type { Interval } from '../solve/problem';
import type { DiagramSettings } from './requests';

/** By the number of unknowns. A large problem is searched only when the user asks. */
export function defaultSearchBudget(size: number): { values: number; tries: number } {
  if (size <= 12) return { values: 9, tries: 16 };
  if (size <= 300) return { values: 5, tries: 10 };
  return { values: size < LARGE_SIZE ? 3 : 0, tries: 6 };
}

/**
 * The values of `at` first, since every solution is wanted there. The others come from the golden-ratio sequence,
 * which stays evenly spread however far it is continued, and avoids the round numbers where bifurcations tend to lie.
 */
export function planSearch(
  size: number,
  { low, high }: Interval,
  settings: DiagramSettings,
  done: readonly number[] = [],
): { values: number[]; tries: number } {
  const usual = defaultSearchBudget(size);
  const { searchValues: count = usual.values, searchTries: tries = usual.tries, at = [] } = settings;
  if (!(Number.isInteger(count) && count >= 0 && count <= 1000 && Number.isInteger(tries) && tries >= 1)) {
    throw new InputError('The search takes 0 to 1000 values, and at least 1 try at each.');
  }
  const values = settings.searchValues === undefined && count === 0 ? [] : [...new Set(at)];
  const wanted = values.length + count;
  for (let k = 0; values.length < wanted; k++) {
    const value = low + (high - low) * ((0.9549 + (k * (Math.sqrt(5) - 1)) / 2) % 1);
    if (!done.includes(value)) values.push(value);
  }
  return { values, tries };
}
