/** What an axis shows: a varied parameter or one of the diagram's values, by name. */
export interface AxisSettings {
  readonly quantity?: string;
  readonly limits?: readonly [number, number];
}

/** The branches in the first parameter, or the curves in the plane of two. */
export type View = (typeof views)[number];
export const views = ['branches', 'plane'] as const;

/** The user's choices for a diagram's figure. What is left out is chosen from the data. */
export interface FigureSettings {
  readonly x?: AxisSettings;
  readonly y?: AxisSettings;
  /** By default the plane, if the run has curves. It has axes of its own. */
  readonly view?: View;
  readonly planeX?: AxisSettings;
  readonly planeY?: AxisSettings;
  /** Label the special points; true by default. */
  readonly labels?: boolean;
}

/** The user's choices for one branch. */
export interface BranchStyle {
  readonly name?: string;
  /** `#rrggbb`. */
  readonly colour?: string;
  readonly hidden?: boolean;
  /** A deleted branch stays in the project, for undo, but is not listed, drawn, reported or exported. */
  readonly deleted?: boolean;
}

/** By branch id. */
export type BranchStyles = Readonly<Record<number, BranchStyle>>;
