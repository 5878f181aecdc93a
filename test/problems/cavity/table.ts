// Schreiber and Keller, "Driven cavity flows by efficient numerical techniques" (1983), tables III and IV, with the
// further digits of an independent implementation such as test/bench/cavity_scipy.py.
import { expect } from 'vitest';
import { computeDiagram } from '../../../core/analyses/diagram';
import { prepare } from '../../../core/analyses/prepare';
import type { Feature, FieldsView } from '../../../core/solve/view';

/** The node of a vortex, and ψ and ω there with the digits that are known. */
export type Vortex = readonly [i: number, j: number, psi: string, omega: string];

export const cavity = (grid: number) => ({ text: `use cavity\ngrid ${grid}`, format: 'model' as const });

/** The points at these Reynolds numbers, from one diagram. */
export function flowsAt(grid: number, at: number[]) {
  const model = cavity(grid);
  const settings = { vary: [{ name: 'Re', low: 0, high: Math.max(...at) }], at, stability: false };
  const events = [...computeDiagram({ model, settings })];
  const points = events.flatMap((event) => (event.type === 'points' ? [event.points] : []));
  const solutions = events.flatMap((event) => (event.type === 'solution' ? [event.solution] : []));
  expect(solutions.map(({ varied }) => varied[0])).toEqual(at);
  const { problem } = prepare(model, []);
  return solutions.map(({ index, varied, values }) => {
    const { indices, states } = points.find(({ indices }) => indices.includes(index))!;
    const point = { state: states[indices.indexOf(index)], parameters: varied };
    return { model, settings, point, values, view: problem.view(point.state, varied) as FieldsView };
  });
}

/** To one unit in the last place. */
export function expectDigits(actual: number, expected: string) {
  const [, decimals, exponent = '0'] = /\.(\d+)(?:e(-\d+))?$/.exec(expected)!;
  expect(Math.abs(actual - Number(expected)), `${actual} against ${expected}`).toBeLessThanOrEqual(
    10 ** (Number(exponent) - decimals.length),
  );
}

export function expectVortex(feature: Feature | undefined, grid: number, [i, j, psi, omega]: Vortex) {
  expect(feature?.position).toEqual([i / (grid - 1), j / (grid - 1)]);
  expectDigits(feature!.values[0], psi);
  expectDigits(feature!.values[1], omega);
}

/** Checks the primary vortex, and where given the lower right and lower left eddies. */
export function expectRows(grid: number, rows: [reynolds: number, ...vortices: Vortex[]][]) {
  const flows = flowsAt(
    grid,
    rows.map(([reynolds]) => reynolds),
  );
  rows.forEach(([, ...vortices], row) => {
    const { values, view } = flows[row];
    expect([...values]).toEqual(view.features[0].values);
    vortices.forEach((vortex, k) => {
      const name = ['Primary vortex', 'Lower right eddy', 'Lower left eddy'][k];
      expectVortex(
        view.features.find(({ label }) => label === name),
        grid,
        vortex,
      );
    });
  });
}
