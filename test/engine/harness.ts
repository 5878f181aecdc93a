import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { EngineService } from '../../main/engine/service';
import { scratchFolder } from '../project/streams';

export const model = (...lines) => ({ text: lines.join('\n'), format: 'model' });

/** x = ±√a for a > 0, and x = 0. */
export const pitchfork = model('par a = -0.5 in [-1, 1]', 'par b = 1', "x' = a*x - b*x^3");

/** Takes minutes, a point at a time. */
export const endless = [model('par a = 0 in [0, 1]', "x' = a - x"), { maxStep: 1e-8, maxPoints: 1e8 }];

export const until = (condition) => vi.waitUntil(condition, { timeout: 30_000, interval: 5 });

/** What a window has been told. */
export function listener() {
  const batches = [];
  const endings = [];
  return {
    endings,
    runEvents: (run, events) => batches.push({ run, events }),
    sheetChanged: () => {},
    simulationChanged: () => {},
    studyChanged: () => {},
    runEnded: (run, status, failure) => endings.push({ run, status, failure }),
    eventsOf: (run) => batches.filter((batch) => batch.run === run).flatMap(({ events }) => events),
    pointsOf(run) {
      return this.eventsOf(run).reduce((count, event) => count + (event.points?.indices.length ?? 0), 0);
    },
    ending: (count = 1) => until(() => endings[count - 1]),
  };
}

export const pointCount = ({ diagram }) => diagram.branches.reduce((sum, { points }) => sum + points.indices.length, 0);

export function startEngine(options = {}) {
  const folder = scratchFolder();
  const home = options.home ?? join(folder, 'home');
  const service = new EngineService({ ...options, home });
  onTestFinished(() => service.close());
  const window = listener();
  return { service, folder, home, window, engine: service.connect(window).engine };
}
