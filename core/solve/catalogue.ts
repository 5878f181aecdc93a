// The solutions that a search has found, and the judge of each new candidate.
import type { Factorisation } from '../linear/linearisation';
import { addScaled, scale } from '../linear/vector';
import { deflatedSolve, Deflation, type Root } from './deflation';
import { lengthOf, separation, withinOneTurn } from './distance';
import { factoriseAt } from './newton';
import type { Interval, Problem } from './problem';
import { Grids, largestShift, type Placed } from './refine';
import { relaxed } from './relaxation';
import { continuumKind, exactRoot, isAsymptote, isSameRoot, rootAt } from './roots';
import { Equations, roundingLevel, scaledMaxNorm } from './rounding';
import { images } from './symmetry';
import type { Multiplier } from './trust-region';

export interface Solution extends Placed {
  /** Copies under a symmetry share a family; these count from 1. */
  readonly family: number;
}

export class Catalogue {
  /** The equations on the grid that is searched, which need not be that of any solution. */
  readonly equations: Equations;
  /** The guess. */
  readonly centre: Root;
  /** Every root met on that grid, the false ones too. */
  readonly deflation: Deflation;
  /** Those among them that are solutions, one of each family. */
  readonly originals: Root[] = [];
  /** Multiples and means of solutions, which may be near others. */
  readonly leads: Float64Array[] = [];
  readonly solutions: Solution[] = [];
  /** How many roots belonged to the grid alone. */
  dropped = 0;
  /** The solutions that stand for continuous families, each with its norm if that is the same all along the family. */
  readonly continua: { readonly family: number; readonly norm?: number }[] = [];

  private readonly grids: Grids;
  private readonly preconditioner?: Factorisation;
  /** How many of the originals are known to be isolated or not. */
  private examined = 0;
  private attempts = 0;

  constructor(
    problem: Problem,
    p: Float64Array,
    known: readonly Float64Array[],
    private readonly varied?: Interval,
  ) {
    const grids = (this.grids = new Grids(problem, p));
    const placed = known.map((u) => grids.place(u));
    const searched = grids.forSearch(placed);
    this.equations = new Equations(searched, p);
    this.centre = this.rootAt(searched.guess(p).map((value) => (Number.isFinite(value) ? value : 0)));
    this.deflation = new Deflation(searched);
    const linearPart = searched.grid && factoriseAt(this.equations, this.centre.u, this.centre.sizes);
    if (linearPart && !linearPart.singular) this.preconditioner = linearPart;
    for (const solution of placed) {
      const here = grids.solveOn(solution, searched);
      const root = this.rootAt(here && here.shift < largestShift ? here.u : grids.carry(solution, searched));
      this.deflation.roots.push(root);
      this.solutions.push({ ...solution, family: this.originals.push(root) });
    }
  }

  /** The new symmetric copies of the solutions that were known from the start. */
  copiesOfKnown(): Solution[] {
    return this.solutions.slice().flatMap((solution) => this.copies(this.originals[solution.family - 1], solution));
  }

  /** Plain Newton steps come first: they keep a lead's symmetry and smoothness. */
  follow(lead: Float64Array): Solution[] {
    const found = this.equations.problem.grid ? this.admit(lead) : [];
    return found.length > 0 ? found : this.tryFrom(lead);
  }

  /** What a deflated solve from `start` adds. */
  tryFrom(start: Float64Array, multiplier: Multiplier = this.deflation): Solution[] {
    // The preconditioner is poor where the guess is near a bifurcation, so every third start does without it.
    const preconditioner = ++this.attempts % 3 === 0 ? undefined : this.preconditioner;
    const { u, converged } = deflatedSolve(this.equations, start, this.centre.sizes, multiplier, preconditioner);
    return converged ? this.admit(u) : [];
  }

  /** The new solution beside a point of the searched grid, and its copies; or nothing. */
  admit(near: Float64Array): Solution[] {
    const { equations, deflation } = this;
    const u = exactRoot(equations, near, this.centre.sizes);
    if (!u || this.isDeflated(u)) return [];
    const root = this.rootAt(u);
    deflation.roots.push(root);
    const continuum = this.continuumThrough(root);
    if (continuum && !this.isNewContinuum(root, continuum.norm)) return [];
    const refined = this.grids.refine({ problem: equations.problem, u });
    if (!refined) this.dropped++;
    if (!refined || this.isListed(refined)) return [];
    // What leans on the walls is no solution of the unbounded problem.
    if (refined.problem.truncation?.(refined.u, equations.p).warning) return [];
    const solution = { problem: refined.problem, u: refined.u, family: this.originals.push(root) };
    this.solutions.push(solution);
    if (equations.problem.grid && u.some(Boolean)) {
      // A saddle often lies between two solutions.
      const midpoints = this.originals.slice(-3, -1).map((other) => u.map((value, j) => (value + other.u[j]) / 2));
      this.leads.push(
        u.map((value) => 4 * value),
        ...midpoints,
      );
    }
    if (!continuum) return [solution, ...this.copies(root, solution)];
    this.continua.push({ ...continuum, family: solution.family });
    return [solution];
  }

  /** Makes the guess a lead, and for fields the state to which their flow takes it. */
  addGuess(): void {
    const { equations, centre } = this;
    if (equations.problem.smoothState) this.leads.push(relaxed(equations, centre.u, centre.sizes));
    this.leads.push(centre.u);
  }

  /** Between two copies of a pattern lies one that is more symmetric, and about as large. */
  private leadBetween({ u, sizes }: Root, copy: Float64Array): void {
    const sum = addScaled(u.slice(), 1, copy);
    const [length, target] = [sum, u].map((state) => lengthOf(this.equations.problem, sizes, state));
    if (length > 0.1 * target) this.leads.push(scale(sum, target / length));
  }

  private rootAt(u: Float64Array): Root {
    return rootAt(this.equations, u, this.varied);
  }

  private isDeflated(u: Float64Array): boolean {
    return this.deflation.roots.some((root) => isSameRoot(this.equations, root, u));
  }

  /** Two roots of the searched grid may lead to one solution. */
  private isListed(candidate: Placed): boolean {
    const { grids } = this;
    if (!candidate.problem.grid) return false;
    const equations = new Equations(candidate.problem, grids.p);
    const root = rootAt(equations, candidate.u);
    return this.solutions.some((other) => {
      if (separation(candidate.problem, root.sizes, root.u, grids.carry(other, candidate.problem)) > 0.02) return false;
      return isSameRoot(equations, root, grids.solveOn(other, candidate.problem)?.u ?? root.u);
    });
  }

  private copies(root: Root, { problem, u, family }: Solution): Solution[] {
    const { equations } = this;
    const own = new Equations(problem, equations.p);
    const ownImages = images(problem, u, equations.p);
    const { sizes } = rootAt(own, u);
    const typical = own.typicalSizes(sizes, sizes);
    const misfit = (state: Float64Array): number =>
      problem.grid ? scaledMaxNorm(own.residual(state), typical) : own.backwardError(state);
    const allowed = 10 * Math.max(misfit(u), roundingLevel);
    const copies: Solution[] = [];
    images(equations.problem, root.u, equations.p).forEach((image, k) => {
      if (this.isDeflated(image)) return;
      if (!(misfit(ownImages[k]) <= allowed) || (!problem.grid && !exactRoot(own, image, root.sizes)))
        return void (k === 0 && this.leads.push(image));
      if (copies.length === 0 && this.continuumThrough(root)) return;
      this.deflation.roots.push(this.rootAt(image));
      const copy = { problem, u: withinOneTurn(problem, ownImages[k]), family };
      if (this.isListed(copy)) return;
      this.solutions.push(copy);
      copies.push(copy);
      if (problem.grid && k > 0 && copies.length <= 3) this.leadBetween(root, image);
    });
    return copies;
  }

  private continuumThrough(root: Root): { norm?: number } | undefined {
    const { problem } = this.equations;
    const kind = continuumKind(this.equations, root);
    return kind && (kind === 'orbit' ? { norm: lengthOf(problem, this.centre.sizes, root.u) } : {});
  }

  /** Shifted copies of a pattern are known by their norm. Of other families, only the first is reported. */
  private isNewContinuum(root: Root, norm: number | undefined): boolean {
    const { centre, continua, originals } = this;

    for (; this.examined < originals.length; this.examined++) {
      const family = this.examined + 1;
      const earlier = continua.some((other) => other.family === family) || this.continuumThrough(originals[family - 1]);
      if (earlier && earlier !== true) continua.push({ ...earlier, family });
    }
    const isKnown = continua.some((other) =>
      norm === undefined || other.norm === undefined ? norm === other.norm : Math.abs(other.norm - norm) < 1e-4 * norm,
    );
    return !isKnown && (this.equations.problem.grid !== undefined || !isAsymptote(this.equations, root, centre));
  }
}
