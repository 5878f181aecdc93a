import type { KnownSpecial } from '../continuation/atlas';
import type { Curve } from '../continuation/curve';
import type { Source } from '../continuation/offshoot';
import { ComputationError } from '../errors';
import type { Interval, Problem } from '../solve/problem';
import type { EndReason, Form, SpecialType } from './records';
import type { DiagramSettings } from './requests';

/** A form of solution that has equations of its own, and whose branches grow from special points of others. */
export interface Lineage {
  readonly form: Form;
  /** Its solutions in words: "waves". */
  describe(origin: KnownSpecial): string;
  /** Where it is followed in other variables than it is stored in: a stored state in those, and the way back.
   * A curve in two parameters stores the state of its base problem alone; `p` holds both parameters' values. */
  readonly entered?: (state: Float64Array, p: Float64Array, extras?: Float64Array) => Float64Array;
  readonly stored?: (state: Float64Array, p: Float64Array) => Float64Array;
  /** The equations around one of its states. */
  problemAround(state: Float64Array, p: Float64Array, varied?: Interval): Problem;
  /** Whether "Compute diagram" follows what leaves this point, whose branch was reached by way of `ancestry`. */
  isWanted(origin: KnownSpecial, settings: DiagramSettings, ancestry: readonly SpecialType[]): boolean;
  /** Where its branches leave a special point of the curve `parent`, whose form is `from`. */
  sources(parent: Curve, origin: KnownSpecial, from?: Form): Source[];
  /** For curves in two parameters: a point x of each that passes through such a special point, to be followed both ways. */
  curvesThrough?(parent: Curve, origin: KnownSpecial, from?: Form): Float64Array[];
  /** Likewise the one that "Compute diagram" follows through the end x of a branch of cycles, if any. */
  curveThroughEnd?(
    parent: Curve,
    x: Float64Array,
    reason: EndReason | null,
    ancestry: readonly SpecialType[],
  ): Float64Array | undefined;
  /** One of its solutions, made from a steady state that slides. */
  fromSliding?(parent: Curve, x: Float64Array): Float64Array;
  /** The copies of a steady state, under this form's symmetry, that lie nearest to another. */
  copiesNear?(u: Float64Array, other: Float64Array, p: Float64Array): Float64Array[];
  /** Where the model has no steady states to search for: its solutions from random starts, some maybe known. */
  seek?(p: Float64Array, tries: number, seed: number): Iterable<Float64Array>;
  /** The simpler solution onto which one of its solutions has shrunk. */
  shrunk?(x: Float64Array, p: Float64Array): { readonly form?: Form; readonly x: Float64Array };
}

/** A special point whose eigenvector cannot be had must not cost the rest of the diagram. */
export function sourcesOf(lineage: Lineage, parent: Curve, origin: KnownSpecial, from?: Form): Source[] {
  return unlessFailing(() => lineage.sources(parent, origin, from));
}

export function curvesOf(lineage: Lineage, parent: Curve, origin: KnownSpecial, from?: Form): Float64Array[] {
  return unlessFailing(() => lineage.curvesThrough?.(parent, origin, from) ?? []);
}

function unlessFailing<Item>(find: () => Item[]): Item[] {
  try {
    return find();
  } catch (error) {
    if (error instanceof ComputationError) return [];
    throw error;
  }
}
