import { applyEvents } from '../../core/analyses/assemble';
import { computeDiagram } from '../../core/analyses/diagram';
import { simulate } from '../../core/analyses/simulate';

/** The diagram that starts where a simulation ends. Semicolons stand for line ends. */
export function diagramAfter(until: number, text: string, settings = {}) {
  const model = { text: text.replaceAll(';', '\n'), format: 'model' } as const;
  const { point } = [...simulate({ model, until, frames: 1 })].find((event) => event.type === 'end')!;
  const request = { model, start: point, settings: { search: false, simulatedFor: until, ...settings } };
  return applyEvents(null, computeDiagram(request))!;
}
