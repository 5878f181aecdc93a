import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { computeDiagram } from '../../core/analyses/diagram';
import { withCrew } from '../../main/engine/crew';

const script = fileURLToPath(new URL('../../out/main/crew.js', import.meta.url));
const cell = (i: number) => `x${i}' = (p - 1 - 0.1*${i})*x${i} - x${i}^3`;
const text = [
  'par p = 0 in [0, 2]',
  ...[0, 1, 2].map(cell),
  "y' = (y - 3)*(0.04 - (p - 0.5)^2 - y^2)",
  'init y = 3',
].join('\n');
const request = { model: { text, format: 'model' as const }, settings: {} };
const pause = (milliseconds: number) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

test('a second thread does some of the tasks, and the events are the same to the bit', () => {
  let doneHere = 0;
  let offered = 0;
  const events = withCrew(
    (hire) =>
      computeDiagram(request, (assignment) => {
        const crew = hire(assignment);
        return (task, here) => {
          const counted = (function* () {
            doneHere++;
            return yield* here;
          })();
          const errand = crew(task, counted);
          // Time for the other thread to start, and to take what is offered.
          pause(offered++ === doneHere && offered < 30 ? 200 : 0);
          return errand;
        };
      }),
    { script, patience: 0 },
  );
  expect([...events]).toEqual([...computeDiagram(request)]);
  if (availableParallelism() > 1) expect(doneHere).toBeLessThan(offered / 2);
});

test('a thread that cannot start costs nothing but time', () => {
  const events = withCrew((hire) => computeDiagram(request, hire), { script: `${script}.missing`, patience: 0 });
  expect([...events]).toEqual([...computeDiagram(request)]);
});
