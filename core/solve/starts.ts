// Where a search starts: around the guess and the known roots, in no symmetric way, at many amplitudes.
import type { Root } from './deflation';
import { factoriseAt } from './newton';
import { type Equations, scaledMaxNorm } from './rounding';

type Random = () => number;

/** The `count`-th start. `centre` is the guess. */
export function randomStart(
  equations: Equations,
  centre: Root,
  roots: readonly Root[],
  count: number,
  random: Random,
): Float64Array {
  const choices = [centre, ...roots];
  const base = choices[Math.floor(((random() + 1) / 2) * choices.length)];
  return equations.problem.grid ? fieldStart(equations, base, random) : stateStart(equations, base, count, random);
}

function stateStart({ problem }: Equations, { u, sizes }: Root, count: number, random: Random): Float64Array {
  const sign = (): number => (random() < 0 ? -1 : 1);
  const together = 10 ** (2.5 * random() + 1);
  const kinds: ((value: number, size: number) => number)[] = [
    (value, size) => value + 3 * size * random(),
    (_, size) => size * 10 ** (1.5 * random()),
    (_, size) => sign() * size * together * 3 ** random(),
    (value, size) => value + 0.5 * size * random(),
    // Invariant planes, such as those on which a species is absent.
    (_, size) => (random() < 0 ? 0 : size * 10 ** random()),
    (_, size) => sign() * size * 10 ** (6 * random()),
    (value, size) => value + 10 * size * random(),
    (_, size) => size * 10 ** (5 * random() - 1),
  ];
  const start = u.map((value, j) => kinds[count % kinds.length](value, sizes[j]));
  for (const [j, period] of problem.periods ?? []) start[j] = (period * random()) / 2;
  return start;
}

function fieldStart(equations: Equations, { u, sizes }: Root, random: Random): Float64Array {
  const shape = equations.typicalSizes(sizes, sizes).map(() => random());
  factoriseAt(equations, u, sizes).solve(shape);
  const amplitude = (2 * 5 ** random()) / scaledMaxNorm(shape, sizes);
  return u.map((value, j) => value + amplitude * shape[j]);
}
