// Drives a computation: shows its progress, commits its events to a project as they arrive, and stops at Ctrl-C.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { DiagramEvent } from '../../core/analyses/records';
import { toFailure } from '../../core/errors';
import type { Project } from '../../core/project/project';
import { ProgressBar, stopSignals, tell } from './terminal';

const commitMilliseconds = 100;

/** Passes events on, and draws the bar; the count of points moves even while the fraction does not. */
export function* showingProgress(...sources: Iterable<DiagramEvent>[]): Generator<DiagramEvent> {
  const bar = new ProgressBar();
  let progress = { text: 'Following', fraction: 0 };
  let points = 0;
  try {
    for (const source of sources) {
      for (const event of source) {
        if (event.type === 'progress') progress = event;
        if (event.type === 'points') points += event.points.indices.length;
        bar.update(`${progress.text}, ${points} points`, progress.fraction);
        yield event;
      }
    }
  } finally {
    bar.clear();
  }
}

/** Takes events up to the header. Bad input is refused by then, before any file is touched. */
export function begin(events: Iterator<DiagramEvent>): DiagramEvent[] {
  const taken: DiagramEvent[] = [];
  for (let next = events.next(); !next.done; next = events.next()) {
    taken.push(next.value);
    if (next.value.type === 'header') break;
  }
  return taken;
}

/** Records the events of a run that has been begun, and ends it. A signal ends the process once the file is closed. */
export async function recordRun(project: Project, run: number, events: Iterable<DiagramEvent>): Promise<void> {
  let stoppedBy: NodeJS.Signals | undefined;
  const stop = (signal: NodeJS.Signals): void => void (stoppedBy = signal);
  const pending: DiagramEvent[] = [];
  const commit = (): void => project.record(run, pending.splice(0));
  for (const signal of stopSignals) process.on(signal, stop);
  try {
    let committedAt = performance.now();
    for (const event of events) {
      pending.push(event);
      if (performance.now() - committedAt < commitMilliseconds) continue;
      commit();
      // Signals are heard only between turns of the event loop.
      await nextTurn();
      if (stoppedBy) break;
      committedAt = performance.now();
    }
    commit();
    project.endRun(run, stoppedBy ? 'cancelled' : 'finished');
    if (stoppedBy) project.close();
  } catch (error) {
    commit();
    project.endRun(run, 'failed', toFailure(error).message);
    throw error;
  } finally {
    for (const signal of stopSignals) process.off(signal, stop);
  }
  if (!stoppedBy) return;
  tell(`Stopped. The points so far are in run ${run} of ${project.path}.`);
  process.kill(process.pid, stoppedBy);
}
