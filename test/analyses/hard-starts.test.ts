import { describe, expect, it } from 'vitest';
import { solveModel } from '../../core/analyses/solve';
import { computeSpectrum } from '../../core/analyses/spectrum';

const typed = (...lines) => ({ format: 'model', text: lines.join('\n') });
const solve = (...lines) => solveModel({ model: typed('var u', ...lines) });

describe('boundary value problems that mislead a grid', () => {
  it.each([
    ['a source with no flux', 'domain x in [0, 1]', 'u_xx = 1', 'on boundary: u_x = 0'],
    ['resonant forcing', 'domain x in [0, pi]', 'u_xx + u = sin(x)', 'on boundary: u = 0'],
  ])('finds no solution for %s', (_, ...lines) => {
    expect(() => solve(...lines)).toThrow(/No solution was found/);
  });

  it('resolves a thin layer', () => {
    const ends = ['at x = 0: u = 0', 'at x = 1: u = 1'];
    const { solutions } = solve('domain x in [0, 1]', "1e-4*u'' + u' = 0", ...ends, "measure slope = u'(0)");
    expect(solutions[0].values[0] / 1e4).toBeCloseTo(1, 5);
  });

  it('solves with a step in the source, and says that few digits hold', () => {
    const lines = ['domain x in [0, 1]', 'u_xx + heav(x - 0.5) = 0', 'on boundary: u = 0', 'measure c = u(0.5)'];
    const { solutions, warnings } = solve(...lines);
    expect(solutions[0].values[0]).toBeCloseTo(1 / 16, 2);
    expect(warnings.join()).toMatch(/few correct digits/);
  });

  it('refines the grid for the eigenvalues asked for', () => {
    const model = typed('domain x in [0, pi]', 'u_t = u_xx', 'on boundary: u = 0');
    const { eigenvalues, warnings } = computeSpectrum({ model, count: 30 });
    expect(eigenvalues.map(({ re }) => re)).toEqual(
      Array.from({ length: 30 }, (_, k) => expect.closeTo(-((k + 1) ** 2), 7)),
    );
    expect(warnings).toBeUndefined();
  });
});
