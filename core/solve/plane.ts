// What a problem says of itself when its solutions form a curve in the plane of two parameters.

/** The special points of curves in two parameters. */
export type CodimensionTwo = 'BT' | 'CP' | 'GH' | 'ZH' | 'HH';

export type CurveEnd = 'range' | 'joined' | 'homoclinic' | 'heteroclinic' | 'SNIC' | 'period' | 'unresolved';

/** What a place on a curve is: a special point, the curve's end, or both. */
export interface Sighting {
  readonly special?: { readonly type: CodimensionTwo; readonly omega?: number; readonly secondOmega?: number };
  readonly end?: CurveEnd;
}

/** A test function at one point. Within a chart it is continuous, except at poles, which are not taken for zeros. */
export interface Test {
  /** NaN where it is not defined. */
  readonly value: number;
  /** A value below this cannot be told from zero. */
  readonly noise: number;
  /** What this point would be if the value were zero; nothing, if absent. */
  readonly meaning?: Sighting;
}

/** A value that an unknown may not pass. The curve ends exactly on it. */
export interface Bound {
  readonly index: number;
  readonly value: number;
  /** 1 for an upper bound, −1 for a lower one. */
  readonly side: 1 | -1;
  readonly meaning: Sighting & { readonly end: CurveEnd };
}

/** The second parameter is the last unknown. Turning points and branch points of such a curve are not special. */
export interface Plane {
  /** How many of the unknowns, from the first on, are the solution's own. */
  readonly baseSize: number;
  /** The ends of the second parameter's range are among them. */
  readonly bounds: readonly Bound[];
  /** The k-th is the same function at every point, as far as the lists reach. */
  tests(u: Float64Array, p: Float64Array): readonly Test[];
  /** Why the curve ends at a point from which it would go on in this direction, where no exact place marks the end. */
  endAt?(u: Float64Array, p: Float64Array, direction: Float64Array): CurveEnd | undefined;
  /** A sentence for the user, if it ends as 'unresolved'. */
  readonly whyUnresolved?: string;
}
