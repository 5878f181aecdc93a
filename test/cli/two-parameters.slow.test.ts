import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sandbox } from './ramify';

const read = (name) => readFileSync(join(import.meta.dirname, '..', 'reference', name), 'utf8');
const { cases } = JSON.parse(read('expected.json'));

const holds = (found, expected) =>
  Object.entries<number>(expected).every(([name, value]) => Math.abs(found[name] - value) <= 1e-6 * Math.abs(value));

/** Not in the reference: where the planar formula for the first Lyapunov coefficient vanishes on the explicit Hopf curve. */
const reactorBautin = { type: 'GH', parameters: { da: 0.010037165259, beta: 0.84477374136 }, state: {} };

test.each([
  ['ab_reaction', [0, 0.2], [reactorBautin], ['HB', 'HB', 'HOM', 'LP', 'LPC']],
  ['morris_lecar', [-30, 150], [], ['HB', 'HB', 'LP', 'LPC']],
  ['morris_lecar', [-100, 300], [], ['HB', 'HB', 'LP', 'LPC']],
])('with defaults, %s in %j has the plane of the reference and no more', (model, [low, high], further, kinds) => {
  const plane = cases.find((each) => each.name === model).two_parameter;
  const [first, second] = plane.parameters;
  const inRange = (points = []) =>
    points.filter(({ parameters }) => parameters[first] > low && parameters[first] < high);
  const samples = { LP: inRange(plane.fold_curve_samples), HB: inRange(plane.hopf_curve_samples) };
  const marks = [...samples.LP, ...samples.HB].map(({ parameters }) => `--at ${parameters[first]}`).join(' ');
  const { branches, special, solutions, warnings } = sandbox({ 'model.ode': read(`${model}.ode`) }).json(
    `run model.ode --vary ${first}=${low}:${high} --vary ${second}=${plane.ranges[1].join(':')} ${marks}`,
  );
  const countAt = (points, { parameters, state }) =>
    points.filter((point) => holds(point.parameters, parameters) && holds(point.values, state)).length;

  expect(warnings).toEqual([]);
  const curves = branches.filter(({ kind }) => kind !== 'steady' && kind !== 'cycle');
  expect(curves.map(({ kind }) => kind).sort()).toEqual(kinds);
  const meetings = special.filter(({ branch }) => curves.some(({ id }) => id === branch));
  const expected = [...inRange(plane.points), ...further];
  expect(meetings).toHaveLength(expected.length);
  for (const point of expected)
    expect(
      countAt(
        meetings.filter(({ type }) => type === point.type),
        point,
      ),
      point.type,
    ).toBe(1);
  for (const [kind, points] of Object.entries(samples))
    for (const point of points)
      expect(
        countAt(
          solutions.filter((each) => each.kind === kind),
          point,
        ),
        JSON.stringify(point),
      ).toBe(1);
});

test('a homoclinic curve is reported as coming from the end of its cycles', () => {
  const { run } = sandbox({ 'model.ode': read('ab_reaction.ode') });
  const { stdout } = run('run model.ode --vary da=0:0.2 --vary beta=1.95:2.05 --no-search');
  expect(stdout).toMatch(/^ +2 +Cycle .* homoclinic orbit[^]*Homoclinic curve +end of 2 /m);
});
