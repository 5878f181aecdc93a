import { expect, test } from 'vitest';
import { sandbox } from './ramify';

/** The line x = 0, and a circle of radius 1 about (0, 3). */
const isola = "par k = -2 in [-2, 2]\nx' = x*(1 - k^2 - (x - 3)^2)\n";
const folds = ({ special }) => special.map(({ parameters }) => parameters.k).sort((a, b) => a - b);
const circleFolds = [expect.closeTo(-1, 8), expect.closeTo(1, 8)];

test('the report says where was searched, and a saved diagram is searched further', () => {
  const { run, json } = sandbox({ 'a.model': isola });
  expect(run('run a.model --search-values 5').stdout).toContain('2 branches found; searched at 5 values of k.');
  expect(run('run a.model --no-search -o a.ramify').stdout).toContain('were not searched for');
  const report = json('search a.ramify --at 0.5 --search-tries 9');
  expect(report.search).toEqual({ values: [0.5], planned: 1, tries: 9 });
  expect(report.branches[1]).toMatchObject({ closed: true, searched: true });
  expect(folds(report)).toEqual(circleFolds);
});

test('the other solutions at a point are listed, and one is followed', () => {
  const { run, json } = sandbox({ 'a.model': isola });
  const [{ index }] = json('run a.model --no-search --at 0 -o a.ramify').solutions;
  expect(run(`search a.ramify --point 1:${index} --follow 2`).status).toBe(2);
  const { solutions } = json(`search a.ramify --point 1:${index}`);
  const found = solutions.map(({ values, branch }) => [values.x, branch]).sort((a, b) => a[0] - b[0]);
  expect(found).toEqual([
    [expect.closeTo(0, 9), 1],
    [expect.closeTo(2, 9), null],
    [expect.closeTo(4, 9), null],
  ]);
  expect(folds(json(`search a.ramify --point 1:${index} --follow 2`))).toEqual(circleFolds);
});
