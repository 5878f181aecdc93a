// Cancels runs in the engine service at scattered moments, and times their end.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { EngineService } from '../../main/engine/service';

/** Waits for 20 ms in which the process, with all of its threads, does next to nothing. */
async function untilIdle() {
  for (;;) {
    const [since, before] = [performance.now(), process.cpuUsage()];
    await sleep(20);
    const { user, system } = process.cpuUsage(before);
    if (user + system < 2000) return since;
  }
}

async function main({ model, repeats, home }) {
  const service = new EngineService({ home });
  let [points, endedAt] = [0, NaN];
  const { engine } = service.connect({
    runEvents: (_, events) =>
      events.forEach((event) => (points += event.type === 'points' ? event.points.indices.length : 0)),
    sheetChanged: () => {},
    simulationChanged: () => {},
    studyChanged: () => {},
    runEnded: () => (endedAt = performance.now()),
  });
  await engine.newProject(model);
  const times = { ended: [] as number[], idle: [] as number[] };
  for (let round = 0; round < repeats; round++) {
    points = 0;
    const { id } = await engine.compute(model, { stability: false, search: false });
    while (points === 0) await sleep(10);
    // Timed from when the cancel was due, so that a busy engine counts against it.
    const delay = 100 + (1000 * round) / repeats;
    const due = performance.now() + delay;
    await sleep(delay);
    await engine.cancel(id);
    times.idle.push((await untilIdle()) - due);
    times.ended.push(Math.max(0, endedAt - due));
    const { status, diagram } = await engine.loadRun(id);
    assert.deepEqual([status, diagram!.branches[0].points.indices.length], ['cancelled', points]);
  }
  await service.close();
  console.log(JSON.stringify(times));
}

void main(JSON.parse(process.argv[2]));
