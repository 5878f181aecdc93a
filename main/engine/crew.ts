// A second thread for a diagram's independent tasks. Each task is offered to it, and done by whichever thread comes to
// it first. Analyses are synchronous, so results are awaited by blocking.
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { Assignment, Errand, Hiring, Task } from '../../core/analyses/crew';
import { fromFailure } from '../../core/errors';
import { CANCELLED, claim, SENT, type Order, type Report } from './crew-messages';

/** A run shorter than this, in milliseconds, would be over before another thread had started. */
const WORTHWHILE = 150;

function* reports(port: MessagePort, signals: Int32Array): Errand {
  for (let read = 0; ; read++) {
    while (Atomics.load(signals, SENT) === read) Atomics.wait(signals, SENT, read);
    const report = receiveMessageOnPort(port)?.message as Report;
    if ('station' in report) yield report.station;
    else if ('reason' in report) return report.reason;
    else throw fromFailure(report.failure);
  }
}

interface Offer {
  readonly task: Task;
  readonly signals: Int32Array;
  /** Where reports arrive, once it is sent. */
  port?: MessagePort;
}

class Hand {
  private worker?: Worker;
  private readonly unsent = new Set<Offer>();

  constructor(private readonly assignment: Assignment) {}

  offer(task: Task, here: Errand): Errand {
    const signals = new Int32Array(new SharedArrayBuffer(12));
    const offer: Offer = { task, signals };
    this.unsent.add(offer);
    this.send();
    const withdraw = (): boolean => (this.unsent.delete(offer), claim(signals));
    const errand = (function* (): Errand {
      const reason = yield* withdraw() ? here : reports(offer.port as MessagePort, signals);
      offer.port?.close();
      return reason;
    })();
    // A generator that was never started would not run a `finally`.
    const finish = errand.return.bind(errand);
    errand.return = (reason) => {
      withdraw();
      Atomics.store(signals, CANCELLED, 1);
      offer.port?.close();
      return finish(reason);
    };
    return errand;
  }

  wake(script: string): void {
    if (this.worker || this.unsent.size === 0 || availableParallelism() < 2) return;
    this.worker = new Worker(script, { workerData: this.assignment });
    // One that cannot start claims nothing, and this thread does all the work.
    this.worker.on('error', () => undefined).unref();
    this.send();
  }

  dismiss(): void {
    void this.worker?.terminate();
  }

  private send(): void {
    if (!this.worker) return;
    for (const offer of this.unsent) {
      const { port1, port2 } = new MessageChannel();
      const order: Order = { task: offer.task, signals: offer.signals, port: port2 };
      offer.port = port1;
      this.worker.postMessage(order, [port2]);
    }
    this.unsent.clear();
  }
}

/** An analysis that takes a crew, as one that hires its own. */
export function onBothCores<Request, Event>(
  analysis: (request: Request, hire: Hiring) => Iterable<Event>,
): (request: Request) => Generator<Event> {
  return (request) => withCrew((hire) => analysis(request, hire));
}

/** Runs an analysis with a second thread at its disposal, where the machine has a second core. */
export function* withCrew<Event>(
  analysis: (hire: Hiring) => Iterable<Event>,
  { script = join(__dirname, 'crew.js'), patience = WORTHWHILE } = {},
): Generator<Event> {
  const began = performance.now();
  let hand: Hand | undefined;
  const hire: Hiring = (assignment) => (hand = new Hand(assignment)).offer.bind(hand);
  try {
    for (const event of analysis(hire)) {
      if (performance.now() - began >= patience) hand?.wake(script);
      yield event;
    }
  } finally {
    hand?.dismiss();
  }
}
