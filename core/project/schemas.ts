// The shapes of what is stored. Objects are loose: a field that a later version adds is carried along.
import * as z from 'zod/mini';
import {
  type BranchKind,
  curveKindInWords,
  curveKinds,
  endReasonInWords,
  forms,
  specialTypeInWords,
} from '../analyses/records';
import type { Splitting } from '../analyses/requests';
import { views } from '../figure/settings';

export const keyOf = <Key extends string>(table: Readonly<Record<Key, unknown>>): z.ZodMiniType<Key> =>
  z.enum(Object.keys(table) as Key[]);

/** NaN and the infinities too. */
export const double = z.custom<number>((value) => typeof value === 'number');
export const count = z.int().check(z.minimum(0));
export const optionalNumber = z.optional(z.number());
export const optionalFlag = z.optional(z.boolean());

export const modelSource = z.object({ text: z.string(), format: z.enum(['model', 'xpp']) });

export const assignments = z.array(z.tuple([z.string(), z.number()]));

export const trackerSettings = {
  tracker: z.optional(z.string()),
  linear: z.optional(z.string()),
  arcTolerance: optionalNumber,
  answerTolerance: optionalNumber,
  maxSteps: optionalNumber,
};

export const diagramSettings = z.looseObject({
  vary: z.optional(z.array(z.object({ name: z.string(), low: optionalNumber, high: optionalNumber }))),
  curve: z.optional(z.enum(curveKinds)),
  set: z.optional(assignments),
  at: z.optional(z.array(z.number())),
  switchBranches: optionalFlag,
  search: optionalFlag,
  searchValues: optionalNumber,
  searchTries: optionalNumber,
  cycles: optionalFlag,
  simulatedFor: optionalNumber,
  stability: optionalFlag,
  jacobianFree: z.optional(z.union([z.boolean(), keyOf<Splitting>({ ips: true, kio: true })])),
  seed: optionalNumber,
  maxStep: optionalNumber,
  maxPoints: optionalNumber,
  maxBranches: optionalNumber,
  homotopy: z.optional(z.looseObject({ kind: z.optional(z.string()), ...trackerSettings })),
});

export const pointAddress = z.object({ run: count, branch: count, index: z.int() });

export const runStatus = z.enum(['running', 'finished', 'cancelled', 'failed', 'interrupted']);

export const branchStyle = z.looseObject({
  name: z.optional(z.string()),
  colour: z.optional(z.string().check(z.regex(/^#[0-9a-f]{6}$/i, 'a colour is written #rrggbb'))),
  hidden: optionalFlag,
  deleted: optionalFlag,
});

const axisSettings = z.looseObject({
  quantity: z.optional(z.string()),
  limits: z.optional(z.tuple([z.number(), z.number()])),
});

export const figureSettings = z.looseObject({
  x: z.optional(axisSettings),
  y: z.optional(axisSettings),
  view: z.optional(z.enum(views)),
  planeX: z.optional(axisSettings),
  planeY: z.optional(axisSettings),
  labels: optionalFlag,
});

export const diagramHeader = z
  .looseObject({
    title: z.nullable(z.string()),
    vary: z.array(z.looseObject({ name: z.string(), low: z.number(), high: z.number() })).check(z.minLength(1)),
    parameterNames: z.array(z.string()),
    parameterValues: z.array(double),
    valueNames: z.array(z.string()),
    unknownCount: count,
    hasStability: z.boolean(),
    countsIndex: z.optional(z.boolean()),
    isMap: optionalFlag,
    search: z.optional(
      z.looseObject({
        values: z.array(z.number()),
        planned: count,
        tries: count,
        seeded: z.optional(z.looseObject({ at: z.number(), along: z.string(), from: z.number() })),
      }),
    ),
  })
  .check(
    z.refine(
      ({ vary, parameterNames, parameterValues, valueNames, unknownCount }) =>
        parameterNames.length === parameterValues.length &&
        unknownCount <= valueNames.length &&
        vary.every(({ name }) => parameterNames.includes(name)),
    ),
  );

export const branchKind = keyOf<BranchKind>({ steady: true, wave: true, cycle: true, ...curveKindInWords });

export const form = z.optional(z.enum(forms));

export const branchDetails = z.looseObject({ origin: z.nullable(count), searched: optionalFlag, form });

export const branchEnd = z.nullable(keyOf(endReasonInWords));

export const doubles = z.pipe(
  z.array(double),
  z.transform((numbers) => Float64Array.from(numbers)),
);

export const specialDetails = z.looseObject({
  extras: z.optional(doubles),
  id: count,
  type: keyOf(specialTypeInWords),
  label: z.string(),
  multiplicity: count,
  error: double,
  omega: z.optional(double),
  secondOmega: z.optional(double),
  criticality: z.optional(z.enum(['supercritical', 'subcritical', 'degenerate'])),
  lyapunov: z.optional(double),
});

export const solutionDetails = z.looseObject({
  unstable: z.nullable(z.int()),
  extras: z.optional(doubles),
  multipliers: z.optional(z.array(z.object({ re: double, im: double }))),
  trivialError: z.optional(double),
});

export const verification = z
  .looseObject({
    names: z.array(z.string()),
    grids: z.array(z.looseObject({ resolution: z.number(), values: z.nullable(doubles) })),
    limit: z.nullable(z.looseObject({ values: doubles, errors: doubles })),
    verdict: z.enum(['confirmed', 'unresolved', 'artefact']),
    summary: z.string(),
  })
  .check(
    z.refine(({ names, grids, limit }) =>
      [...grids.map(({ values }) => values), limit?.values, limit?.errors].every(
        (row) => !row || row.length === names.length,
      ),
    ),
  );

export const sheetChoices = {
  set: z.optional(assignments),
  method: z.optional(z.string()),
  tries: z.optional(z.int().check(z.minimum(1))),
  seed: optionalNumber,
};

export const sheetDetails = z.looseObject({
  ...sheetChoices,
  point: z.nullable(pointAddress),
  status: runStatus,
  message: z.nullable(z.string()),
  valueNames: z.array(z.string()),
  warnings: z.array(z.string()),
});

export const sheetSolutionDetails = z.looseObject({ residual: double, family: count });
