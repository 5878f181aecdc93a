// A job thread: does one task at a time for the engine.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { toFailure } from '../../core/errors';
import { questions, streams } from './tasks';
import type { Questions, StreamEvent, Streams, Task, WorkerData, WorkerMessage } from './worker-messages';

const mostUnread = 256;
const { unread } = workerData as WorkerData;
const engine = parentPort as MessagePort;
const send = (message: WorkerMessage): void => engine.postMessage(message);

/**
 * Each event leaves at once, and the engine gathers them: no timer can fire here during a slow step.
 * A computation that outruns the disk waits, so that its points do not pile up in memory.
 */
function stream(events: Iterable<StreamEvent>): void {
  for (const event of events) {
    send({ event });
    Atomics.add(unread, 0, 1);
    while (Atomics.load(unread, 0) > mostUnread) Atomics.wait(unread, 0, Atomics.load(unread, 0), 1);
  }
}

function perform({ name, request }: Task): unknown {
  if (name in streams) return stream(streams[name as keyof Streams](request as never));
  return questions[name as keyof Questions](request as never);
}

engine.on('message', async (task: Task) => {
  try {
    send({ answer: await perform(task) });
  } catch (error) {
    send({ failure: toFailure(error) });
  }
});
