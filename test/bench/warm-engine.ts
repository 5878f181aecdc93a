// Times runs in the engine service, from `compute` to `runEnded`: the worker and the project's commits included.
import { reportDiagram } from '../../core/analyses/report';
import { EngineService } from '../../main/engine/service';

const warmingRuns = 5;

async function main({ model, settings, repeats, home }) {
  const service = new EngineService({ home });
  let onEnd;
  const { engine } = service.connect({
    runEvents() {},
    sheetChanged: () => {},
    simulationChanged: () => {},
    studyChanged: () => {},
    runEnded: (run, status, failure) => onEnd({ run, status, failure }),
  });
  await engine.newProject(model);
  const times: number[] = [];
  let last;
  while (times.length < warmingRuns + repeats) {
    const ended = new Promise((resolve) => (onEnd = resolve));
    const start = performance.now();
    await engine.compute(model, settings);
    last = await ended;
    times.push(performance.now() - start);
    if (last.status !== 'finished') throw new Error(`A run ended as ${last.status}: ${last.failure?.message}`);
  }
  const report = reportDiagram((await engine.loadRun(last.run)).diagram!);
  await service.close();
  const peakBytes = 1024 * process.resourceUsage().maxRSS;
  console.log(JSON.stringify({ first: times[0], times: times.slice(warmingRuns), peakBytes, report }));
}

void main(JSON.parse(process.argv[2]));
