// The second thread of a diagram: does one task at a time for the thread that draws it.
import { parentPort, workerData } from 'node:worker_threads';
import { takeAssignment, type Assignment } from '../../core/analyses/crew';
import { toFailure } from '../../core/errors';
import { CANCELLED, claim, SENT, type Order, type Report } from './crew-messages';

const perform = takeAssignment(workerData as Assignment);

parentPort?.on('message', ({ task, port, signals }: Order) => {
  if (!claim(signals)) return;
  const send = (report: Report): void => {
    port.postMessage(report);
    Atomics.add(signals, SENT, 1);
    Atomics.notify(signals, SENT);
  };
  try {
    for (const errand = perform(task); !Atomics.load(signals, CANCELLED);) {
      const { done, value } = errand.next();
      if (done) return send({ reason: value });
      send({ station: value });
    }
  } catch (error) {
    send({ failure: toFailure(error) });
  }
});
