// What a project holds, as plain data.
import type { Diagram } from '../analyses/records';
import type { DiagramSettings, FoundSolution, ModelSource, SolveRequest, Verification } from '../analyses/requests';
import type { SimulationHeader, SimulationRequest } from '../analyses/simulation-records';
import type { StudyKind } from '../analyses/study-records';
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

/** How to search for many solutions at fixed parameters. `set` plays no part at a point of a diagram. */
export type SheetChoices = Pick<SolveRequest, 'set' | 'method' | 'tries' | 'seed'>;

/** One search for many solutions at fixed parameters. */
export interface SheetSummary extends SheetChoices {
  readonly id: number;
  readonly model: ModelSource;
  /** Where it was asked for; null if at the model's own values. */
  readonly point: PointAddress | null;
  readonly status: RunStatus;
  /** Why it failed. */
  readonly message: string | null;
  readonly valueNames: readonly string[];
  readonly warnings: readonly string[];
  /** Of its solutions. */
  readonly count: number;
}

export type SavedSolution = Omit<FoundSolution, 'view'>;

/** `set` plays no part unless the simulation begins from the model's `init`. */
export type SimulationChoices = Omit<SimulationRequest, 'model' | 'start'>;

/** A point of a diagram, or the end of another simulation. */
export type SimulationOrigin = PointAddress | { readonly simulation: number };

export interface SimulationSummary {
  readonly id: number;
  /** ISO 8601. */
  readonly startedAt: string;
  readonly model: ModelSource;
  readonly choices: SimulationChoices;
  /** Null if it began from the model's `init`. What it names may since have been deleted. */
  readonly origin: SimulationOrigin | null;
  readonly status: RunStatus;
  /** Why it failed. */
  readonly message: string | null;
  /** Null until the model has been read. */
  readonly header: SimulationHeader | null;
  /** How many time steps it took; null unless it reached its last time. */
  readonly steps: number | null;
  readonly warnings: readonly string[];
  /** Of its frames. */
  readonly count: number;
}

export interface StudySummary {
  readonly id: number;
  readonly kind: StudyKind;
  readonly name: string;
  /** ISO 8601. */
  readonly startedAt: string;
  readonly status: RunStatus;
  /** Why it failed. */
  readonly message: string | null;
  /** Of its events. */
  readonly count: number;
}
