// The second thread of a diagram: does one task at a time for the thread that draws it.
import { parentPort, workerData } from 'node:worker_threads';
import { takeAssignment } from '../../core/analyses/crew';
import { toFailure } from '../../core/errors';
import { CANCELLED, IDLE, SENT, type CrewData, type Order, type Report } from './crew-messages';

const { assignment, state } = workerData as CrewData;
const perform = takeAssignment(assignment);

parentPort?.on('message', ({ task, port, signals }: Order) => {
  const send = (report: Report): void => {
    port.postMessage(report);
    Atomics.add(signals, SENT, 1);
    Atomics.notify(signals, SENT);
  };
  let last: Report = { reason: 'cancelled' };
  try {
    for (const errand = perform(task); !Atomics.load(signals, CANCELLED); ) {
      const { done, value } = errand.next();
      if (done) {
        last = { reason: value };
        break;
      }
      send({ station: value });
    }
  } catch (error) {
    last = { failure: toFailure(error) };
  }
  // Idle first, so that whoever reads the last report can give the next order at once.
  Atomics.store(state, IDLE, 1);
  send(last);
});
Atomics.store(state, IDLE, 1);
