// A solver's events, gathered into what is drawn and listed.
import type { ComplexRoot, SolveEvent } from '../analyses/solve-records';
import type { StageEvent } from '../analyses/stage-records';

export type EventOf<Type extends SolveEvent['type']> = Extract<SolveEvent, { type: Type }>;

export interface Stage {
  /** Counts from 1. */
  readonly number: number;
  readonly equation: string;
  /** The accepted points, and then the end. */
  readonly path: Float64Array[];
  misfit: number | null;
  end: EventOf<'stage-end'> | null;
}

export interface Trace extends Omit<EventOf<'header'>, 'type'> {
  readonly stageEvents: readonly StageEvent[];
  readonly curve: readonly EventOf<'curve'>[];
  readonly solutions: readonly EventOf<'solution'>[];
  readonly roots: readonly ComplexRoot[];
  readonly summaries: readonly string[];
  readonly warnings: readonly string[];
}

export function gatherTrace(events: readonly SolveEvent[]): Trace {
  const all = <Type extends SolveEvent['type']>(...types: Type[]): EventOf<Type>[] =>
    events.filter((event): event is EventOf<Type> => types.includes(event.type as Type));
  const { unknowns = [], valueNames = [], stages = 0 } = all('header').at(-1) ?? {};
  // A point of arc length 0 begins a new curve, in place of one that failed.
  const points = all('curve');
  const latest = points.map(({ arcLength }) => arcLength).lastIndexOf(0);
  return {
    ...{ unknowns, valueNames, stages },
    stageEvents: all('stage', 'path', 'stage-end'),
    curve: points.slice(Math.max(0, latest)),
    solutions: all('solution'),
    roots: all('root').map(({ root }) => root),
    summaries: all('summary').map(({ text }) => text),
    warnings: [...new Set(all('warning').map(({ text }) => text))],
  };
}

export function gatherStages(events: readonly StageEvent[]): Stage[] {
  const stages: Stage[] = [];
  for (const event of events) {
    const current = stages.at(-1);
    if (event.type === 'stage') {
      stages.push({ number: event.stage + 1, equation: event.equation, path: [], misfit: null, end: null });
    } else if (current) {
      current.path.push(event.values);
      if (event.type === 'path') current.misfit = event.misfit;
      else current.end = event;
    }
  }
  return stages;
}
