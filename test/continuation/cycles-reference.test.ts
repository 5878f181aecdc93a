import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { diagramOf } from './diagrams';

const read = (name: string) => readFileSync(new URL(`../reference/${name}`, import.meta.url), 'utf8');
const cases = JSON.parse(read('expected.json')).cases.filter(({ kind }) => !kind);
const near = (value: number, tolerance = 1e-7) =>
  expect.toSatisfy((found) => Math.abs(found / value - 1) < tolerance, `${value}`);

describe.each(cases)(
  'the cycles of $name',
  ({ name, file, parameter, range, cycles, cycle_samples, cycle_branch_end }) => {
    test('have the special points, periods, stability and end that AUTO finds', () => {
      const settings = {
        vary: [{ name: parameter, low: range[0], high: range[1] }],
        at: cycle_samples.map((sample) => sample.parameter),
        cycles: true,
        // The reference has none of what happens on the doubled cycles of Hodgkin-Huxley.
        switchBranches: name !== 'hodgkin_huxley',
      };
      const diagram = diagramOf(read(file), settings, 'xpp');
      const branches = diagram.branches.filter(({ kind }) => kind === 'cycle');
      const isOnCycles = ({ branch }) => branches.some(({ id }) => id === branch);
      expect(diagram.warnings).toEqual([]);
      expect(branches).toHaveLength({ lorenz: 2, rossler: 4 }[name] ?? 1);

      const special = diagram.special
        .filter(isOnCycles)
        .map(({ type, varied, extras }) => [type, varied[0], extras[0]]);
      const expected = cycles.map((point) => [point.type, near(point.parameter), near(point.period)]);
      if (name === 'rossler') {
        // The fourth doubling, where Feigenbaum's ratio puts it.
        const [second, third] = cycles.slice(1);
        expected.push([
          'PD',
          near(third.parameter + (third.parameter - second.parameter) / 4.669, 1e-4),
          near(2 * third.period, 1e-3),
        ]);
      }
      expect(special).toEqual(expected);

      const solutions = diagram.solutions
        .filter(isOnCycles)
        .map(({ varied, extras, unstable }) => [varied[0], extras[0], unstable === 0]);
      for (const sample of cycle_samples)
        expect(solutions).toContainEqual([sample.parameter, near(sample.period), sample.stable]);

      for (const { parameter: value, period, multiplier_moduli: moduli } of cycle_samples) {
        const { multipliers, trivialError } = diagram.solutions.find(
          ({ varied, extras }) => varied[0] === value && Math.abs(extras?.[0] / period - 1) < 1e-6,
        );
        // The reference has six digits, and writes 0 for what is below 1e-9.
        expect(multipliers.map(({ re, im }) => Math.hypot(re, im))).toEqual(
          moduli.filter((size) => size !== 1).map((size) => (size ? near(size, 1e-5) : expect.closeTo(0, 8.7))),
        );
        expect(trivialError).toBeLessThan(1e-6);
      }

      if (!cycle_branch_end) return;
      for (const { ends, limits } of branches)
        expect([ends[1], limits[1]]).toEqual([cycle_branch_end.type, near(cycle_branch_end.parameter, 1e-6)]);
    });
  },
);
