import { expect, test } from 'vitest';
import { expectDigits } from '../problems/cavity/table';
import { lorenz, sandbox } from './ramify';

const files = { 'cavity.model': 'use cavity\ngrid 17\npar Re = 0 in [0, 100]\n', 'lorenz.model': lorenz };

test('a flow is run, inspected, drawn and verified, and the project keeps the verdict', () => {
  const { json, run, read } = sandbox(files);
  const [{ index, values }] = json('run cavity.model --at 100 --no-stability -o c.ramify').solutions;
  const { features, eigenvalues } = json(`inspect c.ramify --point 1:${index} -o flow.svg`);
  expect(features[0]).toMatchObject({ label: 'Primary vortex', values: { psi: values.psi_min, omega: values.omega } });
  expect(eigenvalues).toBeUndefined();
  expect(json(`inspect c.ramify --point 1:${index} --stability`).eigenvalues[0].re).toBeLessThan(0);
  expect(read('flow.svg').toString()).toContain('Streamlines');

  const [point] = json('verify c.ramify').points;
  expect(point).toMatchObject({ branch: 1, index, parameters: { Re: 100 }, verdict: 'unresolved' });
  expectDigits(point.grids[2].values.psi_min, '-0.1003815');
  expect(json('show c.ramify').verified).toMatchObject([{ index, limit: point.limit }]);
  expect(run('show c.ramify').stdout).toContain(point.summary);
});

test('a model is verified at its parameters, or at a point of its diagram', () => {
  const { run, json } = sandbox(files);
  expect(run('verify cavity.model --set Re=100 --grids 17,33').stdout).toMatch(/33 +-0\.100381.*\n +limit/);
  expect(json('verify cavity.model --point 1:0 --vary Re=5:6 --grids 9,17').points[0].parameters).toEqual({ Re: 5 });
});

test.each([
  ['verify lorenz.model', 'no grid'],
  ['verify cavity.model --grids 33', 'different grids'],
  ['verify cavity.model --grids 33,x', 'whole numbers'],
  ['verify cavity.model --grids 33,9000', 'GB of memory'],
])('%s is refused', (line, message) => {
  expect(sandbox(files).run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
