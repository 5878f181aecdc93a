// What a project holds, as plain data.
import type { Diagram } from '../analyses/records';
import type { DiagramSettings, ModelSource, Verification } from '../analyses/requests';
import type { BranchStyles, FigureSettings } from '../figure/settings';

export type RunStatus = 'running' | 'finished' | 'cancelled' | 'failed' | 'interrupted';

/** A point of a stored branch. */
export interface PointAddress {
  readonly run: number;
  readonly branch: number;
  readonly index: number;
}

/** One press of "Compute diagram", with its extensions. */
export interface RunSummary {
  readonly id: number;
  /** ISO 8601. */
  readonly startedAt: string;
  /** The text it was computed from, which later edits never touch. */
  readonly model: ModelSource;
  readonly settings: DiagramSettings;
  readonly startedFrom: PointAddress | null;
  readonly status: RunStatus;
  /** Why it failed. */
  readonly message: string | null;
}

/** The latest verification of a point. */
export interface SavedVerification extends Verification {
  readonly branch: number;
  readonly index: number;
}

export interface Run extends RunSummary {
  /** Null until the first solution is found. Deleted branches are in it; `styles` marks them. */
  readonly diagram: Diagram | null;
  readonly styles: BranchStyles;
  readonly figure: FigureSettings;
  readonly verifications: readonly SavedVerification[];
}

/** What the user is working on: the text in the editor, and the settings for the next run. */
export interface Workspace {
  readonly model: ModelSource;
  readonly settings: DiagramSettings;
  /** The run on show. */
  readonly run: number | null;
}
