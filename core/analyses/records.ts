// The results of a diagram as plain data: what is streamed, stored, drawn and reported.
import type { Complex } from '../linear/linearisation';
import type { CodimensionTwo, Criticality, EndReason, SpecialType } from '../continuation/kinds';

export { endReasonInWords, specialTypeInWords } from '../continuation/kinds';
export type { CodimensionTwo, Criticality, EndReason, SpecialType };
export type { Feature, FieldsView, GraphDrawing, Picture, SolutionView } from '../solve/view';

/** What a curve in two parameters follows: a type of special point, or a homoclinic orbit. */
export type CurveKind = (typeof curveKinds)[number];
export const curveKinds = ['LP', 'HB', 'LPC', 'PD', 'NS', 'HOM'] as const;

export const curveKindInWords: Readonly<Record<CurveKind, string>> = {
  LP: 'Fold curve',
  HB: 'Hopf curve',
  LPC: 'Curve of folds of cycles',
  PD: 'Period-doubling curve',
  NS: 'Neimark-Sacker curve',
  HOM: 'Homoclinic curve',
};

export type BranchKind = 'steady' | 'wave' | 'cycle' | CurveKind;

export const isCurve = (kind: string | undefined): kind is CurveKind => curveKinds.some((curve) => curve === kind);

/**
 * Whose states a branch holds, where not those of the model's own steady equations. 'wave': a profile on a periodic
 * domain and then its speed, which is 0 for a steady pattern. 'cycle': a periodic orbit with its period and mesh; its
 * `values` are those at the moment when the first unknown is greatest. A curve's form is its kind, except that the PD and NS
 * curves of a map's fixed points, whose states are no orbits, have the forms 'fixed-PD' and 'fixed-NS'.
 */
export type Form = (typeof forms)[number];
export const forms = ['wave', 'cycle', ...curveKinds, 'fixed-PD', 'fixed-NS'] as const;

/** The kind of the curves of this form, if it is one of curves. */
export function curveKindOf(form: Form | undefined): CurveKind | undefined {
  return form === 'fixed-PD' ? 'PD' : form === 'fixed-NS' ? 'NS' : isCurve(form) ? form : undefined;
}

/** Whether the solutions of this form are periodic orbits. */
export const holdsCycles = (form: Form | undefined): boolean =>
  form === 'cycle' || (isCurve(form) && form !== 'LP' && form !== 'HB');

/** The names of a point's `extras`. */
export function extraNames(form: Form | undefined, { valueNames }: Pick<DiagramHeader, 'valueNames'>): string[] {
  if (form === 'HB') return ['omega', 'lyapunov'];
  if (form === 'fixed-NS') return ['angle'];
  if (!holdsCycles(form)) return form === 'wave' ? ['speed'] : [];
  return ['period', ...['min', 'max'].flatMap((extreme) => valueNames.map((name) => `${extreme} ${name}`))];
}

/** A varied parameter and its range. */
export interface Variation {
  readonly name: string;
  readonly low: number;
  readonly high: number;
}

/** What holds for every branch of a diagram. */
export interface DiagramHeader {
  readonly title: string | null;
  /** With two, the ordinary branches lie at the second's own value, and curves leave their special points. */
  readonly vary: readonly Variation[];
  readonly parameterNames: readonly string[];
  /** Every parameter's value at the start. */
  readonly parameterValues: Float64Array;
  /** Scalar unknowns, then measures. */
  readonly valueNames: readonly string[];
  /** How many of `valueNames` are unknowns. */
  readonly unknownCount: number;
  readonly hasStability: boolean;
  /** The counts called `unstable` are Morse indices, and say nothing of stability. */
  readonly countsIndex?: boolean;
  /** The model is a map, so a cycle is a few points. */
  readonly isMap?: boolean;
  /** The search for disconnected branches, if there was one. The header is sent again as it goes on. */
  readonly search?: SearchRecord;
}

export interface SearchRecord {
  /** The values of the first varied parameter that have been searched. */
  readonly values: readonly number[];
  /** How many there will be when the search is done. */
  readonly planned: number;
  /** At each value, the search gives up after this many starts in a row have found nothing new. */
  readonly tries: number;
  /** Set once the branches through the symmetric problem's connected solutions are drawn. */
  readonly seeded?: Seeding;
}

/** With the varied parameter held `at` a value, all that is connected was followed `along` another, `from` a value. */
export interface Seeding {
  readonly at: number;
  readonly along: string;
  readonly from: number;
}

/** Points of one branch in columns, without their states. */
export interface PointColumns {
  /** Position along the branch: 0 where it was started, negative on side 0 and positive on side 1, with no gaps. */
  readonly indices: Int32Array;
  /** The varied parameters: `vary.length` numbers a point. */
  readonly varied: Float64Array;
  /** `valueNames.length` numbers a point. */
  readonly values: Float64Array;
  /**
   * The number of unstable eigenvalues, or −1 if not computed. At a special point the critical ones are not counted,
   * so the segment between two points is stable exactly when both counts are 0.
   */
  readonly unstable: Int32Array;
  /** As many numbers a point as its branch's form has `extraNames`; absent if it has none. */
  readonly extras?: Float64Array;
  /** For the cycles of a map: the unknowns at each of a cycle's points in turn. */
  readonly iterates?: Float64Array;
}

export interface PointBatch extends PointColumns {
  readonly states: readonly Float64Array[];
}

export interface BranchHeader {
  /** Counts from 1 within a diagram. */
  readonly id: number;
  readonly kind: BranchKind;
  readonly form?: Form;
  /** The special point it was switched onto from. */
  readonly origin: number | null;
  /** It was found by the search, and not from the model's guess or by switching. */
  readonly searched?: boolean;
}

/** Why side 0 and side 1 end; null while still being followed. A closed branch repeats its first point at its end. */
export type BranchEnds = readonly [EndReason | null, EndReason | null];

export interface Branch<Points extends PointColumns = PointColumns> extends BranchHeader {
  readonly ends: BranchEnds;
  /** For a side whose period grows without bound, the value that the first varied parameter tends to. */
  readonly limits?: readonly [number | null, number | null];
  /** By ascending index. */
  readonly points: Points;
}

/** One point of a branch, singled out. */
export interface MarkedPoint {
  readonly branch: number;
  readonly index: number;
  readonly varied: Float64Array;
  readonly values: Float64Array;
  readonly extras?: Float64Array;
}

export interface SpecialPoint extends MarkedPoint {
  /** Counts from 1 within a diagram. */
  readonly id: number;
  readonly type: SpecialType;
  /** The type and a count of that type: "HB2". */
  readonly label: string;
  readonly multiplicity: number;
  /** An estimate of the error of the first varied parameter. */
  readonly error: number;
  /** The angular frequency at a Hopf point; the angle of the multiplier at a Neimark-Sacker point. */
  readonly omega?: number;
  /** At a double Hopf point, the frequency of the other pair. */
  readonly secondOmega?: number;
  readonly criticality?: Criticality;
  /** The first Lyapunov coefficient, for an eigenvector of length 1. */
  readonly lyapunov?: number;
}

/** A solution at a value that was asked for. */
export interface Solution extends MarkedPoint {
  readonly unstable: number | null;
  /** Of a cycle, largest first and without the trivial one. */
  readonly multipliers?: readonly Complex[];
  /** How far from 1 the trivial multiplier was computed. */
  readonly trivialError?: number;
}

export interface Diagram<Points extends PointColumns = PointColumns> {
  readonly header: DiagramHeader;
  readonly branches: readonly Branch<Points>[];
  readonly special: readonly SpecialPoint[];
  readonly solutions: readonly Solution[];
  readonly warnings: readonly string[];
}

/**
 * A diagram as it grows. A point comes before any event that refers to it. Within a batch, indices run outwards.
 * An extension sends `header` again with the wider range, and `end` with a null reason for a side it takes up again.
 */
export type DiagramEvent<Points extends PointColumns = PointBatch> =
  | { readonly type: 'header'; readonly header: DiagramHeader }
  | { readonly type: 'branch'; readonly branch: BranchHeader }
  | { readonly type: 'points'; readonly branch: number; readonly points: Points }
  | { readonly type: 'special'; readonly point: SpecialPoint }
  | { readonly type: 'solution'; readonly solution: Solution }
  | {
      readonly type: 'end';
      readonly branch: number;
      readonly side: 0 | 1;
      readonly reason: EndReason | null;
      readonly limit?: number;
    }
  | { readonly type: 'warning'; readonly text: string }
  | { readonly type: 'progress'; readonly text: string; readonly fraction: number };
