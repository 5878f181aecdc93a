// A solution in the form in which it is drawn. All of it is plain data.

export type SolutionView = StateView | FieldsView;

export interface StateView {
  readonly kind: 'state';
  readonly names: readonly string[];
  readonly values: Float64Array;
}

export interface Coordinate {
  readonly name: string;
  /** Ascending, with both ends of the domain. */
  readonly nodes: Float64Array;
}

/** A metric graph laid out in the plane. */
export interface GraphDrawing {
  readonly vertices: readonly { readonly name: string; readonly position: readonly [number, number] }[];
  readonly edges: readonly {
    readonly name: string;
    /** Distances along the edge, ascending, with both ends. */
    readonly nodes: Float64Array;
    /** Where the nodes are drawn: x and y in turn. */
    readonly path: Float64Array;
  }[];
}

/** A function sampled on the nodes of one coordinate, of two with the first running fastest, or of a graph. */
export interface Picture {
  /** What it is, in words: "Streamlines". */
  readonly title: string;
  /** The function's name: "psi". */
  readonly name: string;
  readonly coordinates: readonly Coordinate[];
  readonly values: Float64Array;
  /** With a graph there are no coordinates, and the values come edge by edge. */
  readonly graph?: GraphDrawing;
  /** For two coordinates: contour lines alone, or filled bands (the default). On a graph: colour, or height (the default). */
  readonly style?: 'lines' | 'filled' | 'height' | 'colour';
  /** Lines drawn over a picture of two coordinates, such as a free boundary. */
  readonly curves?: readonly { readonly label: string; readonly x: Float64Array; readonly y: Float64Array }[];
  /** The second coordinate is the time, so the two share no scale. */
  readonly overTime?: boolean;
  /** The contours' values; by default evenly spaced. */
  readonly levels?: readonly number[];
  /** The values that its axis or colours span; by default its own. The frames of a simulation share one. */
  readonly range?: readonly [low: number, high: number];
}

/** A place worth naming, such as the centre of a vortex. */
export interface Feature {
  readonly label: string;
  readonly position: readonly number[];
  readonly names: readonly string[];
  readonly values: readonly number[];
}

export interface FieldsView {
  readonly kind: 'fields';
  readonly pictures: readonly Picture[];
  readonly features: readonly Feature[];
  /** The pictures show a cycle: one for each of `names` over one period, of which the first so many are unknowns. */
  readonly orbit?: {
    readonly period: number;
    readonly unknowns: number;
    /** Of a map: the pictures hold its points, at whole steps. */
    readonly isDiscrete?: boolean;
  };
  /** The pictures show a wave in its moving frame. It travels along the first coordinate. */
  readonly wave?: { readonly speed: number; readonly periodic: boolean };
  /** The scalar unknowns and measures. */
  readonly names: readonly string[];
  readonly values: Float64Array;
}
