import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { diagramOf, expectSpecial } from './diagrams';

const read = (name: string) => readFileSync(new URL(`../reference/${name}`, import.meta.url), 'utf8');
const cases = JSON.parse(read('expected.json')).cases.filter(({ kind }) => !kind);

/** From the notes of expected.json. */
const criticalities = {
  ab_reaction: ['supercritical'],
  lorenz: ['subcritical', 'subcritical'],
  hodgkin_huxley: ['subcritical', 'supercritical'],
  morris_lecar: ['subcritical'],
  rossler: ['supercritical'],
  predator_prey: ['supercritical'],
  langford: ['supercritical'],
};

describe.each(cases)('$name', ({ name, file, parameter, range, equilibria, secondary_equilibria = [] }) => {
  const vary = [{ name: parameter, low: range[0], high: range[1] }];
  const byType = (points) => Object.groupBy(points, ({ type }) => type);
  const parametersOf = (points) =>
    Object.fromEntries(Object.entries(byType(points)).map(([type, all]) => [type, all!.map((one) => one.parameter)]));

  test('has the special points that AUTO finds, and no others', () => {
    const diagram = diagramOf(read(file), { vary }, 'xpp');
    const expected = [...equilibria, ...secondary_equilibria];
    expectSpecial(diagram, parametersOf(expected), 1e-10);
    expect(diagram.warnings).toEqual([]);
    for (const { type, state, omega } of expected) {
      const values = diagram.header.valueNames.map((value) => expect.closeTo(state[value], 8));
      const found = diagram.special.map((point) => [point.type, [...point.values], point.omega]);
      expect(found).toContainEqual([type, values, omega && expect.closeTo(omega, 9)]);
    }
    expect(diagram.special.flatMap(({ criticality }) => criticality ?? [])).toEqual(criticalities[name]);
  });

  test('has only the first branch when switching is off', () => {
    const diagram = diagramOf(read(file), { vary, switchBranches: false }, 'xpp');
    expectSpecial(diagram, parametersOf(equilibria), 1e-10);
    expect(diagram.branches).toHaveLength(1);
  });

  test('has its folds and branch points without any eigenvalues', () => {
    const diagram = diagramOf(read(file), { vary, stability: false }, 'xpp');
    expectSpecial(diagram, parametersOf([...equilibria, ...secondary_equilibria].filter(({ type }) => type !== 'HB')));
    expect(new Set(diagram.branches.flatMap(({ points }) => [...points.unstable]))).toEqual(new Set([-1]));
  });
});
