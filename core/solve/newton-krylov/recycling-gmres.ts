// GMRES in the form A Z = C R, with C orthonormal: Jiránek and Rozložník, "Adaptive version of Simpler GMRES" (2010).
// Z need not be one Krylov space, so each right side starts from all that the earlier ones have built, also with a
// nearby matrix. The true residual is checked after each cycle.
import type { Operator } from '../../linear/krylov/arnoldi';
import { addScaled, norm, scale } from '../../linear/vector';
import { SearchSpace } from './search-space';

/** The work of any number of solvers. */
export interface KrylovTally {
  solves: number;
  iterations: number;
  failures: number;
}

export const emptyKrylovTally = (): KrylovTally => ({ solves: 0, iterations: 0, failures: 0 });

const MOST_CYCLES = 14;
/** A space serves another matrix if it solves with that one to this share of a residual. */
const GREATEST_MISFIT = 0.05;
/** Where rounding keeps the tolerance out of reach, a residual still serves if it is this small beside b, or beside x. */
const SERVICEABLE = { ofRightSide: 1e-4, ofSolution: 1e-11 };

/** Nothing collects kernel memory, so the solvers of a thread take turns with one space. */
let shared: { readonly space: SearchSpace; readonly owner: RecyclingGmres; misfit: number } | undefined;

export class RecyclingGmres {
  /** Only solvers with one `tally` share their work, so that a run does not depend on those before it. */
  constructor(
    private readonly apply: Operator,
    private readonly size: number,
    private readonly tally: KrylovTally,
  ) {}

  /** The x with |b − A x| ≤ tolerance · |b|. Where there is none to be had it is NaN, so that no caller trusts it. */
  solve(b: Float64Array, tolerance: number): Float64Array {
    const length = norm(b);
    let x: Float64Array = new Float64Array(this.size);
    if (!(length > 0 && length < Infinity)) return x.fill(length === 0 ? 0 : NaN);
    this.tally.solves++;
    const serves = (left: number): boolean =>
      left <= Math.max(SERVICEABLE.ofRightSide * length, Math.min(SERVICEABLE.ofSolution * norm(x), length / 2));
    const held = this.claimSpace();
    const { space } = held;
    let [remainder, left] = [b, length];
    for (let cycle = 0; cycle < MOST_CYCLES; cycle++) {
      if (space.isFull) space.clear();
      const before = space.count;
      if (before === 0) held.misfit = 0;
      const next = addScaled(
        space.solve(this.apply, remainder, Math.max(tolerance * length, held.misfit * left)),
        1,
        x,
      );
      this.tally.iterations += space.count - before;
      const rest = this.residual(next, b);
      const share = norm(rest) / left;
      if (share < 1) [x, remainder, left] = [next, rest, share * left];
      if (left <= 2 * tolerance * length) return x;
      if (share < 0.5) continue;
      if (before === 0 || (held.misfit === 0 && serves(left))) break;
      space.clear();
    }
    if (serves(left)) return x;
    this.tally.failures++;
    return x.fill(NaN);
  }

  private residual(x: Float64Array, b: Float64Array): Float64Array {
    const image = new Float64Array(this.size);
    this.apply(x, image);
    return addScaled(scale(image, -1), 1, b);
  }

  private claimSpace(): NonNullable<typeof shared> {
    if (shared?.owner === this) return shared;
    const last = shared;
    if (last?.space.size !== this.size) {
      shared = undefined;
      last?.space.free();
      return (shared = { space: new SearchSpace(this.size), owner: this, misfit: 0 });
    }
    const { space } = last;
    const probe = last.owner.tally === this.tally && space.count > 0 && space.probe();
    const misfit = probe ? norm(this.residual(probe.solution, probe.image)) : Infinity;
    if (!(misfit < GREATEST_MISFIT)) space.clear();
    return (shared = { space, owner: this, misfit });
  }
}
