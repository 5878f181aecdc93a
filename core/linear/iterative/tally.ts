/** The work of iterative solvers. Any number of them may add to one tally. */
export interface IterationTally {
  /** Right sides that the solvers were given. */
  solves: number;
  /** Those of them that the sparse LU had to solve. */
  fallbacks: number;
  /** Why it first had to. */
  reason?: string;
  /** Runs of the iteration. A solve takes one, and the first with each matrix up to three. */
  runs: number;
  /** Of all runs together. GMRES counts its Arnoldi steps. */
  iterations: number;
  /** The iterations of the longest run. */
  longestRun: number;
}

export function emptyTally(): IterationTally {
  return { solves: 0, fallbacks: 0, runs: 0, iterations: 0, longestRun: 0 };
}

/** A sentence for the user, if the sparse LU was needed. */
export function fallbackWarning({ solves, fallbacks, reason }: IterationTally): string | undefined {
  if (fallbacks === 0) return undefined;
  return `The sparse LU replaced the iterative solver in ${fallbacks} of ${solves} linear solves, because ${reason}.`;
}
