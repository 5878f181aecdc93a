import { expect, test } from 'vitest';
import { sandbox } from './ramify';

test('solve --all lists what it found, with copies grouped', () => {
  const { json, run } = sandbox();
  const { solutions } = json('solve lorenz.model --set rho=4 --all');
  const rows = solutions.map(({ family, values }) => [family, Math.abs(values.x)]);
  expect(rows).toEqual([[1, 0], ...Array(2).fill([2, expect.closeTo(Math.sqrt(8), 10)])]);
  expect(run('solve lorenz.model --set rho=4 --all --method basis -o roots.csv')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^3 solutions found, in 2 families[^]*basis of 2 functions/),
    stderr: expect.stringContaining('Wrote roots.csv'),
  });
});

test('solve refuses what it cannot do', () => {
  const { run } = sandbox();
  for (const words of ['--tries 5', '--method polynomial', '-o a.svg'])
    expect(run(`solve lorenz.model ${words}`).status).toBe(2);
});
