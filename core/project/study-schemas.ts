// The shapes of what is asked and stored of each kind of study.
import * as z from 'zod/mini';
import type { Study, StudyKind } from '../analyses/study-records';
import { assignments, count, double, modelSource, optionalFlag, optionalNumber } from './schemas';

const numbers = z.instanceof(Float64Array);
const names = z.array(z.string());
const optionalText = z.optional(z.string());
const form = z.optional(z.literal('wave'));
const exponents = z.array(count);

const densityData = z.discriminatedUnion('kind', [
  z.looseObject({ kind: z.literal('samples'), names, columns: z.array(numbers) }),
  z.looseObject({ kind: z.literal('moments'), names, moments: z.array(z.looseObject({ exponents, value: double })) }),
]);

const densityRequest = z.looseObject({
  data: densityData,
  settings: z.looseObject({
    order: optionalNumber,
    level: optionalNumber,
    step: z.optional(z.enum(['total', 'printed'])),
    first: z.optional(z.array(exponents)),
    append: z.optional(z.array(exponents)),
    margin: optionalNumber,
    seed: optionalNumber,
  }),
});

const solveRequest = z.looseObject({
  model: modelSource,
  set: z.optional(assignments),
  seed: optionalNumber,
  method: optionalText,
  all: optionalFlag,
  tries: optionalNumber,
  step: optionalText,
  homotopy: optionalText,
  tracker: optionalText,
  linear: optionalText,
  arcTolerance: optionalNumber,
  answerTolerance: optionalNumber,
  maxSteps: optionalNumber,
  scaling: optionalFlag,
  projective: optionalFlag,
  start: z.optional(z.object({ state: numbers, parameters: numbers, form })),
});

const cells = (axes: readonly Float64Array[], fewer: number): number =>
  axes.reduce((product, { length }) => product * (length - fewer), 1);

const marginal = z
  .looseObject({
    coordinates: z.array(count).check(z.minLength(1)),
    nodes: z.array(numbers),
    density: numbers,
    histogram: z.optional(z.looseObject({ edges: z.array(numbers), heights: numbers })),
  })
  .check(
    z.refine(
      ({ coordinates, nodes, density, histogram }) =>
        nodes.length === coordinates.length &&
        density.length === cells(nodes, 0) &&
        (!histogram || histogram.heights.length === cells(histogram.edges, 1)),
    ),
  );

const densityResult = z.looseObject({
  names,
  ranges: z.array(z.tuple([double, double])),
  level: count,
  pointsPerAxis: z.optional(count),
  nodeCount: count,
  multipliers: z.array(
    z.looseObject({
      exponents,
      value: double,
      kept: z.boolean(),
      target: double,
      achieved: double,
      reason: z.optional(z.string()),
    }),
  ),
  logZ: double,
  entropy: double,
  momentError: double,
  finerMomentError: z.nullable(double),
  condition: double,
  marginals: z.array(marginal),
  warnings: names,
});

/** An event of a type that a later version adds is carried along. */
function eventOf(shapes: Readonly<Record<string, z.core.$ZodShape>>): z.ZodMiniType {
  const known = new Map(Object.entries(shapes).map(([type, shape]) => [type, z.looseObject(shape)]));
  return z
    .looseObject({ type: z.string() })
    .check(z.refine((event) => known.get(event.type)?.safeParse(event).success ?? true));
}

const stageEvents = {
  stage: { stage: count, equation: z.string() },
  path: { stage: count, values: numbers, misfit: double },
  'stage-end': { stage: count, values: numbers, passes: count, discarded: z.nullable(z.string()) },
};

const root = z.looseObject({
  values: z.array(z.looseObject({ re: double, im: double })),
  multiplicity: count,
  residual: double,
  isReal: z.boolean(),
});

export const studyKinds: Readonly<Record<StudyKind, { request: z.ZodMiniType; event: z.ZodMiniType }>> = {
  density: {
    request: densityRequest,
    event: eventOf({ ...stageEvents, header: { unknowns: names, stages: count }, density: { result: densityResult } }),
  },
  solve: {
    request: solveRequest,
    event: eventOf({
      ...stageEvents,
      header: { unknowns: names, valueNames: names, stages: count },
      curve: { lambda: double, arcLength: double, values: numbers, isTurn: z.boolean() },
      solution: { values: numbers, residual: double, state: numbers, parameters: numbers, form },
      root: { root },
      summary: { text: z.string() },
      warning: { text: z.string() },
    }),
  },
};

const [first, ...others] = Object.entries(studyKinds).map(([kind, { request }]) =>
  z.object({ kind: z.literal(kind), name: z.optional(z.string()), request }),
);
export const study = z.discriminatedUnion('kind', [first, ...others]) as unknown as z.ZodMiniType<Study>;
