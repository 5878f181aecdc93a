import { ComputationError } from '../errors';
import type { Problem } from '../solve/problem';

/** The resolution whose states have this length: that of a problem already `made`, or else the one `sought`. */
export function findResolution(made: readonly Problem[], length: number, sought: () => number | undefined): number {
  const found = made.find(({ size }) => size === length)?.grid?.resolution ?? sought();
  if (found === undefined) throw new ComputationError(`No grid of this model has ${length} unknowns.`);
  return found;
}
