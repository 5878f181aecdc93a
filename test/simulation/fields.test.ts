import { describe, expect, it } from 'vitest';
import { applyEvents } from '../../core/analyses/assemble';
import { computeDiagram } from '../../core/analyses/diagram';
import { thinned } from '../../core/analyses/simulation-frames';
import { errorOf, simulated, source } from './support';

const { cos, exp, PI, sin, tanh } = Math;

describe('fields', () => {
  it.each(['explicit', 'stiff', 'imex', 'crank-nicolson'])(
    '%s solves the heat equation with a flux condition',
    (method) => {
      const text = 'domain x in [0, pi]\nu_t = u_xx\nu(0) = 1\nu_x(pi) = 0\ninit u = 1 + sin(x/2)';
      const { last, warnings } = simulated(text, { until: 0.1, method, frames: 2 });
      expect(errorOf(last, (x) => 1 + exp(-0.025) * sin(x / 2))).toBeLessThan(1e-7);
      expect(warnings).toEqual([]);
    },
  );

  it('follows moving walls in an equation of fourth order', () => {
    const wall = (x) => `at x = ${x}: u = exp(-t)*sin(${x} + 0.3), u_xx = -exp(-t)*sin(${x} + 0.3)`;
    const text = `domain x in [0, 2]\nu_t = -u_xxxx\n${wall(0)}\n${wall(2)}\ninit u = sin(x + 0.3)`;
    const { last } = simulated(text, { until: 1, frames: 2 });
    expect(errorOf(last, (x) => exp(-1) * sin(x + 0.3))).toBeLessThan(1e-7);
  });

  it('solves the heat equation on a square', () => {
    const text = 'domain x in [0, pi], y in [0, pi]\nu_t = lap(u)\non boundary: u = 0\ninit u = sin(x)*sin(2*y)';
    const { last } = simulated(text, { until: 0.2, frames: 8 });
    expect(errorOf(last, (x, y) => exp(-1) * sin(x) * sin(2 * y))).toBeLessThan(1e-8);
  });

  it('takes a start that breaks the boundary conditions', () => {
    const text = 'domain x in [0, 1]\nu_t = u_xx\non boundary: u_x = 0\ninit u = x';
    const { last } = simulated(text, { until: 0.5, frames: 5 });
    expect(errorOf(last, (x) => 0.5 - (4 / PI ** 2) * exp(-(PI ** 2) / 2) * cos(PI * x))).toBeLessThan(1e-8);
  });

  const shock =
    'domain x in [-1, 1]\nu_t = 0.04*u_xx - u*u_x\nu(-1) = tanh(12.5)\nu(1) = -tanh(12.5)\ninit u = -tanh(12.5)*x';

  it('refines its grid as a shock forms', () => {
    const { last, warnings } = simulated(shock, { until: 8, frames: 16, tolerance: 1e-6 });
    expect(errorOf(last, (x) => -tanh(12.5 * x))).toBeLessThan(1e-5);
    expect(warnings).toEqual([]);
  });

  it("warns if the model's own grid is too coarse, or the step too long", () => {
    expect(simulated(`${shock}\ngrid chebyshev 16`, { until: 2, frames: 4 }).warnings).toEqual([
      expect.stringMatching(/^Grid 16 does not resolve/),
    ]);
    expect(
      simulated("x' = y\ny' = -x\ninit x = 1", { until: 50, method: 'crank-nicolson', step: 0.5 }).warnings,
    ).toEqual([expect.stringMatching(/shorter step/)]);
  });

  it('passes states to and from a diagram that holds a conserved total', () => {
    const text = 'par D = 1 in [1, 2]\ndomain x in [0, 1]\nu_t = D*u_xx\non boundary: u_x = 0\ninit u = 2 + cos(pi*x)';
    const { point } = simulated(text, { until: 1, frames: 2, nudge: 0.1 });
    const mean = simulated(text, { until: 10, frames: 2, start: point }).value('u_max');
    const settings = { search: false, stability: false };
    const diagram = applyEvents(null, computeDiagram({ model: source(text), settings, start: point }))!;
    const [{ points }] = diagram.branches;
    expect(points.values[diagram.header.valueNames.indexOf('u_max')]).toBeCloseTo(mean, 8);

    const { states } = [...computeDiagram({ model: source(text), settings })].find(
      ({ type }) => type === 'points',
    )!.points;
    const start = { state: states[0], parameters: Float64Array.of(1) };
    expect(simulated(text, { until: 1, frames: 1, start }).value('u_min')).toBeCloseTo(2, 8);
  });

  it('thins large pictures of a plane, and keeps their corners', () => {
    const nodes = Float64Array.from({ length: 513 }, (_, k) => k);
    const coordinates = ['x', 'y'].map((name) => ({ name, nodes }));
    const values = Float64Array.from({ length: 513 ** 2 }, (_, k) => k);
    const view = thinned({ kind: 'fields', pictures: [{ coordinates, values }], values: [] }, 201);
    expect(201 * view.pictures[0].values.length).toBeLessThan(1e7);
    expect(errorOf({ view }, (x, y) => x + 513 * y)).toBe(0);
    expect(view.pictures[0].values.at(-1)).toBe(values.at(-1));
  });
});
