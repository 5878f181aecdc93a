/** Entries of L + U after nested dissection of a grid, with separators `reach` lines wide. */
function factorEntries(size: number, dimensions: number, reach: number): number {
  if (dimensions <= 1) return size * (3 * reach + 1);
  if (dimensions === 2) return size * reach ** 2 * Math.max(10, 7.75 * Math.log2(size / reach ** 2) - 40);
  return 16 * reach ** 2 * size ** (4 / 3);
}

/**
 * About how many bytes one real factorisation takes, for `size` unknowns on a grid of so many dimensions, when an
 * equation involves nodes up to `reach` steps away (1 for the 5-point stencil, 2 for the 13-point one) and each node
 * has `fields` unknowns. A complex factorisation takes four times as much. It is meant for refusing a grid before any work.
 */
export function estimateFactorBytes(size: number, dimensions: number, reach = 1, fields = 1): number {
  const entries = fields ** 2 * factorEntries(size / fields, dimensions, reach);
  return Float64Array.BYTES_PER_ELEMENT * Math.min(entries, size ** 2);
}
