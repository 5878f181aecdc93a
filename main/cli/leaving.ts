// `ramify follow`.
import { previewPoint } from '../../core/analyses/inspect';
import { isDrawnFrom } from '../../core/analyses/report';
import { InputError } from '../../core/errors';
import { chosenBranches } from '../../core/figure/export';
import { listed } from '../../core/language/wording';
import { pointRequest } from '../../core/project/questions';
import { about } from './failure';
import { chooseRun, findPoint, withProject } from './input';
import { parseSettings, type Options } from './options';
import { checkAxes, planOutputs, writeFiles } from './outputs';
import { runAnswer } from './run-answer';
import { addBranches } from './search';
import { tell, type Answer } from './terminal';

export async function follow(file: string, options: Options): Promise<Answer> {
  const settings = parseSettings(options);
  const outputs = await planOutputs(file, options);
  if (outputs.project)
    throw new InputError('The branches are added to their own project. Leave out -o FILE.ramify, or use a copy.');
  return withProject(file, 'write', (project) => {
    const run = chooseRun(project, options);
    const diagram = chosenBranches(run);
    const address = findPoint(run.id, diagram, '--point', options.point ?? '');
    const special = diagram.special.find(({ branch, index }) => branch === address.branch && index === address.index);
    return about({ file, text: run.model.text }, async () => {
      const leaving = special && previewPoint(pointRequest(project, address)).leaving;
      if (!leaving)
        throw new InputError(
          `Nothing to follow leaves ${options.point}. Cycles leave Hopf points, and doubled cycles leave period doublings. On a periodic domain, waves leave Hopf points, and patterns leave double branch points.`,
        );
      if (leaving.some(({ form }) => !isDrawnFrom(run.diagram ?? diagram, special, form)))
        return addBranches({ project, run, settings, outputs }, { leaving: special.id });
      tell(`The ${listed(leaving.map(({ words }) => words))} that leave ${special.label} are drawn already.`);
      await writeFiles(outputs, {
        ...run,
        figure: { ...run.figure, ...checkAxes(outputs.figure, diagram.header, run.model) },
      });
      return runAnswer(run);
    });
  });
}
