import { expect } from 'vitest';
import { applyEvents } from '../../core/analyses/assemble';
import { computeDiagram } from '../../core/analyses/diagram';
import type { Diagram } from '../../core/analyses/records';
import type { DiagramSettings } from '../../core/analyses/requests';

/** Computes a diagram, by default without the search and, unless on a domain, without cycles. Semicolons stand for line ends in the model language. */
export function diagramOf(text: string, settings: DiagramSettings = {}, format: 'model' | 'xpp' = 'model') {
  const model = { text: format === 'model' ? text.replaceAll(';', '\n') : text, format };
  return applyEvents(
    null,
    computeDiagram({ model, settings: { search: false, cycles: text.includes('domain'), ...settings } }),
  )!;
}

export function specialOf(diagram: Diagram, type: string) {
  return diagram.special.filter((point) => point.type === type).sort((a, b) => a.varied[0] - b.varied[0]);
}

/** The diagram has exactly these special points, each within its tolerance and within a few times its stated error. */
export function expectSpecial(diagram: Diagram, expected: Record<string, number[]>, tolerance = 1e-9) {
  const listed = diagram.special.map(({ type, varied }) => `${type} ${varied[0]}`).join(', ');
  const counts = (types: string[]) => types.sort().join(' ');
  const types = Object.entries(expected).flatMap(([type, values]) => values.map(() => type));
  expect(counts(diagram.special.map(({ type }) => type)), listed).toBe(counts(types));
  const { low, high } = diagram.header.vary[0];
  for (const [type, values] of Object.entries(expected)) {
    const found = specialOf(diagram, type);
    [...values]
      .sort((a, b) => a - b)
      .forEach((value, k) => {
        const allowed = tolerance * (Math.abs(value) || high - low);
        expect(Math.abs(found[k].varied[0] - value), listed).toBeLessThanOrEqual(allowed);
      });
  }
}

/** The first unknown of each solution asked for, in ascending order. */
export function solutionsOf(diagram: Diagram) {
  return diagram.solutions.map(({ values }) => values[0]).sort((a, b) => a - b);
}

export function expectValues(actual: number[], expected: number[], digits = 9) {
  expect(actual).toEqual(expected.map((value) => expect.closeTo(value, digits)));
}

export function endsOf(diagram: Diagram) {
  return diagram.branches.map(({ ends }) => [...ends].sort().join(' '));
}

export function pointCount(diagram: Diagram) {
  return diagram.branches.reduce((count, { points }) => count + points.indices.length, 0);
}

/** The diagram with its states, as a project would give it back. */
export function stored(events) {
  const diagram = applyEvents(null, events)!;
  const branches = diagram.branches.map((branch) => {
    const batches = events.filter((event) => event.type === 'points' && event.branch === branch.id);
    const states = new Map(
      batches.flatMap(({ points }) => points.states.map((state, k) => [points.indices[k], state])),
    );
    return {
      ...branch,
      points: { ...branch.points, states: [...branch.points.indices].map((index) => states.get(index)) },
    };
  });
  return { ...diagram, branches };
}
