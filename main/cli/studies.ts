// Studies on the command line: computing one into a project, and `show` and `export` of a saved one.
import { existsSync } from 'node:fs';
import type { DensityEvent, DensityResult } from '../../core/analyses/density-records';
import type { RecordedStudy, Study, StudyEvent, StudyKind } from '../../core/analyses/study-records';
import { ComputationError, InputError } from '../../core/errors';
import type { ExportFormat } from '../../core/figure/export';
import { listed } from '../../core/language/wording';
import type { Project } from '../../core/project/project';
import type { StudySummary, Workspace } from '../../core/project/records';
import { about } from './failure';
import { loadProjectClass, withProject } from './input';
import { type Options, parseWhole } from './options';
import { type Outputs, planOutputs, writeEach } from './outputs';
import { type Answer, ProgressBar, section, table, tell } from './terminal';

/** A project that cannot take the study is refused before anything is computed. */
export async function planStudyOutputs(input: string, options: Options): Promise<Outputs> {
  const outputs = await planOutputs(input, options);
  const { project } = outputs;
  if (project && existsSync(project)) await about({ file: project }, () => withProject(project, 'read', () => null));
  return outputs;
}

const workspaceFor = (study: Study): Workspace =>
  study.kind === 'solve'
    ? { model: study.request.model, settings: { set: study.request.set }, run: null }
    : { model: { text: '', format: 'model' }, settings: {}, run: null };

/** Adds the study to the project, which is created if need be. */
export function saveStudy(path: string, study: Study, events: readonly StudyEvent[], failure?: Error): Promise<void> {
  return about({ file: path }, async () => {
    const [Project, existed] = [await loadProjectClass(), existsSync(path)];
    const project = existed ? Project.open(path) : Project.create(path, workspaceFor(study));
    try {
      const id = project.studies.begin(study);
      project.studies.record(id, events);
      project.studies.end(id, failure ? 'failed' : 'finished', failure?.message);
      tell(existed ? `Added study ${id} to the project ${path}` : `Wrote ${path}`);
    } finally {
      project.close();
    }
  });
}

/** Takes the events under a progress bar, and saves them if there is a project, even if the computation fails. */
export async function performStudy<Event extends StudyEvent>(
  study: Study,
  source: Iterable<Event>,
  project?: string,
): Promise<Event[]> {
  const bar = new ProgressBar();
  const events: Event[] = [];
  let failure: ComputationError | undefined;
  try {
    for (const event of source) {
      if (event.type === 'progress') bar.update(event.text, event.fraction);
      else events.push(event);
    }
  } catch (error) {
    if (!(error instanceof ComputationError)) throw error;
    failure = error;
  } finally {
    bar.clear();
  }
  if (project && events.length > 0) await saveStudy(project, study, events, failure);
  if (failure) throw failure;
  return events;
}

/** The study asked for, else the latest of the kind. */
export function chooseStudy(project: Project, options: Options, kind?: StudyKind): StudySummary {
  const studies = project.studies.all().filter((study) => !kind || study.kind === kind);
  const id = parseWhole('--study', options.study);
  const chosen = id === undefined ? studies.at(-1) : studies.find((study) => study.id === id);
  if (chosen) return chosen;
  const noun = kind ? `${kind} study` : 'study';
  if (studies.length === 0)
    throw new InputError(`The project has no ${noun}. Save one with "ramify ${kind ?? 'solve'}" and -o FILE.ramify.`);
  throw new InputError(`There is no ${noun} ${id}. Choose from: ${listed(studies.map((study) => `${study.id}`))}.`);
}

/** What `show` and `export` are about, if it is not a run. */
export function studyInQuestion(project: Project, options: Options): StudySummary | undefined {
  const ofRuns = (['run', 'branch', 'x', 'y', 'table'] as const).find((name) => options[name] !== undefined);
  if (options.study === undefined && (project.runs().length > 0 || project.studies.all().length === 0))
    return undefined;
  if (ofRuns) throw new InputError(`--${ofRuns} belongs to a run's diagram, not to a study. Leave it out.`);
  return chooseStudy(project, options);
}

export function studiesSection(project: Project, shown?: number): string[] {
  const rows = project.studies.all().map(({ id, kind, name, startedAt, status }) => {
    return [`${id}`, kind, name, startedAt, id === shown ? `${status}, shown above` : status];
  });
  if (rows.length === 1 && shown !== undefined) return [];
  return section('Studies (choose one with --study)', table(['Study', 'Kind', 'Name', 'Started', 'Status'], rows));
}

export function densityIn(events: readonly DensityEvent[]): DensityResult {
  const last = events.find((event) => event.type === 'density');
  if (!last)
    throw new InputError('This study stopped before it had a density. Compute it again with "ramify density".');
  return last.result;
}

const shortfall = ({ id, status, message }: StudySummary): string[] =>
  status === 'finished' ? [] : [`Study ${id} did not finish (${status})${message ? `: ${message}` : '.'}`];

async function studyAnswer(study: RecordedStudy): Promise<Answer> {
  if (study.kind === 'solve') return (await import('./saved-solve')).savedAnswer(study);
  if (!study.events.some(({ type }) => type === 'density')) return { json: {}, text: () => [] };
  return (await import('./density-answer')).densityAnswer(densityIn(study.events));
}

export async function showStudy(project: Project, summary: StudySummary): Promise<Answer> {
  const { id, kind, status, message } = summary;
  const { json, text } = await studyAnswer(project.studies.recorded(id));
  const others = studiesSection(project, id);
  return {
    json: { ...json, study: { id, kind, status, message } },
    text: () => [...shortfall(summary), ...text(), ...others],
  };
}

/** Gives the warnings. */
export async function writeStudy(
  files: Outputs['files'],
  summary: StudySummary,
  study: RecordedStudy,
): Promise<string[]> {
  await writeEach(files, async (format: ExportFormat) =>
    study.kind === 'solve'
      ? (await import('../../core/figure/export-trace')).exportTrace(study.events, format)
      : (await import('../../core/figure/export-density')).exportDensity(densityIn(study.events), format),
  );
  return shortfall(summary);
}
