// What a host needs in order to do an exploration's tasks on another thread.
import { Curve } from '../continuation/curve';
import { perform, type Crew, type Errand, type Task } from '../continuation/tasks';
import type { Interval } from '../solve/problem';
import { prepare } from './prepare';
import type { DiagramRequest } from './requests';

export type { Crew, Errand, Task };

/** Plain data from which any thread can make the same curve. */
export interface Assignment {
  readonly request: DiagramRequest;
  readonly parameters: Float64Array;
  readonly scales: Float64Array;
}

/** Given by a host that has threads. */
export type Hiring = (assignment: Assignment) => Crew;

/** Runs on the other thread. */
export function takeAssignment({ request, parameters, scales }: Assignment): (task: Task) => Errand {
  const { problem, varied } = prepare(request.model, request.settings.set, request.settings.vary ?? [], request.start);
  const curve = new Curve(problem, parameters, varied as Interval, scales);
  return (task) => perform(curve, task);
}
