// A soliton meets the vertex of a star: section 4.3 of Goodman, Conte and Marzuola, "QGLAB: A MATLAB Package for
// Computations on Quantum Graphs".
import { expect, test } from 'vitest';
import { errorOf, simulated } from './support';

const star = (weight) => `
edge o -- a length 30 weight ${weight} guess exp(i*x)/cosh(x - 15)
edge o -- b length 30 guess exp(-i*x)/cosh(x + 15)
edge o -- c length 30 guess exp(-i*x)/cosh(x + 15)
grid difference 20
u_t = -i*(u_xx + 2*abs(u)^2*u)
measure N = integral(abs(u)^2), E = integral(abs(u_x)^2 - abs(u)^4)`;

const passage = (weight, step) => simulated(star(weight), { until: 11, method: 'imex', step, frames: 11 });

/** The mass on the first leg by the trapezoidal rule, without its weight. */
function massLeft({ view }) {
  const [{ values, graph }] = view.pictures;
  const { nodes } = graph.edges[0];
  return nodes.slice(1).reduce((sum, x, k) => sum + ((x - nodes[k]) * (values[k] ** 2 + values[k + 1] ** 2)) / 2, 0);
}

test('a balanced star lets the soliton pass', () => {
  const { frames, last, value, steps } = passage(2, 0.01);
  const drift = (name) => Math.abs(value(name) / value(name, frames[0]) - 1);
  expect(steps).toBe(1100);
  expect(value('N', frames[0])).toBeCloseTo(4, 5);
  expect(drift('N').toPrecision(2)).toBe('0.000020');
  expect(drift('E').toPrecision(2)).toBe('0.00012');
  expect(((2 * massLeft(last)) / value('N')).toPrecision(1)).toBe('0.000001');

  const place = (x, edge) => (edge === 0 ? -x : x);
  const exact = (part) => (x, edge) => part(-place(x, edge)) / Math.cosh(place(x, edge) - 7);
  const errors = [errorOf(last, exact(Math.cos), 1), errorOf(last, exact(Math.sin), 2)];
  expect(Math.max(...errors)).toBeLessThan(0.0225);

  const [coarse, fine] = [0.02, 0.005].map((step) => passage(2, step).last);
  const gap = (a, b) => {
    const [re, im] = [1, 2].map((k) => a.view.pictures[k].values.map((v, node) => v - b.view.pictures[k].values[node]));
    return Math.max(...re.map((v, node) => Math.hypot(v, im[node])));
  };
  expect(gap(coarse, last) / gap(last, fine)).toBeCloseTo(7.1, 1);
});

test('with equal weights, 8.4% of the mass comes back', () => {
  const { last, value } = passage(1, 0.01);
  expect(massLeft(last) / value('N')).toBeCloseTo(0.084, 3);
});
