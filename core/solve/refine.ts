// A root of the equations on a grid is a solution only if finer grids have it too.
import { InputError } from '../errors';
import { separation } from './distance';
import type { Problem } from './problem';
import { exactRoot, rootAt } from './roots';
import { Equations } from './rounding';

/** A state, with the problem on whose grid it lies. */
export interface Placed {
  readonly problem: Problem;
  readonly u: Float64Array;
}

/** A root that moves further than this between two grids, relative to its size, is not the same solution. */
export const largestShift = 0.1;
/** No dense grid beyond this is built just to confirm a root. */
const mostDenseUnknowns = 3000;

/** The most unknowns of a grid that is searched, by the cost of a factorisation. */
const searchedSize = { line: 200, spectral: 650, sparse: 1200 };
/** Where the engine chooses, a line is searched on no fewer nodes than this: a coarse grid loses solutions. */
const leastSearchedLine = 48;
/** Likewise the nodes of all edges of a graph. */
const leastSearchedGraph = 64;

/** Whether the domain has two dimensions, so that the unknowns grow as the square of the resolution. */
export function isPlanar({ grid, size }: Problem): boolean {
  return grid !== undefined && !grid.onGraph && (grid.isPlanar ?? size > grid.resolution ** 2 / 2);
}

/** The grids of one problem at fixed parameters, each built once. */
export class Grids {
  private readonly built = new Map<number, Problem>();
  private readonly transfers = new Map<string, (u: Float64Array) => Float64Array>();

  constructor(
    readonly home: Problem,
    readonly p: Float64Array,
  ) {
    if (home.grid) this.built.set(home.grid.resolution, home);
  }

  /** Undefined if the problem refuses that resolution. */
  at(resolution: number): Problem | undefined {
    try {
      const problem = this.built.get(resolution) ?? this.home.grid?.at(resolution).problem;
      if (problem) this.built.set(resolution, problem);
      return problem;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** A grid on which many starts are cheap, and which, if it can, resolves the solutions that are known. */
  forSearch(known: readonly Placed[]): Problem {
    const { home } = this;
    const { grid, size } = home;
    if (!grid) return home;
    const dimension = isPlanar(home) ? 2 : 1;
    const most = searchedSize[grid.spacing !== null ? 'sparse' : dimension === 2 ? 'spectral' : 'line'];
    if (grid.onGraph) {
      // Half the points that give a solution all its digits are enough to find it.
      const needed = known.map(({ problem }) => Math.ceil((problem.grid?.resolution ?? 0) / 2));
      const wanted = Math.min(
        Math.max(...needed, (grid.resolution * leastSearchedGraph) / size),
        (grid.resolution * most) / size,
      );
      return (grid.isChosen && wanted > grid.resolution && this.at(Math.ceil(wanted))) || home;
    }
    const least = dimension === 1 ? leastSearchedLine : 0;
    const affordable = Math.max(dimension === 1 ? least : 12, grid.resolution * (most / size) ** (1 / dimension));
    const needed =
      dimension === 1 ? known.map(({ problem }) => problem.grid?.resolution ?? 0).filter((n) => n <= affordable) : [];
    const wanted = grid.isChosen ? Math.max(grid.resolution, least, ...needed) : grid.resolution;
    return this.at(wanted <= affordable ? wanted : 2 * Math.floor(affordable / 2)) ?? home;
  }

  place(u: Float64Array): Placed {
    const resolution = u.length === this.home.size ? undefined : this.home.grid?.resolutionOf?.(u.length);
    return { u, problem: (resolution !== undefined && this.at(resolution)) || this.home };
  }

  carry({ problem: from, u }: Placed, to: Problem): Float64Array {
    if (!from.grid || !to.grid || from.grid.resolution === to.grid.resolution) return u;
    const key = `${from.grid.resolution} ${to.grid.resolution}`;
    const transfer = this.transfers.get(key) ?? from.grid.at(to.grid.resolution).transfer;
    this.transfers.set(key, transfer);
    return transfer(u);
  }

  /** The root on another grid to which this one leads, and how far it has moved, relative to its size. */
  solveOn(placed: Placed, problem: Problem): (Placed & { readonly shift: number }) | undefined {
    if (problem === placed.problem) return { ...placed, shift: 0 };
    const equations = new Equations(problem, this.p);
    const { u: start, sizes } = rootAt(equations, this.carry(placed, problem));
    const u = exactRoot(equations, start, sizes);
    return u && { problem, u, shift: separation(problem, sizes, start, u) };
  }

  /** The root on a grid that resolves it, or on the user's own; undefined if it belongs to its grid alone. */
  refine(root: Placed): Placed | undefined {
    const { home } = this;
    if (!home.grid) return root;
    const first = home.grid.isChosen && root.problem.size >= home.size ? root : this.solveOn(root, home);
    const limit = first && this.climb(first);
    if (!limit || home.grid.isChosen) return limit;
    const { sizes } = rootAt(new Equations(home, this.p), first.u);
    return separation(home, sizes, first.u, this.carry(limit, home)) < largestShift ? first : undefined;
  }

  /** Solves on ever finer grids, until one resolves the root and two agree as well as their errors promise. */
  private climb(root: Placed & { readonly shift?: number }): Placed | undefined {
    let current = root;
    // A large grid is dear to exceed, so its agreement with the searched one will do.
    let isConfirmed = root.problem.size > searchedSize.sparse && (root.shift ?? Infinity) < largestShift;
    for (let doubts = 0, lastShift = Infinity; current.problem.grid && doubts < 2;) {
      const { grid } = current.problem;
      const { finer, resolved = true, error = 1 } = grid.assess?.(current.u, this.p) ?? {};
      const isExact = error < (isPlanar(current.problem) ? 1e-7 : 1e-13);
      const isLast = finer === undefined && resolved;
      if (isLast && (isConfirmed || isExact)) return current;
      const other = this.at(finer ?? Math.ceil(1.5 * grid.resolution));
      if (!other || (finer === undefined && grid.spacing === null && other.size > mostDenseUnknowns))
        return resolved ? current : undefined;
      const next = this.solveOn(current, other);
      if (!next) return undefined;
      isConfirmed = next.shift < Math.min(largestShift, Math.max(1e-3, 300 * error));
      if (isLast && isConfirmed) return current;
      if (!resolved || (!isConfirmed && (finer === undefined || next.shift > lastShift / 4))) doubts++;
      if (isLast && grid.isChosen) return undefined;
      [current, lastShift] = [next, next.shift];
    }
    return undefined;
  }
}
