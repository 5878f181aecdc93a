// A second thread for a diagram's independent tasks. Analyses are synchronous, so results are awaited by blocking.
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Assignment, Errand, Hiring, Task } from '../../core/analyses/crew';
import { fromFailure } from '../../core/errors';
import { CANCELLED, IDLE, SENT, type CrewData, type Order, type Report } from './crew-messages';

/** A run shorter than this, in milliseconds, would be over before another thread had started. */
const WORTHWHILE = 150;

const flags = (count: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * count));

class Hand {
  private readonly hiredAt = performance.now();
  private readonly state = flags(1);
  private worker?: Worker;

  constructor(
    private readonly assignment: Assignment,
    private readonly script: string,
    private readonly patience: number,
  ) {}

  /** Starts the thread once the run has shown itself to be long. */
  private wake(): void {
    if (this.worker || performance.now() - this.hiredAt < this.patience || availableParallelism() < 2) return;
    const workerData: CrewData = { assignment: this.assignment, state: this.state };
    this.worker = new Worker(this.script, { workerData });
    // One that cannot start never becomes idle, and this thread does all the work.
    this.worker.on('error', () => undefined).unref();
  }

  begin(task: Task): Errand | null {
    this.wake();
    if (!this.worker || Atomics.compareExchange(this.state, IDLE, 1, 0) !== 1) return null;

    const { port1, port2 } = new MessageChannel();
    const order: Order = { task, port: port2, signals: flags(2) };
    this.worker.postMessage(order, [port2]);
    const results = (function* (): Errand {
      for (let read = 0; ; read++) {
        while (Atomics.load(order.signals, SENT) === read) Atomics.wait(order.signals, SENT, read);
        const report = receiveMessageOnPort(port1)?.message as Report;
        if ('station' in report) yield report.station;
        else if ('reason' in report) return report.reason;
        else throw fromFailure(report.failure);
      }
    })();
    // A generator that was never started would not run a `finally`.
    const finish = results.return.bind(results);
    results.return = (reason) => {
      Atomics.store(order.signals, CANCELLED, 1);
      port1.close();
      return finish(reason);
    };
    return results;
  }

  dismiss(): void {
    void this.worker?.terminate();
  }
}

/** Runs an analysis with a second thread at its disposal, where the machine has a second core. */
export function* withCrew<Event>(
  analysis: (hire: Hiring) => Iterable<Event>,
  { script = join(__dirname, 'crew.js'), patience = WORTHWHILE } = {},
): Generator<Event> {
  let hand: Hand | undefined;
  try {
    yield* analysis((assignment) => {
      hand = new Hand(assignment, script, patience);
      return hand.begin.bind(hand);
    });
  } finally {
    hand?.dismiss();
  }
}
