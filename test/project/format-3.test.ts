// format-3.ramify must never be made again: it stands for the files that users have.
// It holds the densities of exp(x + x² + x³)'s moments and of five evenly spaced samples, and a stopped solve of
// x² = 9 with an event of each type that a density lacks. Run 1 has the waves of a ring, and run 2 starts at one.
// Run 3 has cycles that end at a saddle-node, and curves in two parameters.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { reportDiagram } from '../../core/analyses/report';
import { densityOf } from '../../core/analyses/study-records';
import { Project } from '../../core/project/project';
import { scratchFolder } from './streams';

test.each([true, false])('a project of format 3 opens whole, with readOnly %s', (readOnly) => {
  const path = join(scratchFolder(), 'old.ramify');
  copyFileSync(join(__dirname, 'format-3.ramify'), path);
  const project = Project.open(path, { readOnly });
  expect(project.studies.all()).toMatchObject([
    { id: 1, kind: 'density', name: 'cubic', status: 'finished' },
    { id: 2, kind: 'density', name: 'even', status: 'finished' },
    { id: 3, kind: 'solve', status: 'cancelled', count: 6 },
  ]);
  const [cubic, even, solve] = [1, 2, 3].map((id) => project.studies.recorded(id));
  project.close();

  const { multipliers, logZ } = densityOf(cubic.events);
  expect(multipliers.map(({ value }) => value)).toEqual([1, 1, 1].map((value) => expect.closeTo(value, 8)));
  expect(Math.exp(logZ)).toBeCloseTo(5.093094767892821, 8);

  expect(even.request.data.columns).toEqual([Float64Array.of(1, 2, 3, 4, 5)]);
  const { ranges, marginals } = densityOf(even.events);
  expect(ranges).toEqual([[0, 6]]);
  for (const value of marginals[0].density) expect(value).toBeCloseTo(1 / 6, 8);

  expect(solve.request).toMatchObject({ method: 'homotopy', set: [['a', 9]] });
  expect(solve.events.slice(1, 4)).toMatchObject([
    { type: 'curve', lambda: 1, values: Float64Array.of(3) },
    { type: 'solution', state: Float64Array.of(3), parameters: Float64Array.of(9) },
    { type: 'root', root: { values: [{ re: -3, im: 0 }] } },
  ]);
});

test('its waves keep their form and speed', () => {
  const project = Project.open(join(__dirname, 'format-3.ramify'), { readOnly: true });
  const { branches, solutions } = project.loadRun(1).diagram;
  const [point, { start }] = [project.savedPoint({ run: 1, branch: 2, index: 3 }), project.request(2)];
  project.close();
  expect(branches.map(({ kind, form }) => [kind, form])).toEqual([
    ['steady', undefined],
    ['wave', 'wave'],
  ]);
  // The waves √(r − 1) exp(i(x − ct)) of the Ginzburg-Landau equation, with c = 1 + r.
  const { varied, extras } = branches[1].points;
  expect([...extras]).toEqual([...varied].map((r) => expect.closeTo(1 + r, 6)));
  expect(solutions.map(({ extras }) => extras?.[0])).toEqual([undefined, expect.closeTo(2.5, 8)]);
  expect(point.form).toBe('wave');
  expect(start).toEqual(point);
});

test('its cycles keep their period, extremes and limit, and its curves both parameters', () => {
  const project = Project.open(join(__dirname, 'format-3.ramify'), { readOnly: true });
  const { diagram } = project.loadRun(3);
  project.close();
  // r' = r(m − r²) and θ' = w − r sin θ: cycles of radius √m and period 2π/√(w² − m), up to the folds at m = w².
  const { branches, solutions } = reportDiagram(diagram);
  expect(branches.find(({ kind }) => kind === 'cycle')).toMatchObject({
    ends: ['joined', 'SNIC'],
    endsAt: [{}, { parameters: { m: expect.closeTo(1, 6), w: 1 } }],
  });
  expect(solutions.find(({ kind }) => kind === 'cycle')).toMatchObject({
    period: expect.closeTo((2 * Math.PI) / 0.8, 6),
    min: { x: expect.closeTo(-0.6, 6) },
  });
  const { varied } = diagram.branches.find(({ kind }) => kind === 'LP').points;
  expect(varied.length).toBeGreaterThan(4);
  for (let at = 0; at < varied.length; at += 2) expect(varied[at]).toBeCloseTo(varied[at + 1] ** 2, 8);
});
