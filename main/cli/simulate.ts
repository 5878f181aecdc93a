// `ramify simulate`, and the simulations from which `ramify run` starts.
import { existsSync } from 'node:fs';
import type { SavedPoint } from '../../core/analyses/requests';
import { simulate as integrate } from '../../core/analyses/simulate';
import { type Integrator, integrators, type SimulationRequest } from '../../core/analyses/simulation-records';
import { gatherSimulation, reportSimulation, type SimulationResult } from '../../core/analyses/simulation-result';
import { ComputationError, InputError } from '../../core/errors';
import { chosenBranches } from '../../core/figure/export';
import { plainNumber } from '../../core/figure/format';
import { readAnyModel } from '../../core/language/read-model';
import { counted } from '../../core/language/wording';
import type { Project } from '../../core/project/project';
import type { SimulationOrigin } from '../../core/project/records';
import type { Sequel } from '../../core/project/simulations';
import { about } from './failure';
import { chooseRun, findPoint, isProject, loadProjectClass, readModelOrProject, withProject } from './input';
import {
  optionError,
  type Options,
  overriding,
  parseAssignments,
  parseChoice,
  parseOptional,
  parseSeed,
  parseWhole,
} from './options';
import { isSameFile, planOutputs, writeEach } from './outputs';
import { type Answer, ProgressBar, section, tell, warningSection } from './terminal';
import { valueTable } from './text-values';

interface Beginning extends Pick<SimulationRequest, 'model' | 'set' | 'start' | 'elapsed'> {
  readonly origin?: SimulationOrigin;
}

/** The last state of the saved simulation that `--simulation` names. */
export function savedEnd(project: Project, text: string): Sequel & { origin: SimulationOrigin } {
  const simulation = parseWhole('--simulation', text) ?? 0;
  const sequel = project.simulations.sequel(simulation);
  if (!sequel) throw optionError('--simulation', text, 'it stopped short, so it has no end state. Choose another.');
  return { ...sequel, origin: { simulation } };
}

async function readBeginning(file: string, options: Options): Promise<Beginning> {
  const { point, simulation } = options;
  if (point === undefined && options.run !== undefined) throw new InputError('--run needs --point, as in --point HB1.');
  if (point === undefined && simulation === undefined) {
    const { model, set } = await readModelOrProject(file);
    return { model, set: overriding(set, parseAssignments(options)) };
  }
  if (point !== undefined && simulation !== undefined)
    throw new InputError('--point and --simulation each name a start. Give one of them.');
  if (!isProject(file))
    throw new InputError('--point and --simulation need a project. Save one first, with -o FILE.ramify.');
  if (options.set) throw new InputError('A saved start brings its own parameters. Leave out --set.');
  return withProject(file, 'read', (project) => {
    if (simulation !== undefined) return savedEnd(project, simulation);
    const run = chooseRun(project, options);
    const origin = findPoint(run.id, chosenBranches(run), '--point', point ?? '');
    return { model: run.model, start: project.savedPoint(origin), origin };
  });
}

function withProgress(request: SimulationRequest): SimulationResult {
  const bar = new ProgressBar();
  try {
    return gatherSimulation(integrate(request), (text, fraction) => bar.update(text, fraction));
  } finally {
    bar.clear();
  }
}

/** The state that a simulation reaches. Its warnings go to standard error. */
export function endState(request: SimulationRequest): SavedPoint {
  const { end, warnings } = withProgress(request);
  if (end instanceof ComputationError) throw end;
  tell(...warnings);
  return end.point;
}

async function save(
  path: string,
  request: SimulationRequest,
  { events, end }: SimulationResult,
  origin?: SimulationOrigin,
): Promise<void> {
  const [Project, existed] = [await loadProjectClass(), existsSync(path)];
  const workspace = { model: request.model, settings: { set: request.set }, run: null };
  const project = existed ? Project.open(path) : Project.create(path, workspace);
  try {
    const id = project.simulations.begin(request, origin);
    project.simulations.record(id, events);
    if (end instanceof ComputationError) project.simulations.end(id, 'failed', end.message);
    tell(existed ? `Added simulation ${id} to the project ${path}` : `Wrote ${path}`);
  } finally {
    project.close();
  }
}

export async function simulate(file: string, options: Options): Promise<Answer> {
  const choices = {
    until: parseOptional('--until', options.until) ?? NaN,
    method: parseChoice('--method', options.method, Object.keys(integrators) as Integrator[]),
    step: parseOptional('--step', options.step),
    tolerance: parseOptional('--tolerance', options.tolerance),
    nudge: parseOptional('--nudge', options.nudge),
    frames: parseWhole('--frames', options.frames),
    seed: parseSeed(options),
  };
  const { origin, ...beginning } = await readBeginning(file, options);
  const { project, files } = await planOutputs(file, options);
  if (project && existsSync(project)) await about({ file: project }, () => withProject(project, 'read', () => null));

  const request = { ...beginning, ...choices };
  const result = await about({ file, text: request.model.text }, () => withProgress(request));
  if (project)
    await about({ file: project }, () =>
      save(project, request, result, isSameFile(file, project) ? origin : undefined),
    );
  await writeEach(files, async (format) =>
    (await import('../../core/figure/export-simulation')).exportSimulation(result, format),
  );
  const { header, frames, warnings, end } = result;
  if (end instanceof ComputationError) throw end;
  const work =
    readAnyModel(request.model).dynamics === 'map'
      ? counted(end.steps, 'iteration')
      : `${counted(end.steps, 'step')} (${integrators[header.method]})`;
  return {
    json: reportSimulation(result),
    text: () => [
      `Reached t = ${plainNumber(header.until)} in ${work}.`,
      ...section('Values at the end', valueTable(header.valueNames, frames[frames.length - 1].values)),
      ...warningSection(warnings),
    ],
  };
}
