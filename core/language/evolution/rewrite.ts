// Evolution equations as people write them, rewritten as a real system of first order.
import type { ModelOutline } from '../model';
import type { ModelSyntax } from '../syntax';
import { withClock, withTime } from './clock';
import { withRealParts } from './complex';
import { withFirstOrder } from './time-derivatives';

export interface ReadingOptions {
  /** Makes the time t, if the model uses it, a last parameter. See `ModelOutline.clock`. */
  readonly withClock?: boolean;
}

export function rewriteEvolution(syntax: ModelSyntax, options: ReadingOptions = {}): ModelSyntax {
  if (syntax.statements.some(({ kind }) => kind === 'use')) return syntax;
  const timed = withTime(withFirstOrder(syntax));
  return withRealParts(options.withClock ? withClock(timed) : timed);
}

/** What the rewriting did, by the indices of the model that was built from it. */
export function evolutionOutline(
  { timeDependence, time, velocities, complex }: ModelSyntax,
  { unknowns, parameters }: ModelOutline,
): Pick<ModelOutline, 'timeDependence' | 'clock' | 'velocities' | 'complex'> {
  const indices = new Map(unknowns.map((name, index) => [name, index]));
  const index = (name: string): number => indices.get(name) as number;
  const parameter = parameters.length - 1;
  return {
    timeDependence,
    clock: time === 'parameter' ? { parameter, start: parameters[parameter].value } : undefined,
    velocities: velocities?.length ? velocities.map(([x, v]) => [index(x), index(v)]) : undefined,
    complex: complex?.length ? complex.map(({ name, re, im }) => ({ name, re: index(re), im: index(im) })) : undefined,
  };
}
