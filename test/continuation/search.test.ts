// Branches that touch no other are found by deflation, with no hint.
import { describe, expect, test } from 'vitest';
import { applyEvents } from '../../core/analyses/assemble';
import { computeDiagram, searchDiagram } from '../../core/analyses/diagram';
import { diagramOf, endsOf, expectSpecial, expectValues, solutionsOf, stored } from './diagrams';

const searched = (text: string, settings = {}) => diagramOf(text, { search: true, ...settings });

describe.each([1, 1e-9, 1e9])('with an unknown multiplied by %s', (unit) => {
  test('a branch whose connecting fold lies outside the range', () => {
    const diagram = searched(
      `par k = 2 in [2, 15]; let X = w/${unit}; w' = ${unit}*(2*k*Y - X^2/2 - X*Y - 1.5*X + 1.25); Y' = X^2/2 - k*Y; init w = ${unit}, Y = 0.25`,
      { at: [12] },
    );
    expectSpecial(diagram, { LP: [9.82576538583] }, 1e-11);
    expectValues(
      solutionsOf(diagram).map((w) => w / unit),
      [1.44752539, 2.6090937, 7.94338091],
      7,
    );
  });

  test('the isola of the Gray-Scott reactor', () => {
    const diagram = searched(
      `par k = 0.1 in [0.001, 0.2]; let b = w/${unit}; a' = k*(1 - a) - a*b^2; w' = ${unit}*(a*b^2 - (k + 0.04)*b); init a = 1`,
    );
    // Folds lie on k = 4(k + κ)², and the Hopf point on (k + κ)² = k√κ.
    expectSpecial(diagram, { LP: [0.01, 0.16], HB: [0.06 - Math.sqrt(0.002)] });
    expect(endsOf(diagram)).toEqual(['range range', 'closed closed']);
    expect(diagram.branches.map((branch) => branch.searched)).toEqual([undefined, true]);
  });
});

test('the far branch of an imperfect pitchfork', () => {
  const diagram = searched("par p = -1 in [-1, 1]; x' = 1e-6 + p*x - x^3", { at: [1] });
  expectSpecial(diagram, { LP: [3 * Math.cbrt(0.25e-12)] });
  expect(diagram.solutions).toHaveLength(3);
});

test('a search finds nothing twice, and records where it looked', () => {
  const cells = [0, 1, 2].map((i) => `x${i}' = (p - 1)*x${i} - x${i}^3`).join(';');
  const diagram = searched(`par p = 0 in [0, 2]; ${cells}`, { at: [2] });
  expect(diagram.solutions).toHaveLength(27);
  expect(diagram.branches).toHaveLength(14);
  expect(diagram.header.search).toMatchObject({ planned: 10, values: expect.arrayContaining([2]) });
  expect(diagram.header.search!.values).toHaveLength(10);
});

describe('an isola too small for the first values', () => {
  const model = {
    text: "par p = 0 in [0, 1]\nx' = (x + 5)*(1e-4 - (p - 0.505)^2 - (x - 2)^2)\ninit x = -5",
    format: 'model' as const,
  };
  const further = (changes) => {
    const events = [...computeDiagram({ model, settings: {} })];
    expect(applyEvents(null, events)!.branches).toHaveLength(1);
    return applyEvents(null, [
      ...events,
      ...searchDiagram({ model, settings: {}, diagram: stored(events), ...changes }),
    ])!;
  };

  test('is found by searching further, at new values', () => {
    const diagram = further({ settings: { searchValues: 80 } });
    expectSpecial(diagram, { LP: [0.495, 0.515] });
    expect(new Set(diagram.header.search!.values).size).toBe(89);
  });

  test('is followed from a solution on it', () => {
    const diagram = further({ through: { state: Float64Array.of(2.01), parameters: Float64Array.of(0.505) } });
    expect(endsOf(diagram)).toEqual(['range range', 'closed closed']);
  });
});

test('a budget that makes no sense is refused', () => {
  expect(() => searched("par p = 0 in [0, 1]; x' = p - x", { searchTries: 0 })).toThrow(/at least 1 try/);
});
