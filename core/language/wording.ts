import { displayName } from './display-name';

/** The fewest insertions, deletions, replacements and swaps of neighbours that turn one word into another. */
function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] && i > 1) row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length];
}

function drawnAs(name: string): string {
  const { base, subscript } = displayName(name);
  return (base + subscript).toLowerCase();
}

/** The candidate that `word` is most likely a slip for, if any is near enough. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  const drawn = drawnAs(word);
  let best: string | undefined;
  let bound = word.length === 1 ? 1 : word.length < 6 ? 2 : 3;
  for (const candidate of candidates) {
    if (drawnAs(candidate) === drawn) return candidate;
    if (word.length > 32 || Math.abs(candidate.length - word.length) >= bound) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < bound) [best, bound] = [candidate, distance];
  }
  return best;
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function listed(names: readonly string[], separator = ', '): string {
  return (names.length > 8 ? [...names.slice(0, 6), '…', names[names.length - 1]] : names).join(separator);
}
