import type { Side } from './atlas';
import type { BranchControl } from './follow';
import type { EndReason } from './kinds';
import type { Station } from './station';

export interface ExplorationControl extends Omit<BranchControl, 'landmarks'> {
  readonly switchBranches: boolean;
  readonly maxBranches: number;
  readonly seed: number;
}

/** What an exploration has to tell. */
export type Finding =
  | {
      readonly type: 'branch';
      readonly id: number;
      readonly origin: number | null;
      readonly searched: boolean;
      readonly x: Float64Array;
    }
  /** `special` is the id given to the station's special point; null if it has none, or one listed before. */
  | {
      readonly type: 'station';
      readonly branch: number;
      readonly index: number;
      readonly station: Station;
      readonly special: number | null;
    }
  | { readonly type: 'end'; readonly branch: number; readonly side: Side; readonly reason: EndReason | null }
  | { readonly type: 'searched'; readonly lambda: number }
  | { readonly type: 'warning' | 'activity'; readonly text: string };

export function warning(text: string): Finding {
  return { type: 'warning', text };
}
