// What picks out a kind of special point among the solutions of a base problem.
import type { Bound, CurveEnd, Test } from '../../solve/plane';
import type { Interval, Problem } from '../../solve/problem';

/** Both varied parameters. */
export type Rectangle = Interval & { readonly second: Interval };

/** A point of a curve as its base problem sees it. */
export interface Place {
  /** A state of the base problem. */
  readonly u: Float64Array;
  /** The conditions' own unknowns, such as a frequency: one fewer than there are conditions. */
  readonly own: Float64Array;
  /** Every parameter's value, the second varied one's too. */
  readonly p: Float64Array;
}

export interface Gradient {
  /** By the base's unknowns. */
  readonly state: Float64Array;
  readonly own: readonly number[];
}

/** The conditions at one place. Each list has an entry for each condition. */
export interface Evaluation {
  readonly values: readonly number[];
  gradients(): readonly Gradient[];
  /** The derivatives by one parameter. */
  slopes(parameter: number): readonly number[];
  tests?(): readonly Test[];
  /** In place of the base's. */
  extras?(): Float64Array;
  /** The bordering vectors have turned so far from the null vectors that they should be renewed. */
  isStale?(): boolean;
}

/** The conditions near a reference place, from which they take their bordering vectors. */
export interface Conditions {
  /** The typical sizes of their own unknowns. */
  readonly scales: readonly number[];
  at(place: Place): Evaluation;
  /** Rounding changes each condition by about ε times this. It is called often, and should factorise nothing. */
  termSizes(place: Place): readonly number[];
}

/** One kind of curve. */
export interface Defining {
  /** How many unknowns of their own the conditions have. */
  readonly ownCount: number;
  /** On those unknowns, which `index` counts from 0. */
  readonly bounds?: readonly Bound[];
  /** `scales` are those of the base's unknowns at the reference. */
  around(base: Problem, reference: Place, scales: Float64Array): Conditions;
  /** Why the curve ends at a place when it is heading in this direction, if it does. */
  endAt?(base: Problem, place: Place, direction: Float64Array): CurveEnd | undefined;
  readonly whyUnresolved?: string;
  /** Where the conditions hold a number of the reference fixed: the affine map to a better value, if the place needs one. */
  renew?(base: Problem, place: Place, firstVaried: number): ((u: Float64Array) => Float64Array) | null;
  /** Likewise a state with the value of another reference, and by how many times the base's mismatch that may miss. */
  conformed?(u: Float64Array, reference: Float64Array): Float64Array;
  readonly looseness?: number;
}
