// format-1.ramify was saved by release 0.1.0 and must never be made again: it stands for the files that users have.
// It holds the Lorenz equations for rho in [0, 20], with branch 2 extended to 30, and a run in beta from rho = 10.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project } from '../../core/project/project';
import { scratchFolder } from './streams';

test.each([true, false])('a project of format 1 opens whole, with readOnly %s', (readOnly) => {
  const path = join(scratchFolder(), 'old.ramify');
  copyFileSync(join(__dirname, 'format-1.ramify'), path);
  const project = Project.open(path, { readOnly });
  const model = { format: 'xpp', text: "x'=-x\n" };
  expect(project.workspace()).toEqual({ model, settings: { set: [['sigma', 12]] }, run: 1 });
  expect(project.runs()).toMatchObject([
    { id: 1, status: 'finished', settings: { at: [10] }, model: { text: expect.stringContaining('title Lorenz') } },
    { id: 2, status: 'finished', startedFrom: { run: 1, branch: 2 } },
  ]);

  const { diagram, styles, figure } = project.loadRun(1);
  expect(styles).toEqual({ 1: { hidden: true }, 2: { name: 'Convection ρ', colour: '#aa3377' } });
  expect(figure).toEqual({ y: { quantity: 'z', limits: [-1, 30] }, labels: false });
  expect(diagram.header).toMatchObject({ vary: [{ low: 0, high: 30 }], valueNames: ['x', 'y', 'z', 'root'] });
  expect(diagram.branches.flatMap(({ ends }) => ends)).toEqual(Array(4).fill('range'));
  const hopf = ['HB', expect.closeTo(470 / 19, 8), 'subcritical'];
  const special = diagram.special.map(({ type, varied, criticality }) => [type, varied[0], criticality]);
  expect(special).toEqual([['BP', expect.closeTo(1, 8), undefined], hopf, hopf]);
  expect(diagram.solutions.map(({ varied }) => varied[0])).toEqual([10, 10, 10]);
  // The measure is sqrt(x − 1).
  expect(diagram.branches[0].points.values[3]).toBeNaN();

  expect(project.request(2).start.state[2]).toBeCloseTo(9, 8);
  for (const run of [1, 2]) {
    for (const { id: branch, points } of project.loadDiagramWithStates(run).branches) {
      expect(points.states.length).toBeGreaterThan(2);
      points.states.forEach(([x, y, z], row) => {
        const [rho, , beta] = project.savedPoint({ run, branch, index: points.indices[row] }).parameters;
        expect(Math.hypot(y - x, rho * x - y - x * z, x * y - beta * z)).toBeLessThan(1e-8);
        expect([...points.values.subarray(4 * row, 4 * row + 3)]).toEqual([x, y, z]);
      });
    }
  }
  project.close();
});
