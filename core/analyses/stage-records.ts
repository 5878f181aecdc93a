// What the equation-by-equation method tells as it goes, for a model's equations or a density's constraints.

/** Newton along the curve of the equations that hold already, or the step of Hao and Harlim's equation (9). */
export type StepRule = 'total' | 'printed';

/** Stages count from 0. Each frees one unknown and adds one equation. */
export type StageEvent =
  | { readonly type: 'stage'; readonly stage: number; readonly equation: string }
  /** An accepted point: every unknown, and what the joining equation is still off by. */
  | { readonly type: 'path'; readonly stage: number; readonly values: Float64Array; readonly misfit: number }
  | {
      readonly type: 'stage-end';
      readonly stage: number;
      readonly values: Float64Array;
      readonly passes: number;
      /** Why the equation was discarded, in words; null if it was kept. */
      readonly discarded: string | null;
    };
