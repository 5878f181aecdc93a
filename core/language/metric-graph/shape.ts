// A metric graph at given parameter values. All of it is plain data.

export interface VertexShape {
  readonly name: string;
  /** Kirchhoff's condition is Robin's with alpha = 0. */
  readonly condition: 'robin' | 'dirichlet';
  /** Σ weight·∂u + alpha·u = data, with ∂ leaving the vertex. */
  readonly alpha: number;
  /** Where it is drawn, if the model or its template says. Templates of solids give three numbers. */
  readonly position?: readonly number[];
}

/** Its coordinate runs from 0 at the vertex `from` to `length` at `to`. */
export interface EdgeShape {
  /** As written, or else its number, counted from 1. */
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly length: number;
  readonly weight: number;
}

export interface GraphShape {
  readonly vertices: readonly VertexShape[];
  readonly edges: readonly EdgeShape[];
}
