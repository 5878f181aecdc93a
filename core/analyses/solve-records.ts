// What a solver tells as it goes, at fixed parameters.
import type { Complex } from '../linear/linearisation';
import type { SavedPoint } from './requests';
import type { StageEvent } from './stage-records';

export interface ComplexRoot {
  /** As the header's `valueNames`. */
  readonly values: readonly Complex[];
  readonly multiplicity: number;
  readonly residual: number;
  readonly isReal: boolean;
}

export type SolveEvent =
  /** `unknowns` names the `values` of stage events; `valueNames` those of all others. */
  | {
      readonly type: 'header';
      readonly unknowns: readonly string[];
      readonly valueNames: readonly string[];
      readonly stages: number;
    }
  | StageEvent
  /** A point of a homotopy's curve. */
  | {
      readonly type: 'curve';
      readonly lambda: number;
      readonly arcLength: number;
      readonly values: Float64Array;
      readonly isTurn: boolean;
    }
  | ({ readonly type: 'solution'; readonly values: Float64Array; readonly residual: number } & SavedPoint)
  | { readonly type: 'root'; readonly root: ComplexRoot }
  /** A sentence on the outcome, such as where the paths ended. */
  | { readonly type: 'summary'; readonly text: string }
  | { readonly type: 'warning'; readonly text: string }
  | { readonly type: 'progress'; readonly text: string; readonly fraction: number };
