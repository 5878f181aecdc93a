import type { DiagramEvent } from '../../core/analyses/records';
import type { SearchEvent } from '../../core/analyses/requests';
import type { SimulationEvent } from '../../core/analyses/simulation-records';
import type { StudyEvent } from '../../core/analyses/study-records';
import type { Failure } from '../../core/errors';
import type { questions, streams } from './tasks';

export type Questions = typeof questions;
export type Streams = typeof streams;
export type TaskName = keyof Questions | keyof Streams;
export type RequestOf<Name extends TaskName> = Parameters<(Questions & Streams)[Name]>[0];

export interface Task {
  readonly name: TaskName;
  readonly request: unknown;
}

export type Outcome = { readonly answer?: unknown; readonly failure?: Failure };

export type StreamEvent = DiagramEvent | SearchEvent | SimulationEvent | StudyEvent;

/** Any number of events, then one outcome. */
export type WorkerMessage = { readonly event: StreamEvent } | Outcome;

export interface WorkerData {
  /** One shared counter: the events that were sent and not yet received. */
  readonly unread: Int32Array;
}
