// `ramify run`.
import { existsSync } from 'node:fs';
import { applyEvents } from '../../core/analyses/assemble';
import { computeDiagram } from '../../core/analyses/diagram';
import { isCurve, type DiagramEvent } from '../../core/analyses/records';
import type { DiagramRequest, DiagramSettings } from '../../core/analyses/requests';
import { InputError } from '../../core/errors';
import { chosenBranches } from '../../core/figure/export';
import type { FigureSettings } from '../../core/figure/settings';
import type { Project } from '../../core/project/project';
import type { PointAddress, Run } from '../../core/project/records';
import { onBothCores } from '../engine/crew';
import { about } from './failure';
import { begin, recordRun, showingProgress } from './follow';
import { chooseRun, findPoint, isProject, loadProjectClass, matchName, readModelFile, withProject } from './input';
import { overriding, parseOptional, parseSettings, type Options } from './options';
import { checkAxes, isSameFile, planOutputs, writeFiles } from './outputs';
import { runAnswer, type RunResult } from './run-answer';
import { tell, type Answer } from './terminal';

/** Nobody sees these frames, but the grid is checked at each. */
const relaxationFrames = 20;

interface Job {
  readonly request: DiagramRequest;
  readonly from?: PointAddress;
}

function layOver(saved: DiagramSettings, given: DiagramSettings): DiagramSettings {
  const set = overriding(saved.set ?? [], given.set ?? []);
  // The saved values of `at` belong to the saved range.
  return { ...saved, ...(given.vary && { at: undefined, homotopy: undefined }), ...given, set };
}

function jobInProject(project: Project, options: Options, given: DiagramSettings): Job {
  if (options.from === undefined) {
    const saved: DiagramRequest =
      options.run === undefined ? project.workspace() : project.request(chooseRun(project, options).id);
    if (saved.start && given.set) throw fixedByPoint();
    return { request: { model: saved.model, start: saved.start, settings: layOver(saved.settings, given) } };
  }
  if (given.set) throw fixedByPoint();
  const run = chooseRun(project, options);
  const from = findPoint(run.id, chosenBranches(run), '--from', options.from);
  const settings = options.curve
    ? curveSettings(run, from, given)
    : { vary: run.diagram?.header.vary.slice(0, 1), ...given };
  return { from, request: { model: run.model, settings, start: project.savedPoint(from) } };
}

/** With one `--vary`, that is the second parameter, and the first is the run's own. */
function curveSettings(run: Run, from: PointAddress, given: DiagramSettings): DiagramSettings {
  const { header, special } = chosenBranches(run);
  const curve = special.find(({ branch, index }) => branch === from.branch && index === from.index)?.type;
  if (!isCurve(curve))
    throw new InputError('--curve follows a point of type LP, HB, LPC, PD or NS. Name one, as in --from HB1.');
  const [first] = header.vary;
  const vary = given.vary?.length === 1 ? [first, ...given.vary] : (given.vary ?? header.vary);
  if (vary.length < 2 || matchName(vary[1].name, [vary[0].name], run.model))
    throw new InputError(`--curve needs a second parameter beside ${vary[0].name}. Give it with --vary NAME=LO:HI.`);
  return { ...given, vary, curve };
}

const fixedByPoint = (): InputError =>
  new InputError('A run from a saved point takes its parameters from that point. Leave out --set.');

async function readJob(file: string, options: Options): Promise<Job> {
  const settings = parseSettings(options);
  const { from, run, simulation } = options;
  if (options.curve && from === undefined)
    throw new InputError(
      '--curve needs a special point of a project, as in --from HB1. To follow them all, give --vary twice.',
    );
  if (!isProject(file)) {
    if (simulation !== undefined)
      throw new InputError('--simulation needs a project. Save one with "ramify simulate" and -o FILE.ramify.');
    if (from !== undefined || run !== undefined)
      throw new InputError('--from and --run need a project. Save one first, with -o FILE.ramify.');
    return { request: { model: readModelFile(file), settings } };
  }
  if (simulation === undefined) return withProject(file, 'read', (project) => jobInProject(project, options, settings));
  if (from !== undefined || run !== undefined)
    throw new InputError('--simulation names the start. Leave out --from and --run.');
  if (settings.set) throw fixedByPoint();
  const { savedEnd } = await import('./simulate');
  const { model, start, elapsed } = await withProject(file, 'read', (project) => savedEnd(project, simulation));
  return { request: { model, settings: { ...settings, simulatedFor: elapsed }, start } };
}

/** With `--after`, the job starts where a simulation from its own start ends. */
async function afterSimulating(job: Job, options: Options): Promise<Job> {
  const [until, nudge] = [parseOptional('--after', options.after), parseOptional('--nudge', options.nudge)];
  if (until === undefined && nudge !== undefined) throw new InputError('--nudge needs --after, as in --after 100.');
  if (until === undefined) return job;
  const { model, settings, start } = job.request;
  const elapsed = (start && settings.simulatedFor) ?? 0;
  const { endState } = await import('./simulate');
  const end = endState({
    model,
    set: settings.set,
    seed: settings.seed,
    start,
    elapsed,
    until,
    nudge,
    frames: relaxationFrames,
  });
  return { request: { model, settings: { ...settings, simulatedFor: elapsed + until }, start: end } };
}

async function saveRun(
  path: string,
  { request, from }: Job,
  figure: FigureSettings,
  events: Iterable<DiagramEvent>,
): Promise<RunResult> {
  // A homotopy belongs to its run alone: the project's next diagram is an ordinary one.
  const [model, settings] = [
    request.model,
    { ...request.settings, homotopy: undefined, curve: undefined, simulatedFor: undefined },
  ];
  const [Project, existed] = [await loadProjectClass(), existsSync(path)];
  const project = await about({ file: path }, () =>
    existed ? Project.open(path) : Project.create(path, { model, settings, run: null }),
  );
  try {
    const { id } = project.beginRun(request, from);
    // Text in the editor that no run holds would be lost, so it stays.
    const { text } = project.workspace().model;
    if (project.runs().some((run) => run.model.text === text) && !request.start)
      project.saveWorkspace({ model, settings });
    project.saveFigure(id, figure);
    await recordRun(project, id, events);
    tell(existed ? `Added run ${id} to the project ${path}` : `Wrote ${path}`);
    return project.loadRun(id);
  } finally {
    project.close();
  }
}

export async function run(file: string, options: Options): Promise<Answer> {
  const job = await readJob(file, options);
  const outputs = await planOutputs(file, options);
  const { project } = outputs;
  if (project && existsSync(project)) await about({ file: project }, () => withProject(project, 'read', () => null));

  return about({ file, text: job.request.model.text }, async () => {
    const { request, from } = await afterSimulating(job, options);
    const rest = onBothCores(computeDiagram)(request);
    const opening = begin(rest);
    const header = applyEvents(null, opening)?.header;
    const figure = header ? checkAxes(outputs.figure, header, request.model) : {};
    const events = showingProgress(opening, rest);
    const unsaved = { settings: request.settings, styles: {}, figure, status: 'finished', message: null } as const;
    const result: RunResult = project
      ? await saveRun(project, { request, from: isSameFile(file, project) ? from : undefined }, figure, events)
      : { ...unsaved, diagram: applyEvents(null, events) };
    await writeFiles(outputs, result);
    return runAnswer(result);
  });
}
