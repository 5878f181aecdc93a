import { expect, test } from 'vitest';
import { applyEvents } from '../../core/analyses/assemble';
import { computeDiagram } from '../../core/analyses/diagram';
import { inspectPoint } from '../../core/analyses/inspect';

/** The pictures of the mode at the first special point, of a model whose only parameter is varied. */
function modeOf(...lines) {
  const request = {
    model: { text: lines.join('\n'), format: 'model' },
    settings: { search: false, switchBranches: false },
  };
  const events = [...computeDiagram(request)];
  const [critical] = applyEvents(null, events).special;
  const { points } = events.find((event) => event.points?.indices.includes(critical.index));
  const state = points.states[points.indices.indexOf(critical.index)];
  return inspectPoint({ ...request, point: { state, parameters: critical.varied }, critical }).mode.pictures;
}

const interval = ['domain x in [0, pi]', 'par k = 2 in [2, 5]'];

test.each([
  ['Eigenfunction', 'u_t = u_xx + k*u - u^3'],
  ['Null vector', 'var u\nu_xx + k*u - u^3 = 0'],
])('%s at k = 4 is sin 2x', (title, equation) => {
  const [picture] = modeOf(...interval, equation, 'on boundary: u = 0');
  expect(picture.title).toBe(title);
  const sines = picture.coordinates[0].nodes.map((x) => Math.sin(2 * x));
  const peak = Math.max(...sines);
  sines.forEach((sine, i) => expect(picture.values[i]).toBeCloseTo(sine / peak, 6));
});

test('at a Hopf point of a rotation, both fields have the modulus of sin x', () => {
  const equations = ['u_t = u_xx + (k - 2)*u - v', 'v_t = v_xx + (k - 2)*v + u'];
  const pictures = modeOf(...interval, ...equations, 'on boundary: u = 0, v = 0');
  expect(pictures.map(({ title }) => title)).toEqual([
    'Real part, u',
    'Real part, v',
    'Imaginary part, u',
    'Imaginary part, v',
  ]);
  const sines = pictures[0].coordinates[0].nodes.map(Math.sin);
  const peak = Math.max(...sines);
  for (const field of [0, 1])
    sines.forEach((sine, i) =>
      expect(Math.hypot(pictures[field].values[i], pictures[field + 2].values[i])).toBeCloseTo(sine / peak, 6),
    );
});

test('a double point of the square has two orthogonal eigenfunctions', () => {
  const square = ['domain x in [0, pi], y in [0, pi]', 'par k = 4 in [4, 6]', 'grid difference 9'];
  const [a, b] = modeOf(...square, 'u_t = lap(u) + k*u - u^3', 'on boundary: u = 0').map(({ values }) => values);
  expect(a.reduce((sum, value, i) => sum + value * b[i], 0)).toBeCloseTo(0, 6);
});
