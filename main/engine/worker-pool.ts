import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { type Failure, fromFailure } from '../../core/errors';
import type { Outcome, Questions, RequestOf, StreamEvent, Task, TaskName } from './worker-messages';
import type { WorkerData, WorkerMessage } from './worker-messages';

/** Tasks wait only for others in their lane, so that typing and clicking never wait for a long run. */
type Lane = 'compute' | 'check' | 'inspect' | 'eigenvalues' | 'verify' | 'export' | 'thumbnail';

const laneOf: Readonly<Record<TaskName, Lane>> = {
  diagram: 'compute',
  extension: 'compute',
  search: 'compute',
  solutions: 'compute',
  simulation: 'compute',
  study: 'compute',
  solve: 'compute',
  spectrum: 'compute',
  check: 'check',
  inspect: 'inspect',
  views: 'inspect',
  branchesThrough: 'inspect',
  holdsData: 'inspect',
  dataColumns: 'inspect',
  readData: 'inspect',
  pointSpectrum: 'eigenvalues',
  verify: 'verify',
  export: 'export',
  exportPictures: 'export',
  exportSheet: 'export',
  exportSpectrum: 'export',
  exportSeries: 'export',
  exportStudy: 'export',
  densityThumbnail: 'thumbnail',
  thumbnail: 'thumbnail',
};

const mostIdle = 2;

export interface Job<Event extends StreamEvent = StreamEvent> extends Task {
  onEvent?(event: Event): void;
  onOutcome(outcome: Outcome): void;
}

function crashFailure(error?: NodeJS.ErrnoException): Failure {
  if (error?.code === 'ERR_WORKER_OUT_OF_MEMORY') {
    return { kind: 'computation', message: 'The computation ran out of memory. Try a smaller model or fewer points.' };
  }
  return { kind: 'internal', message: `The computation stopped unexpectedly${error ? `: ${error.message}` : '.'}` };
}

export class WorkerPool {
  private readonly widths: Readonly<Record<Lane, number>>;
  private readonly busy = new Map<Worker, Job>();
  private idle: Worker[] = [];
  private waiting: Job[] = [];
  private closed = false;

  constructor(
    readonly workerFile: string,
    cores = availableParallelism(),
  ) {
    const thumbnail = Math.min(Math.ceil(cores / 2), 4);
    this.widths = { compute: cores, thumbnail, check: 1, inspect: 1, eigenvalues: 1, verify: 1, export: 1 };
    this.dispatch();
  }

  /** Aborting stops the work at once, and rejects with the signal's reason. */
  ask<Name extends keyof Questions>(
    name: Name,
    request: RequestOf<Name>,
    signal?: AbortSignal,
  ): Promise<Awaited<ReturnType<Questions[Name]>>> {
    return new Promise((resolve, reject) => {
      const onOutcome = ({ answer, failure }: Outcome): void =>
        failure ? reject(fromFailure(failure)) : resolve(answer as never);
      const job = { name, request, onOutcome };
      this.start(job);
      signal?.addEventListener('abort', () => {
        this.cancel(job);
        reject(signal.reason);
      });
    });
  }

  start(job: Job): void {
    if (this.closed) throw new Error('The engine has been shut down.');
    this.waiting.push(job);
    this.dispatch();
  }

  /** Stops the job wherever it is. Nothing more is heard from it. */
  cancel(job: Job): void {
    this.waiting = this.waiting.filter((other) => other !== job);
    for (const [worker, running] of this.busy) {
      if (running !== job) continue;
      this.busy.delete(worker);
      void worker.terminate();
    }
    this.dispatch();
  }

  async close(): Promise<void> {
    this.closed = true;
    const workers = [...this.idle.splice(0), ...this.busy.keys()];
    const jobs = [...this.waiting.splice(0), ...this.busy.values()];
    this.busy.clear();
    for (const job of jobs) job.onOutcome({ failure: { kind: 'internal', message: 'The engine has been shut down.' } });
    await Promise.all(workers.map((worker) => worker.terminate()));
  }

  private dispatch(): void {
    if (this.closed) return;
    this.waiting = this.waiting.filter((job) => {
      const lane = laneOf[job.name];
      if ([...this.busy.values()].filter(({ name }) => laneOf[name] === lane).length >= this.widths[lane]) return true;
      // The thread used last has the most code compiled.
      const worker = this.idle.pop() ?? this.spawn();
      this.busy.set(worker, job);
      worker.postMessage({ name: job.name, request: job.request } satisfies Task);
      return false;
    });
    if (this.idle.length === 0) this.idle.push(this.spawn());
    while (this.idle.length > mostIdle) void this.idle.shift()?.terminate();
  }

  private spawn(): Worker {
    const workerData: WorkerData = { unread: new Int32Array(new SharedArrayBuffer(4)) };
    const worker = new Worker(this.workerFile, { workerData });
    worker.on('message', (message: WorkerMessage) => {
      if (!this.busy.has(worker)) return;
      if ('event' in message) {
        Atomics.sub(workerData.unread, 0, 1);
        this.busy.get(worker)?.onEvent?.(message.event);
      } else {
        this.idle.push(worker);
        this.finish(worker, message);
      }
    });
    // The error may overtake the thread's last events; its exit does not.
    let cause: Error | undefined;
    worker.on('error', (error) => (cause = error));
    return worker.on('exit', () => {
      this.idle = this.idle.filter((other) => other !== worker);
      this.finish(worker, { failure: crashFailure(cause) });
    });
  }

  private finish(worker: Worker, outcome: Outcome): void {
    const job = this.busy.get(worker);
    // An idle thread that died is not replaced until there is work, or one that cannot start would respawn for ever.
    if (!job) return;
    this.busy.delete(worker);
    job.onOutcome(outcome);
    this.dispatch();
  }
}
