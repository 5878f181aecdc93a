import type { Linearisation } from '../linear/linearisation';
import type { Polynomial } from '../polynomial';
import type { Chart } from './chart';
import type { ImplicitSolve, Splitting, TimeStepped } from './newton-krylov/time-step';
import type { Plane } from './plane';
import type { Translation } from './translation';
import type { SolutionView } from './view';

export type { SolutionView };

/** The parameter that is varied, by index, and its range. */
export interface Interval {
  readonly parameter: number;
  readonly low: number;
  readonly high: number;
  /** The other, where two are varied. */
  readonly second?: Interval;
}

/** The parameters with each varied one at a share of its range. The shares differ, so that no coincidence arises. */
export function parametersWithin(
  p: Float64Array,
  { parameter, low, high, second }: Interval,
  share: number,
): Float64Array {
  const parameters = second ? parametersWithin(p, second, (share + 0.2718) % 1) : p.slice();
  parameters[parameter] = low + share * (high - low);
  return parameters;
}

/** How a problem approximates equations on a domain. */
export interface Grid {
  /** The number in the model's `grid` line. */
  readonly resolution: number;
  /** Errors go as powers of spacing², for differences; null where they fall faster than any power. */
  readonly spacing: number | null;
  /** The same equations at another resolution, and the way to carry a state there. Refuses one that is too large. */
  at(resolution: number): { readonly problem: Problem; transfer(u: Float64Array): Float64Array };
  /** The domain is a metric graph: a line, however many unknowns its edges add up to. */
  readonly onGraph?: boolean;
  /** The domain has two dimensions, though the size may not show it. */
  readonly isPlanar?: boolean;
  /** The engine chooses the resolution: the model names none. */
  readonly isChosen?: boolean;
  /** The resolution of the grid whose states have this length. Needed where the engine chooses the grid. */
  resolutionOf?(stateLength: number): number;
  /** How well the grid resolves the solution u. It must be cheap beside a factorisation. */
  assess?(u: Float64Array, p: Float64Array): GridAssessment;
}

/** The reflection u_i → u[map[i]], and the problem whose solutions it leaves unchanged. */
export interface Mirror {
  readonly map: Int32Array;
  readonly problem: Problem;
}

export interface GridAssessment {
  /** An estimate of the discretisation error, relative to the solution's size. */
  readonly error: number;
  /** False if the solution varies from node to node so much that it may exist only on this grid. */
  readonly resolved: boolean;
  /** The resolution to move to, if the engine chooses the grid, the error is above its target, and there is a finer one. */
  readonly finer?: number;
  /** The move is needed only for a point that is reported: for drawing the branch, this grid still does. */
  readonly canWait?: boolean;
  /** Set if the solution has few correct digits, and no finer grid is taken: sentences for the user. */
  readonly doubt?: string;
}

/** What a problem of cycles knows of its solutions. Its dynamics are those of the return map. */
export interface Orbit {
  period(u: Float64Array): number;
  /** Only where the period can grow without bound: the least speed along the cycle, and the saddles where it lingers. */
  leastSpeed?(u: Float64Array): number;
  /** How far each unknown swings; never 0. */
  spans?(u: Float64Array): Float64Array;
  saddles?(u: Float64Array, p: Float64Array): readonly Float64Array[];
}

/** What a solution loses because its domain stands for an unbounded one. */
export interface Truncation {
  /** Relative to the solution's size and to the range of the varied parameter. */
  readonly error: number;
  readonly warning?: string;
}

/**
 * F(u, p) = 0, with u of length `size` and p holding every parameter.
 * Methods read the first `size` entries of a vector and write the first `size` entries of `out`, so that longer
 * vectors may be passed. Where F is undefined they give NaN and do not throw.
 */
export interface Problem {
  readonly size: number;
  readonly parameterNames: readonly string[];
  /**
   * What the spectrum of the linearisation means. A flow is M u' = F. For a map F is (next state) − u, so its
   * multipliers are 1 + λ. Without dynamics there is no stability.
   */
  readonly dynamics: 'flow' | 'map' | 'none';
  /** The model has no evolution, and is treated as the flow u' = F only to count its Morse index. */
  readonly countsIndex?: boolean;
  readonly grid?: Grid;
  readonly chart?: Chart;
  readonly orbit?: Orbit;
  readonly plane?: Plane;
  readonly translation?: Translation;
  /** Known to have no symmetry, and so no multiple branch points, which are costly to watch for. */
  readonly asymmetric?: boolean;
  /** Its solutions need far larger grids than its first, so it is searched only when the user asks. */
  readonly costlyToSearch?: boolean;
  /** A parameter's value at which the guess leads straight to a solution. Others are best reached from there. */
  readonly easy?: { readonly parameter: number; readonly value: number };
  /** A parameter's value at which a symmetry joins solutions, along the easy parameter, that are apart elsewhere. */
  readonly symmetricAt?: { readonly parameter: number; readonly value: number };
  /** The numbers recorded at each point: scalar unknowns, then measures. */
  readonly valueNames: readonly string[];

  residual(u: Float64Array, p: Float64Array, out: Float64Array): void;
  parameterDerivative(u: Float64Array, p: Float64Array, parameter: number, out: Float64Array): void;
  linearise(u: Float64Array, p: Float64Array): Linearisation;
  /** For the stiff linear part L, and by default a long Δt. If absent, L is the linearisation at a uniform state. */
  implicitSolve?(p: Float64Array, step?: number): ImplicitSolve;
  /** A whole time step, where the problem has a stepper of its own. */
  timeStepped?(splitting: Splitting, step?: number): TimeStepped;
  /** The stepper by which its waves are to be followed. */
  readonly stepping?: TimeStepped;
  /** F_uu[a, b]. */
  secondDerivative?(u: Float64Array, p: Float64Array, a: Float64Array, b: Float64Array, out: Float64Array): void;
  /** F_uuu[a, b, c]. */
  thirdDerivative?(
    u: Float64Array,
    p: Float64Array,
    a: Float64Array,
    b: Float64Array,
    c: Float64Array,
    out: Float64Array,
  ): void;

  /** The size of each equation's terms before they cancel: rounding changes F_i by about ε·out_i. */
  termSizes(u: Float64Array, p: Float64Array, out: Float64Array): void;
  /** Likewise for the arithmetic alone, with u taken as exact, where that is far less. It sets a solution's error. */
  roundingSizes?(u: Float64Array, p: Float64Array, out: Float64Array): void;
  /**
   * A typical size s_i > 0 for each unknown near u, also where u_i is 0. It changes with the units as u_i does.
   * The inner product of two states is Σ weights_i · a_i b_i / s_i².
   */
  scales(u: Float64Array, p: Float64Array, varied?: Interval): Float64Array;
  /** Quadrature weights of the inner product; 1 for a scalar unknown. */
  readonly weights: Float64Array;
  /** For each unknown that is an angle, by index, the shift that leaves F unchanged. */
  readonly periods?: ReadonlyMap<number, number>;

  /** The factors of F's denominators: a change of sign means a pole, which no derivative need betray. */
  denominators?(u: Float64Array, p: Float64Array): Float64Array;
  /** Numbers that are zero where F has a kink or a jump. */
  kinks?(u: Float64Array, p: Float64Array): Float64Array;

  /** If a free boundary of u has reached a wall, so that a branch must end: which wall, in sentences for the user. */
  wallReached?(u: Float64Array): string | undefined;

  /** For each entry of a state, which of the model's unknowns it belongs to, or −1. If absent, its own index. */
  owners?(): Float64Array;
  /** The user's rough guess. */
  guess(p: Float64Array): Float64Array;
  /** A rough state that shows what the model is about, if its first solution at p is featureless. */
  sketch?(p: Float64Array): Float64Array | undefined;
  /** Names an equation in a message: "the equation for x". */
  describeEquation(index: number): string;
  values(u: Float64Array, p: Float64Array): Float64Array;
  /** Further numbers that only this form of solution has, such as a wave's speed. */
  extras?(u: Float64Array, p: Float64Array): Float64Array;
  /** Whether u is a travelling wave. */
  travels?(u: Float64Array, p: Float64Array): boolean;
  /** Only where solutions are local features of an unbounded domain. It may cost a factorisation. */
  truncation?(u: Float64Array, p: Float64Array, varied?: Interval): Truncation;
  /** Likewise: whether a mode, given by the moduli of its scaled entries, is about as large at a wall as anywhere. */
  isAtWalls?(moduli: Float64Array): boolean;
  view(u: Float64Array, p: Float64Array): SolutionView;
  /** A change of state, such as an eigenfunction: it has no boundary data, and no measures. */
  viewOfVector?(v: Float64Array, p: Float64Array): SolutionView;

  /**
   * A random smooth change of state whose largest entry in each field is 1, to be multiplied by the scales. `random`
   * gives numbers in [−1, 1), and about `roughness` half waves fit along a side.
   */
  smoothState?(random: () => number, roughness: number): Float64Array;
  /** The reflections and rotations of the domain, but the identity, that map solutions to solutions: u_i → u[map[i]]. */
  symmetries?(p: Float64Array): readonly Int32Array[];
  /** Moments that symmetric copies of u share, each with its size, where copies are too many to follow one by one. */
  moments?(u: Float64Array): { readonly value: number; readonly size: number }[];
  /** Reflections that may map solutions to solutions, for following patterns that rounding lets slide. */
  mirrors?(p: Float64Array): readonly Mirror[];
  /** Whether every shift of u along a periodic domain is another solution, so that u is not isolated. */
  slides?(u: Float64Array, p: Float64Array): boolean;
  /** The degree of F, if it is a polynomial in u. */
  readonly degree?: number;
  /** F as polynomials, where the unknowns are numbers. Throws an `InputError` that names a term of any other kind. */
  polynomials?(p: Float64Array): Polynomial[];
}
