// `ramify search`.
import { searchDiagram } from '../../core/analyses/diagram';
import { branchesThrough, viewSolutions } from '../../core/analyses/drawn';
import type { DiagramEvent } from '../../core/analyses/records';
import type { DiagramSettings, SavedPoint } from '../../core/analyses/requests';
import { findAllSolutions } from '../../core/analyses/solve-all';
import { InputError, toFailure } from '../../core/errors';
import { chosenBranches } from '../../core/figure/export';
import { exportSheet, reportSolutions } from '../../core/figure/export-sheet';
import { plainNumber } from '../../core/figure/format';
import { counted } from '../../core/language/wording';
import type { Project } from '../../core/project/project';
import { crossingsAt, type Lead, loggedLead, searchRequest } from '../../core/project/questions';
import type { PointAddress, Run } from '../../core/project/records';
import { onBothCores } from '../engine/crew';
import { about } from './failure';
import { begin, recordRun, showingProgress } from './follow';
import { chooseRun, findPoint, withProject } from './input';
import { optionError, parseSettings, parseWhole, type Options } from './options';
import { checkAxes, planOutputs, writeEach, writeFiles, type Outputs } from './outputs';
import { runAnswer } from './run-answer';
import { ProgressBar, section, table, tell, warningSection, type Answer } from './terminal';

interface Errand {
  readonly project: Project;
  readonly run: Run;
  readonly settings: DiagramSettings;
  readonly outputs: Outputs;
}

/** The branches that are drawn have no point at a new value, so a list of the solutions there would lack theirs. */
function* withoutNewMarks(events: Iterable<DiagramEvent>, marks: readonly number[]): Generator<DiagramEvent> {
  for (const event of events) if (event.type !== 'solution' || marks.includes(event.solution.varied[0])) yield event;
}

export async function addBranches({ project, run, settings, outputs }: Errand, lead: Lead = {}): Promise<Answer> {
  const request = { ...searchRequest(project, run.id, settings, lead.through), ...lead };
  const figure = { ...run.figure, ...checkAxes(outputs.figure, request.diagram.header, run.model) };
  const rest = withoutNewMarks(onBothCores(searchDiagram)(request), run.settings.at ?? []);
  const opening = begin(rest);
  project.beginSearch(run.id, { ...settings, ...loggedLead(lead) });
  await recordRun(project, run.id, showingProgress(opening, rest));
  const searched = project.loadRun(run.id);
  const added = (searched.diagram?.branches.length ?? 0) - request.diagram.branches.length;
  tell(`Added ${added} ${added === 1 ? 'branch' : 'branches'} to run ${run.id} in ${project.path}`);
  await writeFiles(outputs, { ...searched, figure });
  return runAnswer(searched);
}

/** Gives the id of the sheet that holds what was found. */
function fillSheet({ project, run: { model }, settings }: Errand, point: PointAddress, method?: string): number {
  const choices = { method, tries: settings.searchTries, seed: settings.seed };
  const bar = new ProgressBar();
  // Bad input is refused before the first event, and leaves no sheet behind.
  let id: number | undefined;
  try {
    for (const event of findAllSolutions({ ...choices, model, all: true, start: project.savedPoint(point) })) {
      project.sheets.record((id ??= project.sheets.begin(model, point, choices)), event);
      if (event.type === 'progress') bar.update(event.text, event.fraction);
    }
  } catch (error) {
    if (id !== undefined) project.sheets.end(id, 'failed', toFailure(error).message);
    throw error;
  } finally {
    bar.clear();
  }
  project.sheets.end((id ??= project.sheets.begin(model, point, choices)), 'finished');
  return id;
}

async function listSolutions(errand: Errand, point: PointAddress, method?: string): Promise<Answer> {
  const { project, outputs } = errand;
  const id = fillSheet(errand, point, method);
  const { model, valueNames, warnings } = project.sheets.summary(id);
  const solutions = project.sheets.solutions(id);
  const branches = branchesThrough({ model, solutions, crossings: crossingsAt(project, point) });
  const views = (): ReturnType<typeof viewSolutions> => viewSolutions({ model, solutions });
  await writeEach(outputs.files, (format) => exportSheet(valueNames, solutions, views, format));
  const rows = solutions.map(({ family, values }, place) => [
    ...[place + 1, family, branches[place] ?? 'not drawn'].map(String),
    ...Array.from(values, (value) => plainNumber(value)),
  ]);
  const reported = reportSolutions(valueNames, solutions).map((entry, place) => ({
    ...entry,
    branch: branches[place],
  }));
  return {
    json: { solutions: reported, warnings },
    text: () => [
      `${counted(solutions.length, 'solution')} found at point ${point.index} of branch ${point.branch}; there may be more.`,
      ...section('Solutions', table(['Solution', 'Family', 'Branch', ...valueNames], rows)),
      ...warningSection(warnings),
    ],
  };
}

function listedSolution({ sheets }: Project, at: PointAddress, number: string): SavedPoint {
  const sheet = sheets
    .all()
    .filter(({ point }) => point?.run === at.run && point.branch === at.branch && point.index === at.index)
    .at(-1);
  if (!sheet?.count) throw optionError('--follow', number, 'this point has no list yet. Search it without --follow.');
  return sheets.solutions(sheet.id)[(parseWhole('--follow', number, 1, sheet.count) ?? 1) - 1];
}

export async function search(file: string, options: Options): Promise<Answer> {
  const settings = parseSettings(options);
  const outputs = await planOutputs(file, options);
  if (outputs.project) {
    throw new InputError('A diagram is searched in its own project. Leave out -o FILE.ramify, or search a copy.');
  }
  const { point, method, follow } = options;
  if (point === undefined && (method ?? follow) !== undefined)
    throw new InputError('--method and --follow are about the solutions at one point. Name it with --point.');
  if (point !== undefined && (settings.at ?? settings.searchValues) !== undefined)
    throw new InputError('--point searches at that point alone. Leave out --at and --search-values, or --point.');
  return withProject(file, 'write', (project) => {
    const run = chooseRun(project, options);
    const errand = { project, run, settings: { ...(settings.at && { searchValues: 0 }), ...settings }, outputs };
    const address = point === undefined ? null : findPoint(run.id, chosenBranches(run), '--point', point);
    return about({ file, text: run.model.text }, () => {
      if (!address) return addBranches(errand);
      if (follow === undefined) return listSolutions(errand, address, method);
      return addBranches(errand, { through: listedSolution(project, address, follow) });
    });
  });
}
