// Numbers as people type them, and round ranges.

const decimal = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Reads a decimal or a fraction such as 8/3; null for anything else. */
export function parseNumber(text: string): number | null {
  const parts = text
    .replaceAll('−', '-')
    .split('/')
    .map((part) => part.trim());
  if (parts.length > 2 || !parts.every((part) => decimal.test(part))) return null;
  const value = Number(parts[0]) / Number(parts[1] ?? 1);
  return Number.isFinite(value) ? value : null;
}

/** The least of 1, 2 and 5 times a power of ten that is at least `size`. */
export function roundUp(size: number): number {
  const power = Math.floor(Math.log10(size));
  return (
    [1, 2, 5].map((digit) => Number(`${digit}e${power}`)).find((round) => round >= size) ?? Number(`1e${power + 1}`)
  );
}

/** A round range that holds the value well inside it, and keeps to its sign. */
export function suggestRange(value: number): readonly [number, number] {
  if (value === 0 || !Number.isFinite(value)) return [-1, 1];
  const reach = roundUp(2 * Math.abs(value));
  return value > 0 ? [0, reach] : [-reach, 0];
}

/** Likewise, but short of 0, where a rate or a capacity often leaves a model without meaning. */
export function suggestRangeOffZero(value: number): readonly [number, number] {
  const [low, high] = suggestRange(value);
  return [low || Number((high / 20).toPrecision(2)), high || Number((low / 20).toPrecision(2))];
}

export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

/** A rule for a NumberField. */
export const wholeFrom = (least: number): { holds: (value: number) => boolean; words: string } => ({
  holds: (value) => Number.isSafeInteger(value) && value >= least,
  words: `a whole number, at least ${least}`,
});
