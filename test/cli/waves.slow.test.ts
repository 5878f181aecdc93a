import { expect, test } from 'vitest';
import { ring } from '../window/support/models';
import { sandbox } from './ramify';

test('waves are followed from a saved Hopf point, and every command takes their points', () => {
  const { run, json, read } = sandbox({ 'ring.model': ring });
  expect(json('run ring.model --no-cycles --no-search --at 1.5 -o a.ramify').branches).toHaveLength(1);
  expect(run('export a.ramify --y speed -o a.svg').stderr).toContain('no such quantity');
  expect(run('follow a.ramify --point 1:0').stderr).toContain('Nothing to follow');
  const { branches, solutions } = json('follow a.ramify --point HB1 --y speed -o a.svg -o a.csv');
  expect(branches.map(({ kind }) => kind)).toEqual(['steady', 'wave']);
  expect(solutions.map(({ speed }) => speed)).toEqual([undefined, expect.closeTo(2.5, 8)]);
  expect(String(read('a.svg'))).toMatch(/class="bead".*Travelling wave/s);
  expect(String(read('a.csv'))).toMatch(/^branch,index,r,.*,speed,unstable,label,name,kind\n/);
  expect(run('follow a.ramify --point HB1').stderr).toContain('drawn already');

  const point = `a.ramify --point 2:${solutions[1].index}`;
  expect(json(`inspect ${point} --space-time -o t.svg`).speed).toBeCloseTo(2.5, 8);
  expect(String(read('t.svg'))).toContain('u in space and time');
  expect(json(`verify ${point}`).points[0].verdict).toBe('confirmed');
  expect(json(`search ${point} --search-tries 3`).solutions.map(({ branch }) => branch)).toEqual([1]);
  expect(json(`simulate ${point} --until 1 --frames 2`).values.u_max[2]).toBeCloseTo(Math.SQRT1_2, 4);
  expect(json('extend a.ramify --branch 2 --vary r=0.5:3').branches).toHaveLength(2);
  const again = json(`run a.ramify --from 2:${solutions[1].index} --vary r=1.2:3 --at 3 --no-search -o a.ramify`);
  expect(again.solutions.map(({ speed }) => speed)).toEqual([expect.closeTo(4, 8)]);
});

test('patterns are followed from a double branch point, and are known among the solutions', () => {
  const text = 'domain x in [0, 2*pi] periodic\ngrid 24\npar r = 0.5 in [0.5, 1.5]\nu_t = u_xx + r*u - u^3\n';
  const { json } = sandbox({ 'a.model': text });
  json('run a.model --no-switch --no-search --at 1.4 -o a.ramify');
  const { solutions } = json('follow a.ramify --point BP1');
  expect(solutions[1]).toMatchObject({ kind: 'steady', speed: 0 });
  const found = json(`search a.ramify --point 1:${solutions[0].index}`).solutions;
  expect(found.find(({ values }) => values.u_max - values.u_min > 0.1).branch).toBe(2);
});

test('a table gives the speed of a wave once', () => {
  const { run } = sandbox({ 'plain.model': ring, 'named.model': `${ring}wave speed c\n` });
  const headings = (name) =>
    /Branch +r .*Stability/.exec(run(`run ${name}.model --no-search --at 1.5`).stdout)![0].split(/ +/);
  expect(headings('plain')).toContain('speed');
  expect(headings('named').filter((heading) => ['c', 'speed'].includes(heading))).toEqual(['c']);
});
