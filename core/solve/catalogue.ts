// The solutions that a search has found, and the judge of each new candidate.
import { Deflation, type Root } from './deflation';
import type { Interval, Problem } from './problem';
import { Grids, type Placed } from './refine';
import { exactRoot, isSameRoot, neighbourOnFamily, rootAt } from './roots';
import { Equations } from './rounding';

const mostSolutions = 40;

export class Catalogue {
  readonly equations: Equations;
  readonly centre: Root;
  readonly deflation: Deflation;
  private readonly grids: Grids;
  private count = 0;
  private hasContinuum = false;

  constructor(
    problem: Problem,
    p: Float64Array,
    known: readonly Float64Array[],
    private readonly varied?: Interval,
  ) {
    this.grids = new Grids(problem, p);
    this.equations = new Equations(problem, p);
    this.centre = rootAt(this.equations, problem.guess(p), varied);
    this.deflation = new Deflation(problem);
    for (const u of known) {
      const placed = this.grids.place(u);
      const here = this.grids.solveOn(placed, problem);
      this.deflation.roots.push(
        rootAt(this.equations, here?.isNear ? here.u : this.grids.carry(placed, problem), varied),
      );
    }
  }

  get isFull(): boolean {
    return this.count >= mostSolutions;
  }

  admit(near: Float64Array): Placed[] {
    const { equations, deflation } = this;
    const u = exactRoot(equations, near, this.centre.sizes);
    if (!u || deflation.roots.some((root) => isSameRoot(equations, root, u))) return [];
    const root = rootAt(equations, u, this.varied);
    deflation.roots.push(root);
    if (neighbourOnFamily(equations, root)) {
      if (this.hasContinuum) return [];
      this.hasContinuum = true;
    }
    const solution = this.grids.refine({ problem: equations.problem, u });
    if (solution) this.count++;
    return solution ? [solution] : [];
  }
}
