// `ramify extend`.
import { extendBranch } from '../../core/analyses/diagram';
import { InputError } from '../../core/errors';
import { chosenBranches } from '../../core/figure/export';
import { counted } from '../../core/language/wording';
import { onBothCores } from '../engine/crew';
import { about } from './failure';
import { begin, recordRun, showingProgress } from './follow';
import { chooseRun, matchName, withProject } from './input';
import { parseSettings, parseWhole, type Options } from './options';
import { checkAxes, planOutputs, writeFiles } from './outputs';
import { runAnswer } from './run-answer';
import { tell, type Answer } from './terminal';

export async function extend(file: string, options: Options): Promise<Answer> {
  const { vary = [], ...limits } = parseSettings(options);
  const outputs = await planOutputs(file, options);
  if (outputs.project) {
    throw new InputError('A branch is extended in its own project. Leave out -o FILE.ramify, or extend a copy.');
  }
  return withProject(file, 'write', async (project) => {
    const run = chooseRun(project, options);
    const { header, branches } = chosenBranches(run, parseWhole('--branch', options.branch));
    const [branch, range] = [branches[0].id, header.vary[0]];
    if (vary.some(({ name }) => !matchName(name, [range.name], run.model))) {
      const mend = `To vary another parameter from one of its points, use "ramify run --from".`;
      throw new InputError(
        `Run ${run.id} varies ${range.name}${header.vary.length > 1 ? ' first' : ''}, and can be extended only in that. ${mend}`,
      );
    }
    const ends = [range, ...vary].flatMap(({ low = range.low, high = range.high }) => [low, high]);
    const [low, high] = [Math.min(...ends), Math.max(...ends)];
    const figure = { ...run.figure, ...checkAxes(outputs.figure, header, run.model) };
    const request = project.request(run.id);
    const diagram = project.loadDiagramWithStates(run.id);
    if (!diagram) throw new InputError(`Run ${run.id} has no diagram to extend.`);

    await about({ file, text: run.model.text }, () => {
      const rest = onBothCores(extendBranch)({
        ...request,
        settings: { ...request.settings, ...limits },
        diagram,
        branch,
        low,
        high,
      });
      const opening = begin(rest);
      project.beginExtension(run.id, branch, low, high);
      return recordRun(project, run.id, showingProgress(opening, rest));
    });
    const extended = project.loadRun(run.id);
    const added =
      chosenBranches(extended, branch).branches[0].points.indices.length - branches[0].points.indices.length;
    tell(`Added ${counted(added, 'point')} to branch ${branch} of run ${run.id} in ${file}`);
    await writeFiles(outputs, { ...extended, figure });
    return runAnswer(extended);
  });
}
