import type { MessagePort } from 'node:worker_threads';
import type { Assignment, Task } from '../../core/analyses/crew';
import type { EndReason } from '../../core/continuation/kinds';
import type { Station } from '../../core/continuation/station';
import type { Failure } from '../../core/errors';

/** The place in `CrewData.state` that is 1 while the thread can take an order. */
export const IDLE = 0;
/** The places in `Order.signals`: how many reports were sent, and whether the rest are unwanted. */
export const [SENT, CANCELLED] = [0, 1];

export interface CrewData {
  readonly assignment: Assignment;
  readonly state: Int32Array;
}

export interface Order {
  readonly task: Task;
  readonly port: MessagePort;
  readonly signals: Int32Array;
}

export type Report = { readonly station: Station } | { readonly reason: EndReason } | { readonly failure: Failure };
