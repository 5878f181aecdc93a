import { expect, test } from 'vitest';
import { sandbox } from './ramify';

test("a homotopy's solve is saved, shown and exported", () => {
  const { json, run, read } = sandbox({ 'cube.model': 'var x\nx^3 = 8\n' });
  expect(run('solve cube.model --method homotopy -o cube.ramify').status).toBe(0);
  expect(json('show cube.ramify').solutions).toEqual([{ values: { x: 2 }, residual: 0 }]);
  expect(run('export cube.ramify -o curve.json -o curve.svg').status).toBe(0);
  expect(String(read('curve.svg'))).toContain('Homotopy curve');
  const { curve } = JSON.parse(read('curve.json'));
  expect([curve[0].lambda, curve.at(-1).lambda]).toEqual([0, 1]);
  for (const { lambda, values } of curve)
    expect(lambda * (values.x ** 3 - 8) + (1 - lambda) * values.x).toBeCloseTo(0, 7);
});

test.each([
  ['--step printed -o a.ramify', '--method ebe'],
  ['--all --step printed', '--method ebe'],
  ['--all --method polynomial --step printed', '--method ebe'],
  ['--all --method polynomial --tracker ode', '--method homotopy'],
])('solve %s is refused', (words, mend) =>
  expect(sandbox().run(`solve lorenz.model ${words}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(mend),
  }),
);

test.each(['lu', 'gmres+ilu', 'SCGM'])("--linear %s solves Bratu's problem on a square", (linear) => {
  const { json } = sandbox({
    'square.model':
      'domain x in [0, 1], y in [0, 1]\nu_t = lap(u) + 5*exp(u)\non boundary: u = 0\ngrid difference 5\nmeasure peak = u(0.5, 0.5)\n',
  });
  const { solutions, homotopy, warnings } = json(`solve square.model --method homotopy --linear ${linear}`);
  expect(warnings).toEqual([]);
  expect('linearIterations' in homotopy).toBe(linear !== 'lu');
  // By symmetry the nine inner nodes hold three values, which Jacobi's iteration finds.
  const relaxed = (u, neighbours) => (neighbours + (5 * Math.exp(u)) / 16) / 4;
  let [corner, side, middle] = [0, 0, 0];
  for (let k = 0; k < 500; k++)
    [corner, side, middle] = [relaxed(corner, 2 * side), relaxed(side, 2 * corner + middle), relaxed(middle, 4 * side)];
  expect(solutions[0].values.peak).toBeCloseTo(middle, 10);
});
