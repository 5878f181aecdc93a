// `ramify show`, `export` and `style`: what needs a project but no computation.
import { reportVerification } from '../../core/analyses/report';
import { InputError } from '../../core/errors';
import { chosenBranches } from '../../core/figure/export';
import { listed } from '../../core/language/wording';
import type { Project } from '../../core/project/project';
import { about } from './failure';
import { chooseRun, withProject } from './input';
import { optionError, parseWhole, type Options } from './options';
import { checkAxes, planOutputs, writeFiles } from './outputs';
import { runAnswer, statusWarnings } from './run-answer';
import { showStudy, studiesSection, studyInQuestion, writeStudy } from './studies';
import { section, table, tell, type Answer } from './terminal';

export function show(file: string, options: Options): Promise<Answer> {
  return withProject(file, 'read', (project) => {
    const study = studyInQuestion(project, options);
    if (study) return showStudy(project, study);
    const studies = studiesSection(project);
    const run = chooseRun(project, options);
    const branch = parseWhole('--branch', options.branch);
    const { json, text } = runAnswer(run, branch);
    const rows = project.runs().map(({ id, startedAt, settings, status }) => {
      const varied = settings.vary?.map(({ name }) => name).join(', ') ?? '';
      return [String(id), startedAt, varied, id === run.id ? `${status}, shown above` : status];
    });
    const others = rows.length > 1 ? table(['Run', 'Started', 'Varies', 'Status'], rows) : [];
    const { branches, special } = chosenBranches(run, branch);
    const verified = run.verifications
      .filter((saved) => branches.some(({ id }) => id === saved.branch))
      .map(({ branch, index, ...verification }) => {
        const label = special.find((point) => point.branch === branch && point.index === index)?.label;
        return { branch, index, label, ...reportVerification(verification) };
      });
    const verdicts = verified.map(
      ({ branch, index, label, summary }) => `  ${label ?? `${branch}:${index}`}  ${summary}`,
    );
    return {
      json: { ...json, ...(verified.length > 0 && { verified }) },
      text: () => [
        ...text(),
        ...section('Verified points', verdicts),
        ...section('Runs (choose one with --run)', others),
        ...studies,
      ],
    };
  });
}

async function copyProject(project: Project, copy: string | undefined): Promise<void> {
  if (!copy) return;
  if (project.isAt(copy)) throw new InputError('-o names the project itself. Choose another name for its copy.');
  await about({ file: copy }, () => project.saveAs(copy).close());
  tell(`Wrote ${copy}`);
}

export async function exportProject(file: string, options: Options): Promise<Answer> {
  if (!options.output) throw new InputError('Say what to write, as in -o diagram.pdf or -o branches.csv.');
  const outputs = await planOutputs(file, options);
  const branch = parseWhole('--branch', options.branch);
  const warnings = await withProject(file, 'read', async (project) => {
    const study = studyInQuestion(project, options);
    if (study) {
      const recorded = project.studies.recorded(study.id);
      await copyProject(project, outputs.project);
      return writeStudy(outputs.files, study, recorded);
    }
    const run = chooseRun(project, options);
    const axes = checkAxes(outputs.figure, chosenBranches(run, branch).header, run.model);
    await copyProject(project, outputs.project);
    await writeFiles(outputs, { ...run, figure: { ...run.figure, ...axes } }, branch);
    return statusWarnings(run);
  });
  tell(...warnings);
  return { json: { written: options.output, warnings }, text: () => [] };
}

export function style(file: string, options: Options): Promise<Answer> {
  const { name, colour, hidden, deleted } = options;
  if (colour && !/^#[\da-f]{6}$/i.test(colour)) throw optionError('--colour', colour, "write it as '#0072b2'.");
  const changes = Object.entries({ name, colour, hidden, deleted }).filter(([, value]) => value !== undefined);
  if (changes.length === 0) throw new InputError('Say what to change: --name, --colour, --hidden or --deleted.');
  return withProject(file, 'write', (project) => {
    const run = chooseRun(project, options);
    const [branch = 0, ids = []] = [parseWhole('--branch', options.branch), run.diagram?.branches.map(({ id }) => id)];
    if (!ids.includes(branch)) {
      throw new InputError(`Run ${run.id} has no branch ${branch}. It has: ${listed(ids.map(String)) || 'none'}.`);
    }
    const merged = Object.entries({ ...run.styles[branch], ...Object.fromEntries(changes) });
    const style = Object.fromEntries(merged.filter(([, value]) => value !== '' && value !== false));
    project.styleBranch(run.id, branch, style);
    return { json: { run: run.id, branch, style }, text: () => [`Changed branch ${branch} of run ${run.id}.`] };
  });
}
