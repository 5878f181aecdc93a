import type { Place } from '../errors';
import type { Polynomial } from '../polynomial';
import type { FieldModel, Pointwise } from './field/field-model';
import type { FlowName } from './flows';
import type { GraphModel } from './metric-graph/graph-model';

export interface Parameter {
  readonly name: string;
  readonly value: number;
  readonly range?: readonly [number, number];
}

export interface Equation {
  /** For messages: "the equation for x", "the equation on line 4". */
  readonly label: string;
  readonly place: Place;
  /** False for a `left = right` equation, whose residual is left − right. */
  readonly evolves: boolean;
  /** Set for `x = f` (sign 1) and `f = x` (sign −1): the index of the unknown that stands alone. */
  readonly gives?: { readonly unknown: number; readonly sign: number };
}

/** Positions of the entries that are not identically zero, in compressed rows with ascending columns. */
export interface Pattern {
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
}

/** What models of every kind have in common. */
export interface ModelOutline {
  readonly title: string | undefined;
  /** Numbers or fields. */
  readonly unknowns: readonly string[];
  readonly parameters: readonly Parameter[];
  /** The parameters that can be varied, if not all can. */
  readonly variable?: readonly string[];
  readonly measures: readonly string[];
  readonly dynamics: 'flow' | 'map' | 'none';
  readonly ignoresCase: boolean;
  readonly defaultRange?: readonly [number, number];
  /** Where the equations use the time t, if they do. A model's functions then hold at the initial time. */
  readonly timeDependence?: Place;
  /** In a model read `withClock` that uses t anywhere: the last parameter, which is t, and the initial time. */
  readonly clock?: { readonly parameter: number; readonly start: number };
  /** For each equation of second order in time, the indices of its two unknowns. The position's rate is the velocity. */
  readonly velocities?: readonly (readonly [position: number, velocity: number])[];
  /** The complex unknowns, each with the indices of its real and imaginary parts. */
  readonly complex?: readonly { readonly name: string; readonly re: number; readonly im: number }[];
  readonly notes: readonly { readonly message: string; readonly place: Place }[];

  /** Parameter values with some overridden; one declared in terms of others follows them. */
  parameterValues(overrides: ReadonlyMap<number, number>): Float64Array;
}

export type AnyModel = Model | FlowModel | FieldModel | GraphModel;

/** A built-in flow. Its own parameters come first, in the order of `builtInFlows`. */
export interface FlowModel extends ModelOutline {
  readonly kind: 'flow';
  readonly flow: FlowName;
  /** `given` holds the numbers of the `grid` line, if there is one; `resolution` is the first, or else the usual one. */
  readonly grid: { readonly resolution: number; readonly given: readonly number[]; readonly place: Place };
}

/** The functions of `TimingFormulas`, none of which reads the unknowns. */
export interface Timing extends Readonly<Record<'periods' | 'jumps' | 'corners', Pointwise>> {
  /** The model gives its period itself. */
  readonly isStated: boolean;
}

/**
 * A model without a domain, checked and compiled: F(u, p) and its exact derivatives. For a map, F is the next state.
 * There are as many equations as unknowns, and an equation that evolves has the index of its unknown.
 * Functions are generated on first use, write all of `out`, allocate nothing, and give NaN where undefined.
 */
export interface Model extends ModelOutline {
  readonly kind: 'ode';
  readonly equations: readonly Equation[];
  readonly jacobianPattern: Pattern;

  initial(p: Float64Array, out: Float64Array): void;
  initialDerivative(p: Float64Array, parameter: number, out: Float64Array): void;
  residual(u: Float64Array, p: Float64Array, out: Float64Array): void;
  /** The entries of ∂F/∂u in the order of `jacobianPattern`. */
  jacobian(u: Float64Array, p: Float64Array, out: Float64Array): void;
  parameterDerivative(u: Float64Array, p: Float64Array, parameter: number, out: Float64Array): void;
  /** F_uu[a, b]. */
  secondDerivative(u: Float64Array, p: Float64Array, a: Float64Array, b: Float64Array, out: Float64Array): void;
  /** F_uuu[a, b, c]. */
  thirdDerivative(
    u: Float64Array,
    p: Float64Array,
    a: Float64Array,
    b: Float64Array,
    c: Float64Array,
    out: Float64Array,
  ): void;
  /**
   * The size of each residual's terms before they cancel, by running error analysis: rounding (of u and p too)
   * changes F_i by about ε·out_i. A leaf has size |x|; z = f(x, y) has size |f_x|·size(x) + |f_y|·size(y) + |z|.
   */
  termSizes(u: Float64Array, p: Float64Array, out: Float64Array): void;
  measure(u: Float64Array, p: Float64Array, out: Float64Array): void;
  /** The polynomials that vanish at steady states. Throws an `InputError` that names a term of any other kind. */
  steadyPolynomials(p: Float64Array): Polynomial[];
  /** Each measure, if it is a polynomial. */
  measurePolynomials(p: Float64Array): (Polynomial | undefined)[];
  /** The factors of F's denominators, in a new array. */
  denominators(u: Float64Array, p: Float64Array): Float64Array;
  /** Numbers that are zero where F has a kink or a jump, in a new array. */
  kinks(u: Float64Array, p: Float64Array): Float64Array;
  /** Of a model with a `clock`. */
  timing(): Timing;
  /** Only a forced model over one cycle has it. From then on, the functions hold at this share of the cycle's period. */
  setTime?(share: number): void;
}
