// The paths of one homotopy as a table that several threads can fill. A path's end depends on its number alone.
import { endings, followPath, type PathEnd } from './path';
import type { ScaledSystem } from './scaling';
import { TotalDegreeHomotopy } from './total-degree';
import { Tracker } from './tracker';

export interface PathPlan {
  readonly system: ScaledSystem;
  readonly seed: number;
  readonly projective: boolean;
  readonly strictness: number;
}

/** Plain data, whose arrays are shared between threads. */
export interface PathTable extends PathPlan {
  /** For each path 0, or 1 + the index of its ending; then the number of the next path that nobody has taken. */
  readonly states: Int32Array;
  /** For each path its root, errors and blur. */
  readonly rows: Float64Array;
}

/** Given by a host that has threads: sets them to `fillTable`, and returns the way to dismiss them. */
export type Recruiting = (table: PathTable) => () => void;

/** Less work than this, in milliseconds, would be over before another thread was up to speed. */
const WORTHWHILE = 600;
/** The first paths are slow while the code is being compiled, and say little of the rest. */
const WARM_UP = 120;

export const trackerFor = ({ system, seed }: PathPlan): Tracker => new Tracker(new TotalDegreeHomotopy(system, seed));

function fillRow(table: PathTable, tracker: Tracker, path: number): void {
  const { kind, x, errors, blur } = followPath(tracker, path, table.projective, table.strictness);
  const n = tracker.homotopy.size;
  const row = table.rows.subarray(path * (3 * n + 1));
  row.set(x);
  row.set(errors, 2 * n);
  row[3 * n] = blur;
  Atomics.store(table.states, path, 1 + endings.indexOf(kind));
}

/** Takes paths until none is left, and yields the number of each. */
export function* fillTable(table: PathTable, tracker = trackerFor(table)): Generator<number> {
  const count = table.states.length - 1;
  for (let path; (path = Atomics.add(table.states, count, 1)) < count; yield path) fillRow(table, tracker, path);
}

/** Yields how many paths have been taken. */
export function* followAllPaths(plan: PathPlan, count: number, recruit?: Recruiting): Generator<number, PathEnd[]> {
  const n = plan.system.programs.length;
  const Memory = recruit ? SharedArrayBuffer : ArrayBuffer;
  const states = new Int32Array(new Memory(4 * (count + 1)));
  const table = { ...plan, states, rows: new Float64Array(new Memory(8 * count * (3 * n + 1))) };
  const tracker = trackerFor(plan);
  const began = performance.now();
  let dismiss: (() => void) | undefined;
  try {
    for (const path of fillTable(table, tracker)) {
      const elapsed = performance.now() - began;
      if (elapsed > WARM_UP && elapsed * (count / (path + 1) - 1) > WORTHWHILE) dismiss ??= recruit?.(table);
      yield path + 1;
    }
    // To do another thread's last path again takes no longer than to wait for it, and that thread may have died.
    for (let path = 0; path < count; path++) if (Atomics.load(states, path) === 0) fillRow(table, tracker, path);
  } finally {
    dismiss?.();
  }
  return Array.from({ length: count }, (_, path) => {
    const row = table.rows.subarray(path * (3 * n + 1));
    return {
      kind: endings[states[path] - 1],
      x: row.slice(0, 2 * n),
      errors: row.slice(2 * n, 3 * n),
      blur: row[3 * n],
    };
  });
}
