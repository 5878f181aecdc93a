/** With the indices and the unused corners of the panels. */
const BYTES_PER_ENTRY = 11;

/** Entries of L + U after nested dissection, fitted to stencils without corners; a full box has 1.6 times as many. */
function factorEntries(size: number, dimensions: number, reach: number): number {
  if (dimensions <= 1) return size * (3 * reach + 1);
  if (dimensions === 2) return size * reach ** 2 * Math.max(10, 4 * Math.log2(size / reach ** 2) - 8);
  return 9 * reach ** 2 * size ** (4 / 3);
}

/**
 * About how many bytes one real factorisation takes, for `size` unknowns on a grid of so many dimensions, when an
 * equation involves nodes up to `reach` steps away (1 for the 5-point stencil, 2 for the 13-point one) and each node
 * has `fields` unknowns. A complex factorisation takes four times as much. Two of each kind may be in
 * memory at once.
 */
export function estimateFactorBytes(size: number, dimensions: number, reach = 1, fields = 1): number {
  const entries = fields ** 2 * factorEntries(size / fields, dimensions, reach);
  return BYTES_PER_ENTRY * Math.min(entries, size ** 2);
}
