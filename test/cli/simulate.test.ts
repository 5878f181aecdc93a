import { expect, test } from 'vitest';
import { sandbox } from './ramify';

const files = {
  'well.model': "par a = 4 in [1, 9]\nx' = a*x - x^3\ninit x = 0",
  'heat.model': 'domain x in [0, pi]\nu_t = u_xx\non boundary: u = 0\ninit u = sin(x)',
  'burst.model': "x' = x^2\ninit x = 1",
};

test('simulate reports values in time, and writes tables and figures', () => {
  const { json, read } = sandbox(files);
  const { method, times, values, final } = json('simulate heat.model --until 1 --frames 4 -o a.csv -o a.svg');
  expect([method, times]).toEqual(['stiff', [0, 0.25, 0.5, 0.75, 1]]);
  expect(values.u_max).toEqual(times.map((time) => expect.closeTo(Math.exp(-time), 7)));
  expect(final).toMatchObject({ time: 1, values: { u_max: values.u_max[4] } });
  expect(`${read('a.csv')}`).toMatch(/^t,.*u_max.*\n0,(.*\n){5}$/);
  expect(`${read('a.svg')}`).toContain('u at t = 1');
});

test('a blow-up fails, and leaves the frames before it', () => {
  const { run, read } = sandbox(files);
  expect(run('simulate burst.model --until 3 --frames 4 -o a.json')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('burst.model: The solution blows up near t = 1.'),
  });
  expect(JSON.parse(`${read('a.json')}`).values.x).toEqual([1, expect.closeTo(4, 6)]);
});

test('an end state starts a branch, and a point starts a simulation', () => {
  const { json, run } = sandbox(files);
  const size = ({ values }) => Math.abs(values.x);
  const alone = '--no-search --no-switch --at 9';
  expect(json(`run well.model --after 20 --nudge 0.01 ${alone}`).solutions.map(size)).toEqual([expect.closeTo(3, 9)]);
  expect(run('simulate well.model --until 20 --nudge 0.01 -o a.ramify').stdout).toMatch(/^Reached t = 20 in \d+ steps/);
  expect(json(`run a.ramify --simulation 1 ${alone} -o a.ramify`).solutions.map(size)).toEqual([expect.closeTo(3, 9)]);
  expect(size(json('simulate a.ramify --point 1:0 --until 1').final)).toBeCloseTo(2, 9);
  expect(run('simulate a.ramify --simulation 2 --until 1').status).toBe(2);
});
