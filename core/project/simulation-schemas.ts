// The shapes of what is stored of a simulation.
import * as z from 'zod/mini';
import { integrators } from '../analyses/simulation-records';
import { assignments, count, double, doubles, keyOf, optionalNumber, pointAddress, runStatus } from './schemas';

const names = z.array(z.string());

export const simulationChoices = {
  until: z.number(),
  set: z.optional(assignments),
  seed: optionalNumber,
  nudge: optionalNumber,
  method: z.optional(keyOf(integrators)),
  step: optionalNumber,
  tolerance: optionalNumber,
  frames: optionalNumber,
};

export const storedChoices = z.looseObject({ ...simulationChoices, elapsed: optionalNumber });

export const simulationOrigin = z.union([pointAddress, z.object({ simulation: count })]);

export const simulationDetails = z.looseObject({
  origin: z.nullable(simulationOrigin),
  status: runStatus,
  message: z.nullable(z.string()),
  header: z.nullable(
    z.looseObject({
      until: z.number(),
      method: keyOf(integrators),
      parameterNames: names,
      parameters: doubles,
      valueNames: names,
    }),
  ),
  steps: z.nullable(count),
  warnings: names,
});

const graphDrawing = z.looseObject({
  vertices: z.array(z.looseObject({ name: z.string(), position: z.tuple([double, double]) })),
  edges: z.array(z.looseObject({ name: z.string(), nodes: doubles, path: doubles })),
});

const picture = z.looseObject({
  title: z.string(),
  name: z.string(),
  coordinates: z.array(z.looseObject({ name: z.string(), nodes: doubles })),
  graph: z.optional(graphDrawing),
  style: z.optional(z.enum(['lines', 'filled', 'height', 'colour'])),
  levels: z.optional(z.array(double)),
});

const feature = z.looseObject({ label: z.string(), position: z.array(double), names, values: z.array(double) });

/** A view without its values and those of its pictures. */
export const frameLayout = z.union([
  z.looseObject({ kind: z.literal('state'), names }),
  z.looseObject({ kind: z.literal('fields'), names, pictures: z.array(picture), features: z.array(feature) }),
]);
export type FrameLayout = z.infer<typeof frameLayout>;
