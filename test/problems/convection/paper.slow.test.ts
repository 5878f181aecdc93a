// Mercader, Batiste and Alonso, "Continuation of travelling-wave solutions of the Navier-Stokes equations" (2006).
import { expect, test } from 'vitest';
import { diagramOf, expectWithin } from './diagrams';

const MINUTES = 60_000;

function wavesOf({ solutions }: ReturnType<typeof diagramOf>) {
  const waves = solutions.map(({ values: [Nu, c, Ek], unstable }) => ({ flux: Nu - 1, c, Ek, unstable }));
  return waves.filter(({ c }) => c > 0).sort((a, b) => b.c - a.c);
}

function expectWave(wave: ReturnType<typeof wavesOf>[number], expected: number[], share: number) {
  [wave.flux, wave.c, wave.Ek].forEach((value, k) => expectWithin(value, expected[k], share * expected[k]));
}

test('the whole diagram, on grids that the engine chooses', { timeout: 5 * MINUTES }, () => {
  const diagram = diagramOf('', { at: [1900] });
  expect(diagram.warnings).toEqual([]);
  expect(diagram.special.map(({ type }) => type)).toEqual(['HB', 'LP', 'BP', 'LP']);
  [
    [1960.47723, 1e-3],
    [1863.654, 0.1],
    [1941.5, 0.5],
    [1795.77, 0.1],
  ].forEach(([R, allowance], k) => expectWithin(diagram.special[k].varied[0], R, allowance));
  const [lower, upper] = wavesOf(diagram);
  expectWave(lower, [0.0446391, 1.650445, 2.187661], 1e-5);
  expectWave(upper, [0.1352086, 0.2845484, 6.63759], 1e-4);
  expect([lower.unstable, upper.unstable]).toEqual([1, 0]);
});

test('the false fold of a coarse grid comes with a warning', { timeout: 5 * MINUTES }, () => {
  const { special, warnings } = diagramOf('grid 20 24', { switchBranches: false, search: false });
  const fold = special.find(({ type, varied }) => type === 'LP' && varied[0] > 1880)!;
  expectWithin(fold.varied[0], 1891, 2);
  expect(warnings.join('\n')).toMatch(/20 × 24 is too coarse[^]*R = 189.*artefact/);
});
