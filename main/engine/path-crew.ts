// Spreads the paths of a polynomial system over the machine's other cores.
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Recruiting } from '../../core/analyses/polynomial-roots';

const MOST_THREADS = 8;

export const onAllCores: Recruiting = (table) => {
  const workers = Array.from({ length: Math.min(MOST_THREADS, availableParallelism()) - 1 }, () => {
    const worker = new Worker(join(__dirname, 'paths.js'), { workerData: table });
    // One that cannot start takes no paths, and this thread follows them all.
    worker.on('error', () => undefined).unref();
    return worker;
  });
  return () => workers.forEach((worker) => void worker.terminate());
};
