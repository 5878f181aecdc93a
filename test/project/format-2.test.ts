// format-2.ramify must never be made again: it stands for the files that users have.
// It holds u_t = u_xx + k u from sin x with k = 1/2, simulated to t = 1, and x' = −x from 1, stopped after two frames.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project } from '../../core/project/project';
import { scratchFolder } from './streams';

test.each([true, false])('a project of format 2 opens whole, with readOnly %s', (readOnly) => {
  const path = join(scratchFolder(), 'old.ramify');
  copyFileSync(join(__dirname, 'format-2.ramify'), path);
  const project = Project.open(path, { readOnly });
  const { simulations } = project;
  expect(simulations.all()).toMatchObject([
    { id: 1, status: 'finished', count: 5, choices: { until: 1, set: [['k', 0.5]] }, origin: null },
    { id: 2, status: 'cancelled', count: 2, header: { valueNames: ['x'] } },
  ]);
  expect(simulations.point(1, 'end').parameters).toEqual(Float64Array.of(0.5));
  for (const { time, view } of simulations.frames(1)) {
    const [{ coordinates, values }] = view.pictures;
    const exact = Array.from(coordinates[0].nodes, (x) => expect.closeTo(Math.exp(-time / 2) * Math.sin(x), 6));
    expect([...values]).toEqual(exact);
  }
  expect(simulations.series(2).map(({ time, values }) => [time, values[0]])).toEqual([
    [0, 1],
    [1, expect.closeTo(Math.exp(-1), 6)],
  ]);
  project.close();
});
