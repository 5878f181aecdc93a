// A model on a metric graph, as a discretisation sees it.
import type { Place } from '../../errors';
import type { Pointwise, Positions } from '../field/field-model';
import type { Equation, ModelOutline } from '../model';
import type { GraphShape } from './shape';

/** What a formula may read at a point of an edge. Derivatives are along the edge as written. */
export type GraphInput =
  | { readonly kind: 'jet'; readonly field: number; readonly order: 0 | 1 | 2 }
  /** The distance from the edge's first vertex, and the edge's length. */
  | { readonly kind: 'coordinate' | 'length' }
  | { readonly kind: 'functional'; readonly functional: number };

/** Edges with the same potential, source and guess share one of these. */
export interface EdgeFormulas {
  /** One formula a field. If its equation evolves, the formula is the field's rate. */
  readonly interior: Pointwise;
  /** One formula a field, of the coordinate and the length. */
  readonly guess: Pointwise;
  /** One formula a functional: its operand. They read no functional. */
  readonly operands: Pointwise;
}

export interface GraphEdge {
  readonly formulas: EdgeFormulas;
  /** The number of cells or of interior collocation points, if this edge has its own. */
  readonly points?: number;
  readonly place: Place;
}

/** A number taken from the fields, for measures. Integrals carry the edges' weights. */
export type GraphFunctional =
  { readonly kind: 'integral' | 'max' | 'min' } | { readonly kind: 'vertex'; readonly vertex: number };

/** Fields of second order on a metric graph. Each is continuous at the vertices, and obeys their conditions. */
export interface GraphModel extends ModelOutline {
  readonly kind: 'graph';
  readonly fields: readonly string[];
  readonly equations: readonly Equation[];
  /** In the order of `shape`. */
  readonly edges: readonly GraphEdge[];
  readonly vertexPlaces: readonly Place[];
  /** `size` is cells per unit length for differences, and points per edge for Chebyshev. */
  readonly grid:
    { readonly method: 'difference' | 'chebyshev'; readonly size?: number; readonly place: Place } | undefined;

  /** One number an edge. */
  readonly lengths: Positions;
  readonly weights: Positions;
  /** One number a vertex. */
  readonly alphas: Positions;
  /** For each field, the right-hand side of each vertex's condition. */
  readonly data: readonly Positions[];

  /** The layout of the input vector: input 3·field + order, the coordinate, the length, then the functionals. */
  readonly inputs: readonly GraphInput[];
  readonly functionals: readonly GraphFunctional[];
  /** One formula a measure, of functionals. */
  readonly measureFormulas: Pointwise;
  /** The degree of the equations as polynomials in the fields, or null if they are none. */
  readonly degree: number | null;

  /** Throws an `InputError` if, at these parameters, a length or a weight is not positive. */
  shape(p: Float64Array): GraphShape;
}
