// A study is one saved, streamed computation at fixed parameters.
import type { DensityEvent, DensityRequest, DensityResult } from './density-records';
import type { SolveRequest } from './requests';
import type { SolveEvent } from './solve-records';

/** Each kind has its schemas in `studyKinds`, and its computation and export in main/engine/study-tasks.ts. */
interface Kinds {
  density: { request: DensityRequest; event: DensityEvent };
  solve: { request: SolveRequest; event: SolveEvent };
}

export type StudyKind = keyof Kinds;

export type Study<Kind extends StudyKind = StudyKind> = {
  [Each in Kind]: {
    readonly kind: Each;
    /** What tells it from others in a list, such as the name of its data. */
    readonly name?: string;
    readonly request: Kinds[Each]['request'];
  };
}[Kind];

export type StudyEvent<Kind extends StudyKind = StudyKind> = Kinds[Kind]['event'];

/** With what it has told so far, but for its progress. */
export type RecordedStudy<Kind extends StudyKind = StudyKind> = {
  [Each in Kind]: Study<Each> & { readonly events: readonly StudyEvent<Each>[] };
}[Kind];

/** What a density's study found, if it came so far. */
export const densityOf = (events: readonly DensityEvent[]): DensityResult | undefined =>
  events.flatMap((event) => (event.type === 'density' ? [event.result] : []))[0];
