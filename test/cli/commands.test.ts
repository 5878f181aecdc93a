import { once } from 'node:events';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { lorenz, sandbox } from './ramify';

const near = (value: number) => expect.closeTo(value, 8);
const places = ({ special }) => special.map(({ type, parameters }) => [type, ...Object.values(parameters)]);

test('run gives the JSON of the contract, and show gives the same', () => {
  const { json } = sandbox();
  const report = json('run lorenz.model --at 2*2');
  expect(report.vary).toEqual(['rho']);
  expect(places(report)).toEqual([
    ['BP', near(1)],
    ['HB', near(470 / 19)],
    ['HB', near(470 / 19)],
  ]);
  expect(report.special[1]).toMatchObject({ label: 'HB1', multiplicity: 1, criticality: 'subcritical' });
  expect(report.branches[0]).toMatchObject({ id: 1, kind: 'steady', closed: false, ends: ['range', 'range'] });
  const solutions = report.solutions.map(({ values, unstable }) => [values.x, unstable]).sort((a, b) => a[0] - b[0]);
  expect(solutions).toEqual([
    [near(-Math.sqrt(8)), 0],
    [near(0), 1],
    [near(Math.sqrt(8)), 0],
  ]);
  expect(json('run lorenz.model --at 4 -o a.ramify')).toEqual(report);
  expect(json('show a.ramify')).toEqual(report);
});

test('the text report has ten digits and claims no completeness', () => {
  const { stdout, stderr, status } = sandbox().run('run lorenz.model');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/HB1 +Hopf point +2 +24\.73684211 /);
  expect(stdout).toContain('4 branches found; searched at 9 values of rho.');
  expect(stdout).toContain('reaches the end of the range');
});

test('numbers may be negative or expressions, and any name is a key', () => {
  const { json } = sandbox({ 'a.model': "par constructor = 0, c = 0\n__proto__' = constructor + c - __proto__" });
  const { solutions } = json('run a.model --vary constructor=-2*pi:8/3 --set c=-1/4 --at -pi --no-stability');
  expect(solutions).toMatchObject([{ parameters: { constructor: -Math.PI }, unstable: null }]);
  expect(Object.entries(solutions[0].values)).toEqual([['__proto__', near(-Math.PI - 0.25)]]);
});

test('run and export write the same files', () => {
  const { run, read } = sandbox();
  expect(run('run lorenz.model --y z -o a.ramify -o a.svg -o a.csv -o a.json').status).toBe(0);
  expect(run('export a.ramify -o b.svg -o b.csv -o b.json -o b.pdf -o b.png -o b.ramify').status).toBe(0);
  for (const type of ['svg', 'csv', 'json']) expect(String(read(`b.${type}`))).toBe(String(read(`a.${type}`)));
  expect(String(read('b.svg'))).toContain('>z<');
  expect([read('b.pdf').toString('latin1', 1, 4), read('b.png').toString('latin1', 1, 4)]).toEqual(['PDF', 'PNG']);
  run('export b.ramify --table special --branch 2 -o c.csv');
  expect(String(read('c.csv')).match(/HB\d|BP\d/g)).toEqual(['HB1', 'HB2']);
});

test('a saved diagram can be extended, restarted from a point, inspected and styled', () => {
  const { run, json } = sandbox();
  expect(json('run lorenz.model --vary rho=0:20 --no-cycles -o a.ramify').special).toHaveLength(1);
  const extended = json('extend a.ramify --branch 2 --vary rho=0:30');
  expect(places(extended).slice(1)).toEqual(Array(2).fill(['HB', near(470 / 19)]));
  const omega = Math.sqrt((8 / 3) * (10 + 470 / 19));
  expect(json('inspect a.ramify --point HB1').eigenvalues[0]).toEqual({ re: near(0), im: near(omega) });

  expect(run('run a.ramify --from HB1 --vary sigma=8:12 --no-cycles -o a.ramify').stderr).toContain('Added run 2');
  // The Hopf condition is a quadratic in sigma whose roots have the product ρ(β + 1).
  const hopfPoints = places(json('show a.ramify')).sort((a, b) => b[1] - a[1]);
  // The search finds the mirror image of the branch, which has them too.
  expect(hopfPoints).toEqual(
    [10, ((470 / 19) * (11 / 3)) / 10].flatMap((s) => [s, s]).map((sigma) => ['HB', near(sigma)]),
  );
  expect(json('show a.ramify --run 1')).toEqual(extended);
  run('style a.ramify --run 1 --branch 2 --deleted');
  expect(json('show a.ramify --run 1').branches).toMatchObject([{ id: 1 }]);
});

test('check, solve and spectrum', () => {
  const { json } = sandbox({ 'a.model': `${lorenz}init x = 3, y = 3, z = 3` });
  const { unknowns, parameters } = json('check a.model --set sigma=3');
  expect([unknowns, parameters.map(({ value }) => value)]).toEqual([
    ['x', 'y', 'z'],
    [0, 3, 8 / 3],
  ]);
  const root = near(Math.sqrt(8));
  expect(json('solve a.model --set rho=4').solutions).toMatchObject([{ values: { x: root, y: root, z: near(3) } }]);
  expect(json('spectrum a.model -n 2').eigenvalues).toEqual(
    [-1, -8 / 3].map((re) => ({ re: near(re), im: 0, multiplicity: 1 })),
  );
});

test('version and help', () => {
  const { run } = sandbox();
  expect(run('--version').stdout).toBe(`${version}\n`);
  expect(run('run --help')).toMatchObject({ status: 0, stdout: expect.stringContaining('Examples:') });
});

test('serve prints its address, answers there and ends on a signal', async () => {
  const server = sandbox().start('serve lorenz.model --json');
  try {
    const { url } = JSON.parse(String(await once(server.stdout, 'data')));
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=/);
    expect((await fetch(url)).status).toBe(200);
  } finally {
    server.kill();
  }
  expect(await once(server, 'exit')).toEqual(process.platform === 'win32' ? [null, 'SIGTERM'] : [0, null]);
});
