// A model on a domain, as a discretisation sees it: formulas that hold at one point, and what they read there.
import type { Place } from '../../errors';
import type { Equation, Model, ModelOutline } from '../model';

/**
 * Some formulas of the input vector (`FieldModel.inputs`, passed as `u`) and the parameters. The members mean what
 * they do in `Model`: `residual` gives the values, and the Jacobian has a row a formula and a column an input.
 * An input that is not in `reads` may hold anything.
 */
export interface Pointwise extends Pick<
  Model,
  | 'jacobianPattern'
  | 'residual'
  | 'jacobian'
  | 'parameterDerivative'
  | 'secondDerivative'
  | 'thirdDerivative'
  | 'termSizes'
  | 'denominators'
  | 'kinks'
> {
  /** The number of formulas. */
  readonly size: number;
  /** The inputs that the formulas use, ascending. */
  readonly reads: readonly number[];
}

/** Numbers that depend on the parameters alone. Each call gives a new array. */
export interface Positions {
  at(p: Float64Array): Float64Array;
  derivative(p: Float64Array, parameter: number): Float64Array;
  /** The parameters that they depend on. */
  readonly parameters: readonly number[];
}

export interface Coordinate {
  readonly name: string;
  readonly periodic: boolean;
  /** The lower end and the upper. */
  readonly ends: Positions;
  readonly place: Place;
}

/** A derivative of a field, with one order a coordinate. All zero is the field itself. */
export interface Jet {
  readonly field: number;
  readonly orders: readonly number[];
}

/** A number taken from the fields. An operand is one formula, and reads only functionals that come before its own. */
export type Functional = { readonly place: Place } & (
  | { readonly kind: 'point'; readonly jet: Jet; readonly position: Positions }
  | { readonly kind: 'integral' | 'max' | 'min'; readonly operand: Pointwise }
);

/** Derivatives and coordinates are those of the domain as written, not of a reference cell. */
export type FieldInput =
  | ({ readonly kind: 'jet' } & Jet)
  | { readonly kind: 'coordinate'; readonly axis: number }
  | { readonly kind: 'scalar'; readonly scalar: number }
  | { readonly kind: 'functional'; readonly functional: number };

/** Equation i belongs to field i: if it evolves, its formula is ∂(field i)/∂t. */
export interface FieldEquation extends Equation {
  /** In each coordinate, the number of conditions that it takes there (both ends together), were that not periodic. */
  readonly orders: readonly number[];
  /** The field whose derivatives set those orders. Not always its own: in u_t = v_xx, v = u_xx they cross. */
  readonly leadingField: number;
}

/** One end of an interval, or one side of a rectangle. */
export interface Boundary {
  readonly axis: number;
  readonly end: 0 | 1;
  /** Left − right of each condition, with jets and coordinates taken on the boundary. */
  readonly formulas: Pointwise;
  /**
   * For each formula, the equation that gives way to it. Over the two ends, an equation gets as many conditions as its
   * order, in any split. A condition that joins the ends reads the far one through a point functional.
   */
  readonly conditions: readonly { readonly equation: number; readonly place: Place }[];
}

export const gridMethods = ['chebyshev', 'legendre', 'fourier', 'difference'] as const;
export type GridMethod = (typeof gridMethods)[number];

export interface GridChoice {
  /** Absent in `grid 32`. */
  readonly method: GridMethod | undefined;
  /** One count a coordinate, as written; none in `grid chebyshev`. */
  readonly sizes: readonly number[];
  readonly place: Place;
}

/** Fields on an interval or a rectangle. `unknowns` lists the fields and then the scalars. */
export interface FieldModel extends ModelOutline {
  readonly kind: 'field';
  readonly coordinates: readonly Coordinate[];
  readonly fields: readonly string[];
  readonly scalars: readonly string[];
  readonly grid: GridChoice | undefined;

  /** The layout of the input vector: the fields' values, the scalars, the coordinates, then the rest in any order. */
  readonly inputs: readonly FieldInput[];
  readonly functionals: readonly Functional[];

  readonly equations: readonly FieldEquation[];
  /** One formula an equation. */
  readonly interior: Pointwise;
  /** Both ends of each coordinate that is not periodic, even an end with no conditions. */
  readonly boundaries: readonly Boundary[];
  /** One a scalar. A boundary condition beyond the order of the equations is here, in terms of point functionals. */
  readonly scalarEquations: readonly Equation[];
  /** One formula a scalar equation, of scalars and functionals. */
  readonly scalarFormulas: Pointwise;
  /** One formula a measure, of scalars and functionals. */
  readonly measureFormulas: Pointwise;
  /** One formula an unknown, of the coordinates. Those of scalars read no input. */
  readonly guess: Pointwise;

  /** The degree of the equations and conditions as polynomials in the unknowns, or null if they are none. */
  readonly degree: number | null;
  /** For each coordinate, whether the equations or conditions single out places along it, by name or by a point. */
  readonly dependsOnCoordinate: readonly boolean[];

  /** Set by `wave speed c`. The speed is then the first measure, and 0 in this model, which is at rest. */
  readonly wave?: {
    readonly name: string;
    readonly place: Place;
    /** The coordinate along which the waves travel. */
    readonly axis: number;
    /** From `init`, or 0. */
    guess(p: Float64Array): number;
  };
  /**
   * This model as seen from a frame that moves along a coordinate: each field's rate gains c u_x, with the speed c as one
   * more parameter, the last. Unknowns, conditions, orders and measures are the same. It needs no `wave`.
   */
  frame(axis: number): FieldModel;

  /** Throws an `InputError` if, at these parameters, the domain is empty or a point lies outside it. */
  checkGeometry(p: Float64Array): void;
}
