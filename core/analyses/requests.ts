// What a user can ask for, and the answers that come in one piece. All of it is plain data.
import type { Failure, Place } from '../errors';
import type { GraphShape } from '../language/metric-graph/shape';
import type { Parameter } from '../language/model';
import type { ModelSource } from '../language/syntax';
import type { Complex } from '../linear/linearisation';
import type { Secular } from '../problems/metric-graph/secular-zeros';
import type { Failure as CurveFailure } from '../solve/homotopy/attempts';
import type { TrackerSettings } from '../solve/homotopy/options';
import type { Splitting } from '../solve/newton-krylov/time-step';
import type { FieldsView, SolutionView } from '../solve/view';
import type { PhasePlane } from './phase-plane';
import type { CurveKind, Diagram, Form, PointBatch, SpecialPoint, SpecialType } from './records';

export type { ModelSource, Secular, Splitting, TrackerSettings };

/** Overrides of parameters, as pairs: a name such as `__proto__` is no trouble in a list. */
export type Assignments = readonly (readonly [name: string, value: number])[];

export interface ModelRequest {
  readonly model: ModelSource;
  readonly set?: Assignments;
  readonly seed?: number;
}

export interface HomotopySettings extends TrackerSettings {
  /** zero (the default), fixed-point, or a parameter of the model as NAME or NAME=FROM:TO. */
  readonly kind?: string;
}

/** Everything may be left out. */
export interface DiagramSettings {
  /** By default the first parameter with a range. A range left out is the model's own. With two, special points are followed in both. */
  readonly vary?: readonly { readonly name: string; readonly low?: number; readonly high?: number }[];
  /** With two varied parameters and a `start` at a special point of this type: only its curve, and those connected to it. */
  readonly curve?: CurveKind;
  readonly set?: Assignments;
  /** Values of the first varied parameter at which every solution is reported. */
  readonly at?: readonly number[];
  readonly switchBranches?: boolean;
  readonly search?: boolean;
  /** The search's budget: at how many values it looks, besides those of `at`. By default, fewer for larger problems. */
  readonly searchValues?: number;
  /** And after how many fruitless starts in a row it leaves a value. */
  readonly searchTries?: number;
  readonly cycles?: boolean;
  /** The start is where a simulation ended, at this time. If the motion settles on a cycle, the diagram starts there. */
  readonly simulatedFor?: number;
  readonly stability?: boolean;
  /** Follow branches by Newton-GMRES, preconditioned by a time step. For convection it may name the splitting. */
  readonly jacobianFree?: boolean | Splitting;
  readonly seed?: number;
  /** The longest step, as a fraction of the diagram's size. */
  readonly maxStep?: number;
  /** The most points on each side of a branch. */
  readonly maxPoints?: number;
  readonly maxBranches?: number;
  /** Draw this homotopy's curve instead of the model's branches. Of the other settings, `set` and `seed` then count. */
  readonly homotopy?: HomotopySettings;
}

export const diagramDefaults = { seed: 1, maxStep: 0.04, maxPoints: 5000, maxBranches: 200 } as const;

/** A point of an earlier diagram. */
export interface SavedPoint {
  readonly state: Float64Array;
  /** Every parameter's value, in the model's order. */
  readonly parameters: Float64Array;
  /** That of its branch. */
  readonly form?: Form;
}

export interface DiagramRequest {
  readonly model: ModelSource;
  readonly settings: DiagramSettings;
  /** Start here, not from the model's guess. Its parameters take the place of `settings.set`. */
  readonly start?: SavedPoint;
}

/** Takes up both sides of a branch again, within a range that holds the diagram's own. */
export interface ExtensionRequest extends DiagramRequest {
  /** Deleted branches too, so that they are not drawn again and their ids not reused. */
  readonly diagram: Diagram<PointBatch>;
  readonly branch: number;
  readonly low: number;
  readonly high: number;
}

/** Searches a diagram further: at new values, or at those of `settings.at` alone if `settings.searchValues` is 0. */
export interface SearchRequest extends DiagramRequest {
  readonly diagram: Diagram<PointBatch>;
  /** Instead of searching, follow the branch through this solution if it is not drawn. */
  readonly through?: SavedPoint;
  /** Instead of searching, follow the waves or patterns that leave the special point with this id. */
  readonly leaving?: number;
}

export interface ModelDescription {
  readonly title: string | null;
  readonly unknowns: readonly string[];
  /** How many numbers make a state: more than the unknowns, if those are fields. */
  readonly size: number;
  readonly parameters: readonly Parameter[];
  readonly measures: readonly string[];
  readonly dynamics: 'flow' | 'map' | 'none';
  /** What "Compute diagram" varies unless told otherwise; no range if the model gives none. */
  readonly vary: { readonly name: string; readonly range?: readonly [number, number] } | null;
  /** For a model on a metric graph, at its own parameter values. */
  readonly graph?: GraphShape;
  /** Definitions and equations as TeX for KaTeX, one a line. */
  readonly typeset: readonly string[];
  readonly notes: readonly { readonly message: string; readonly place: Place }[];
}

export type CheckResult = { readonly model: ModelDescription } | { readonly failure: Failure };

export interface SolveRequest extends ModelRequest, TrackerSettings {
  /** By default each is tried in turn. */
  readonly method?: string;
  /** The step rule of the method `ebe`: total (the default) or printed. */
  readonly step?: string;
  /** The kind of the method `homotopy`, as in `HomotopySettings`. */
  readonly homotopy?: string;
  /** Search for many solutions. */
  readonly all?: boolean;
  /** With `all`: after how many fruitless starts in a row the search ends. */
  readonly tries?: number;
  /** For the polynomial method: whether to scale the unknowns, and to follow paths in projective space. Both by default. */
  readonly scaling?: boolean;
  readonly projective?: boolean;
  /** With `all`: search at this point's parameters, and begin with it as the first solution. */
  readonly start?: SavedPoint;
}

export type SolveChoices = Omit<SolveRequest, 'model' | 'set' | 'start'>;

export interface HomotopyReport {
  /** Which map's curve was followed last, in words. */
  readonly map: string;
  readonly tracker: string;
  readonly arcLength: number;
  readonly turningPoints: readonly {
    readonly lambda: number;
    readonly arcLength: number;
    readonly values: Float64Array;
  }[];
  readonly steps: number;
  /** Evaluated by the tracker; and besides, to measure the length and locate the turning points. */
  readonly jacobians: number;
  readonly surveyJacobians: number;
  /** Of one run of an iterative solver. */
  readonly linearIterations?: { readonly mean: number; readonly most: number };
  /** The curves that led to no root, and where each was left. */
  readonly failures: readonly { readonly map: string; readonly reason: CurveFailure; readonly lambda: number }[];
}

export interface SolveResult {
  readonly homotopy?: HomotopyReport;
  readonly valueNames: readonly string[];
  readonly solutions: readonly { readonly values: Float64Array; readonly residual: number; readonly family?: number }[];
  readonly warnings: readonly string[];
  /** From the basis method: a row for each solution, a column for each function of the orthonormal basis. */
  readonly coefficients?: readonly (readonly number[])[];
}

/** One result of a search for many solutions at fixed parameters. */
export interface FoundSolution extends SavedPoint {
  readonly values: Float64Array;
  readonly residual: number;
  readonly view: SolutionView;
  /** Copies under a symmetry of the domain or a change of sign share a family; these count from 1. */
  readonly family: number;
}

export type SearchEvent =
  | { readonly type: 'header'; readonly valueNames: readonly string[]; readonly tries: number }
  | { readonly type: 'basis'; readonly coefficients: readonly (readonly number[])[] }
  | { readonly type: 'found'; readonly solution: FoundSolution }
  | { readonly type: 'warning'; readonly text: string }
  | { readonly type: 'progress'; readonly text: string; readonly fraction: number };

export interface SpectrumRequest extends ModelRequest {
  /** How many distinct eigenvalues. */
  readonly count: number;
  readonly modes?: boolean;
  /** For a model on a graph. Without `kMax`, as far as `count` distinct zeros. */
  readonly secular?: { readonly kMax?: number };
}

export interface SpectrumResult {
  readonly eigenvalues: readonly (Complex & { readonly multiplicity: number })[];
  /** For each eigenvalue, an orthonormal basis of its eigenfunctions; absent if the model has no domain. */
  readonly modes?: readonly (readonly FieldsView[])[];
  readonly secular?: Secular;
  readonly warnings?: readonly string[];
}

export interface InspectRequest extends DiagramRequest {
  readonly point: SavedPoint;
  /** Set at a special point, whose mode is then given. */
  readonly critical?: Pick<SpecialPoint, 'type' | 'multiplicity' | 'omega'>;
  /** For a model of two unknowns, the least and greatest of each over the diagram. */
  readonly extents?: readonly (readonly number[])[];
}

export interface PointDetails {
  /** At a special point of a problem on a domain: the critical eigenfunction, or the null vector. */
  readonly mode?: SolutionView;
  readonly view: SolutionView;
  /** For a flow in two variables. */
  readonly plane?: PhasePlane;
  readonly residual: number;
  /** Eigenvalues of a flow or multipliers of a map, least stable first; null without dynamics. */
  readonly spectrum: {
    readonly kind: 'eigenvalues' | 'multipliers';
    readonly values: readonly Complex[];
    /** These are only the least stable. */
    readonly partial?: boolean;
    /** Of a cycle, whose trivial multiplier is not among `values`: how far from 1 it was computed. */
    readonly trivialError?: number;
  } | null;
}

/** Solutions of another form that are born at a special point. */
export interface Leaving {
  readonly form: Form;
  /** Such as "travelling waves". */
  readonly words: string;
}

export interface PointPreview extends PointDetails {
  readonly leaving?: readonly Leaving[];
  /** The problem is large, so its spectrum must be asked for. */
  readonly spectrumLeftOut: boolean;
  /** Of the problem's grid, if it has one. */
  readonly resolution: number | null;
}

export interface VerifyRequest extends InspectRequest {
  /** A special point is located again on each grid; any other is solved for at the same parameters. */
  readonly special?: SpecialType;
  /** The resolutions to use; by default the point's own and two finer ones. */
  readonly grids?: readonly number[];
}

/** What becomes of a point on other grids. */
export interface Verification {
  /** For a special point the varied parameter, and then the diagram's values. */
  readonly names: readonly string[];
  /** By ascending resolution; `values` is null where the point was not found. */
  readonly grids: readonly { readonly resolution: number; readonly values: Float64Array | null }[];
  /** The limit of ever finer grids, and an estimate of its error; null if too few grids had the point. */
  readonly limit: { readonly values: Float64Array; readonly errors: Float64Array } | null;
  /** 'unresolved': it is there on each grid, but still moves much. 'artefact': it vanishes or does not settle. */
  readonly verdict: 'confirmed' | 'unresolved' | 'artefact';
  /** The verdict and its reason, in a sentence or two. */
  readonly summary: string;
}
