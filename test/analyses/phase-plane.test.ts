import { describe, expect, it } from 'vitest';
import { phasePlane } from '../../core/analyses/phase-plane';
import { prepare } from '../../core/analyses/prepare';
import { evolvingProblem } from '../../core/problems/problem-of';

function planeOf(text: string, reach = 2) {
  const { model, parameters } = prepare({ format: 'model', text }, undefined);
  const limits = [-reach, reach] as const;
  return phasePlane(evolvingProblem(model, parameters).problem, parameters, [limits, limits]);
}

const worst = (lines: readonly (readonly (readonly number[])[])[], gap: (x: number, y: number) => number) =>
  Math.max(...lines.flat().map(([x, y]) => Math.abs(gap(x, y))));

const listed = ({ equilibria }: ReturnType<typeof planeOf>) =>
  equilibria
    .map(({ position, stability }) => [...position.map((x) => Math.round(1e6 * x) / 1e6 + 0), stability])
    .sort();

describe('the phase plane', () => {
  it('traces a circle and a parabola, whole', () => {
    const [circle, parabola] = planeOf("x' = x^2 + y^2 - 2\ny' = x^2 - y").nullclines;
    expect([circle.length, parabola.length]).toEqual([1, 1]);
    expect(circle[0].at(-1)).toEqual(circle[0][0]);
    expect(worst(circle, (x, y) => Math.hypot(x, y) - Math.SQRT2)).toBeLessThan(1e-9);
    expect(worst(parabola, (x, y) => y - x * x)).toBeLessThan(1e-9);
    for (const end of [parabola[0][0], parabola[0].at(-1)!]) expect(end[1]).toBeCloseTo(2, 8);
  });

  it('finds every equilibrium with its stability', () => {
    expect(listed(planeOf("x' = x - x^3\ny' = y*(x - 0.5)*(1 + y^2)*(x + 2.5)*(0.7 - x)"))).toEqual([
      [-1, 0, 'stable'],
      [0, 0, 'saddle'],
      [1, 0, 'stable'],
    ]);
    expect(listed(planeOf("x' = x - y\ny' = x + y"))).toEqual([[0, 0, 'unstable']]);
    expect(listed(planeOf("x' = -y\ny' = x"))).toEqual([[0, 0, 'critical']]);
  });

  it.each(['0.3137', '1', '0'])('draws no nullcline along a pole at x = %s', (pole) => {
    const [hyperbola] = planeOf(`x' = 1/(x - ${pole}) - y\ny' = -y\ninit x = 5`).nullclines;
    expect(hyperbola).toHaveLength(2);
    expect(worst(hyperbola, (x, y) => (x - Number(pole)) * y - 1)).toBeLessThan(1e-8);
  });

  it('draws none along a jump, or where the equations end', () => {
    expect(planeOf("x' = heav(x - 0.3) - 0.5\ny' = sqrt(y) + 1\ninit y = 1").nullclines).toEqual([[], []]);
  });

  it('does not string marks along a line of equilibria', () => {
    expect(planeOf("x' = 0.7*y - x\ny' = x - 0.7*y").equilibria).toEqual([]);
  });
});
