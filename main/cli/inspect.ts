// `ramify inspect`.
import { pointSpectrum, previewPoint } from '../../core/analyses/inspect';
import { namedNumbers } from '../../core/analyses/report';
import { InputError } from '../../core/errors';
import { chosenBranches, exportPictures } from '../../core/figure/export';
import { reportPictures } from '../../core/figure/picture-tables';
import { pointRequest } from '../../core/project/questions';
import { about } from './failure';
import { chooseRun, findPoint, withProject } from './input';
import type { Options } from './options';
import { planOutputs, writeEach } from './outputs';
import { section, type Answer } from './terminal';
import { eigenvalueTable, featureTable, residualLine, valueTable } from './text-values';

export async function inspect(file: string, options: Options): Promise<Answer> {
  const outputs = await planOutputs(file, options);
  if (outputs.project)
    throw new InputError('-o writes the pictures of the point, not a project. Name a file such as flow.pdf.');
  return withProject(file, 'read', async (project) => {
    const run = chooseRun(project, options);
    const diagram = chosenBranches(run);
    const address = findPoint(run.id, diagram, '--point', options.point ?? '');
    const { branch, index } = address;
    const request = pointRequest(project, address);
    const { point } = request;
    const subject = { file, text: run.model.text };
    const preview = await about(subject, () => previewPoint(request));
    const { view, mode, residual, resolution, spectrumLeftOut, spectrum: quick } = preview;
    if (options.mode && !mode)
      throw new InputError('--mode needs a special point of a model on a domain, such as --point BP1.');
    const wantedMode = options.mode && mode?.kind === 'fields' ? mode : undefined;
    await writeEach(outputs.files, (format) => exportPictures(wantedMode ?? view, format));
    // A large problem's eigenvalues are slow, so they are left out where the run left them out.
    const isSkipped = spectrumLeftOut && !(options.stability ?? diagram.header.hasStability);
    const spectrum = spectrumLeftOut && !isSkipped ? await about(subject, () => pointSpectrum(request)) : quick;
    const features = view.kind === 'fields' ? view.features : [];
    const { parameterNames, valueNames } = diagram.header;
    const { points } = chosenBranches(run, branch).branches[0];
    const values = points.values.subarray((index - points.indices[0]) * valueNames.length);
    const named = {
      parameters: namedNumbers(parameterNames, point.parameters),
      values: namedNumbers(valueNames, values),
      ...(resolution !== null && { grid: resolution }),
      ...(wantedMode && { mode: reportPictures(wantedMode) }),
      ...(view.kind === 'fields' && {
        features: features.map(({ label, position, names, values }) => ({
          label,
          position,
          values: namedNumbers(names, values),
        })),
      }),
    };
    const heading = spectrum?.kind === 'multipliers' ? 'Multipliers' : 'Eigenvalues';
    return {
      json: { branch, index, ...named, residual, ...(spectrum && { [spectrum.kind]: spectrum.values }) },
      text: () => [
        `Point ${index} of branch ${branch}, run ${run.id}${resolution === null ? '' : `, on grid ${resolution}`}. ${residualLine(residual)}`,
        ...section('Parameters', valueTable(parameterNames, point.parameters)),
        ...section('Values', valueTable(valueNames, values)),
        ...section('Features', featureTable(features)),
        ...section(
          spectrum?.partial ? `${heading} (the leading ones)` : heading,
          eigenvalueTable(spectrum?.values ?? []),
        ),
        ...(mode && !options.mode ? ['', 'With --mode, -o and --json give the critical eigenfunction.'] : []),
        ...(isSkipped ? ['', 'Eigenvalues were not computed; --stability asks for them.'] : []),
      ],
    };
  });
}
