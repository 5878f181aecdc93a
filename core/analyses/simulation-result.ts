// A simulation in one piece.
import { ComputationError } from '../errors';
import { namedNumbers } from './report';
import type { Frame, SimulationEvent, SimulationHeader } from './simulation-records';

export interface SimulationResult {
  /** All but progress. */
  readonly events: readonly SimulationEvent[];
  readonly header: SimulationHeader;
  /** At least one. */
  readonly frames: readonly Frame[];
  readonly warnings: readonly string[];
  /** The last event, or why the simulation stopped short. */
  readonly end: Extract<SimulationEvent, { type: 'end' }> | ComputationError;
}

/** A failure after the first frame is returned with the frames so far. Any other is thrown. */
export function gatherSimulation(
  source: Iterable<SimulationEvent>,
  onProgress?: (text: string, fraction: number) => void,
): SimulationResult {
  const events: SimulationEvent[] = [];
  let header: SimulationHeader | undefined;
  let end: SimulationResult['end'] = new ComputationError('The simulation was stopped.');
  try {
    for (const event of source) {
      if (event.type === 'progress') onProgress?.(event.text, event.fraction);
      else events.push(event);
      if (event.type === 'header') header = event.header;
      if (event.type === 'end') end = event;
    }
  } catch (error) {
    if (!(error instanceof ComputationError)) throw error;
    end = error;
  }
  if (!header) throw end;
  const frames = events.flatMap((event) => (event.type === 'frame' ? [event.frame] : []));
  const warnings = events.flatMap((event) => (event.type === 'warning' ? [event.text] : []));
  return { events, header, frames, warnings, end };
}

export function reportSimulation({ header, frames, warnings, end }: SimulationResult): object {
  const { method, valueNames } = header;
  const last = frames[frames.length - 1];
  return {
    method,
    ...(end instanceof ComputationError ? { error: end.message } : { steps: end.steps }),
    times: frames.map(({ time }) => time),
    values: Object.fromEntries(valueNames.map((name, k) => [name, frames.map(({ values }) => values[k])])),
    final: { time: last.time, values: namedNumbers(valueNames, last.values) },
    warnings,
  };
}
