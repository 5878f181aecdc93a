import { expect } from 'vitest';
import { applyEvents } from '../../../core/analyses/assemble';
import { computeDiagram } from '../../../core/analyses/diagram';

export const modelOf = (lines: string) => ({
  text: `use convection;${lines}`.replaceAll(';', '\n'),
  format: 'model' as const,
});

export const diagramOf = (lines: string, settings = {}) =>
  applyEvents(null, computeDiagram({ model: modelOf(lines), settings }))!;

export function expectWithin(value: number, expected: number, allowance: number) {
  expect(Math.abs(value - expected), `${value} against ${expected}`).toBeLessThanOrEqual(allowance);
}
