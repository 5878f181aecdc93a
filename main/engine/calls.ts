// For each call of the protocol: its arguments, and how it relates to the open project.
import * as z from 'zod/mini';
import { InputError } from '../../core/errors';
import { exportFormats, tables } from '../../core/figure/export';
import { assignments, branchStyle, diagramSettings, figureSettings } from '../../core/project/schemas';
import { modelSource, pointAddress, sheetChoices } from '../../core/project/schemas';
import { simulationChoices, simulationOrigin } from '../../core/project/simulation-schemas';
import { study } from '../../core/project/study-schemas';
import type { Engine } from '../protocol';

/** A call `shows` its window which project is open, `uses` the one the window was shown, or is `free` of both. */
type Relation = 'shows' | 'uses' | 'free';

type Schemas<Values> = { readonly [Position in keyof Values]-?: z.ZodMiniType<Values[Position]> };
type Calls = { readonly [Name in keyof Engine]: readonly [Relation, ...Schemas<Parameters<Engine[Name]>>] };

const id = z.int();
const path = z.string().check(z.regex(/^[^\0]+$/, 'a file name is needed'));
/** A socket turns an argument that is left out into null. */
const omissible = <Value>(schema: z.ZodMiniType<Value>): z.ZodMiniType<Value | undefined> =>
  z.pipe(
    z.nullish(schema),
    z.transform((value) => value ?? undefined),
  );
const omissibleText = omissible(z.string());
const dataFile = z.union([z.object({ path }), z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) })]);
const dataOptions = z.object({
  columns: z.optional(z.array(z.string())),
  decimal: z.optional(z.enum(['point', 'comma'])),
});
const modelRequest = { model: modelSource, set: z.optional(assignments), seed: z.optional(z.number()) };
const spectrumRequest = z.object({
  ...modelRequest,
  count: z.int().check(z.minimum(1)),
  modes: z.optional(z.boolean()),
  secular: z.optional(z.object({ kMax: z.optional(z.number()) })),
});
const workspace = z.object({ model: modelSource, settings: diagramSettings, run: z.nullable(id) });
const style = z.optional(z.enum(['height', 'colour']));
const format = z.enum(exportFormats);
const runExport = z.object({
  run: id,
  format,
  table: z.optional(z.enum(tables)),
  branch: z.optional(id),
});
const exportRequest = z.union([
  runExport,
  z.object({ spectrum: spectrumRequest, format, style }),
  z.object({
    point: pointAddress,
    format,
    picture: z.optional(id),
    mode: z.optional(z.boolean()),
    spaceTime: z.optional(z.boolean()),
    closeUp: z.optional(z.boolean()),
    phasePlane: z.optional(z.array(z.string())),
    multipliers: z.optional(z.boolean()),
    style,
  }),
  z.object({ sheet: id, format, solution: z.optional(id), style }),
  z.object({ simulation: id, format: z.literal('csv') }),
  z.object({ study: id, format, value: z.optional(id.check(z.minimum(0))) }),
]);

const calls: Calls = {
  examples: ['free'],
  dataExamples: ['free'],
  thumbnail: ['free', z.string()],
  recentProjects: ['free'],
  listFolder: ['free', omissibleText],
  currentProject: ['shows'],
  newProject: ['shows', modelSource, omissibleText],
  open: ['shows', path],
  openBytes: ['shows', z.string(), z.instanceof(Uint8Array)],
  saveAs: ['uses', path, z.boolean()],
  closeProject: ['uses'],
  saveWorkspace: ['uses', z.partial(workspace)],
  check: ['free', modelSource],
  solve: ['free', z.object({ ...modelRequest, method: z.optional(z.string()) })],
  spectrum: ['free', spectrumRequest],
  cancelModelSpectra: ['free'],
  compute: ['uses', modelSource, diagramSettings],
  computeFrom: ['uses', pointAddress, diagramSettings],
  extend: ['uses', id, id, z.number(), z.number()],
  search: ['uses', id, z.pick(diagramSettings, { searchValues: true, searchTries: true, at: true })],
  followLeaving: ['uses', id, id],
  cancel: ['uses', id],
  cancelStarting: ['uses'],
  loadRun: ['uses', id],
  deleteRun: ['uses', id],
  inspect: ['uses', pointAddress],
  inspectSpectrum: ['uses', pointAddress],
  cancelSpectrum: ['uses', pointAddress],
  verify: ['uses', pointAddress],
  cancelVerify: ['uses', pointAddress],
  findSolutions: ['uses', z.union([pointAddress, modelSource]), z.object(sheetChoices)],
  sheets: ['uses'],
  loadSheet: ['uses', id, id],
  cancelSheet: ['uses', id],
  deleteSheet: ['uses', id],
  followSolution: ['uses', id, id, diagramSettings],
  simulate: ['uses', z.union([simulationOrigin, modelSource]), z.object(simulationChoices)],
  simulations: ['uses'],
  loadSimulation: ['uses', id, id.check(z.minimum(0))],
  cancelSimulation: ['uses', id],
  deleteSimulation: ['uses', id],
  followSimulation: ['uses', id, diagramSettings],
  holdsData: ['free', dataFile],
  dataColumns: ['free', dataFile],
  readData: ['free', dataFile, z.enum(['samples', 'moments']), omissible(dataOptions)],
  startStudy: ['uses', study],
  studies: ['uses'],
  loadStudy: ['uses', id, id.check(z.minimum(0))],
  cancelStudy: ['uses', id],
  deleteStudy: ['uses', id],
  followStudy: ['uses', id, id, diagramSettings],
  styleBranch: ['uses', id, id, branchStyle],
  saveFigure: ['uses', id, figureSettings],
  exportBytes: ['uses', exportRequest],
  exportFile: ['uses', exportRequest, path],
};

export const callNames = Object.keys(calls) as (keyof Engine)[];

export const relationOf = (name: keyof Engine): Relation => calls[name][0];

export function checkArguments(name: keyof Engine, values: readonly unknown[]): unknown[] {
  const [, ...schemas] = calls[name];
  return schemas.map((schema: z.ZodMiniType, position) => {
    const result = schema.safeParse(values[position], { error: z.locales.en().localeError });
    if (result.success) return result.data;
    const [{ path, message }] = result.error.issues;
    throw new InputError(
      `The engine cannot take ${path.join('.') || `argument ${position + 1}`} of ${name}. ${message}.`,
    );
  });
}
