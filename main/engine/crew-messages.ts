import type { MessagePort } from 'node:worker_threads';
import type { Task } from '../../core/analyses/crew';
import type { EndReason } from '../../core/continuation/kinds';
import type { Station } from '../../core/continuation/station';
import type { Failure } from '../../core/errors';

/** The places in `Order.signals`: whether a thread has taken it, how many reports were sent, and whether to stop. */
export const [CLAIMED, SENT, CANCELLED] = [0, 1, 2];

export interface Order {
  readonly task: Task;
  readonly port: MessagePort;
  readonly signals: Int32Array;
}

export type Report = { readonly station: Station } | { readonly reason: EndReason } | { readonly failure: Failure };

/** True for the first thread to ask. */
export function claim(signals: Int32Array): boolean {
  return Atomics.exchange(signals, CLAIMED, 1) === 0;
}
