import type { SimulationOrigin } from '../../core/project/records';

/** Completes "It starts from …". */
export function originInWords(origin: SimulationOrigin | null): string {
  if (!origin) return 'the model’s initial values';
  return 'run' in origin
    ? `a point on branch ${origin.branch} of run ${origin.run}`
    : `the end of simulation ${origin.simulation}`;
}
