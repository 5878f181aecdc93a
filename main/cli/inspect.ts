// `ramify inspect`.
import { pointSpectrum, previewPoint } from '../../core/analyses/inspect';
import { pointInRow } from '../../core/analyses/assemble';
import { hasTranslation, isDrawnFrom, kindInWords, namedNumbers, reportExtras } from '../../core/analyses/report';
import { curveKindOf, holdsCycles } from '../../core/analyses/records';
import { InputError } from '../../core/errors';
import { chosenBranches } from '../../core/figure/export';
import { exportPoint } from '../../core/figure/export-point';
import { plainNumber } from '../../core/figure/format';
import { meaningOf } from '../../core/figure/meanings';
import { trivialInWords } from '../../core/figure/multiplier-plot';
import { reportPictures } from '../../core/figure/picture-tables';
import { motionInWords } from '../../core/figure/wave';
import { pointRequest } from '../../core/project/questions';
import { about } from './failure';
import { chooseRun, findPoint, withProject } from './input';
import type { Options } from './options';
import { planOutputs, writeEach } from './outputs';
import { section, type Answer } from './terminal';
import { eigenvalueTable, extremesTable, featureTable, residualLine, valueTable } from './text-values';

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
    const { mode: ofMode, spaceTime, closeUp, multipliers, phasePlane: axes } = options;
    const choices = { 'space-time': spaceTime, 'close-up': closeUp, multipliers, 'phase-plane': axes };
    const [chosen] = Object.entries(choices).find(([, given]) => given !== undefined) ?? [];
    if (chosen && outputs.files.length === 0)
      throw new InputError(`--${chosen} chooses what -o writes. Add one, as in -o ${spaceTime ? 'wave' : chosen}.pdf.`);
    // A large problem's eigenvalues are slow, so they are left out where the run left them out.
    const isSkipped = spectrumLeftOut && !(options.stability ?? diagram.header.hasStability);
    const spectrum = spectrumLeftOut && !isSkipped ? await about(subject, () => pointSpectrum(request)) : quick;
    const phasePlane = axes === true ? [] : axes?.split(',').map((name) => name.trim());
    const picture = { mode: ofMode, spaceTime, closeUp, multipliers, phasePlane };
    await writeEach(outputs.files, (format) =>
      exportPoint({ ...preview, spectrum }, { ...request, ...picture, format }),
    );
    const features = view.kind === 'fields' ? view.features : [];
    const { parameterNames, valueNames } = diagram.header;
    const [own] = chosenBranches(run, branch).branches;
    const marked = pointInRow(diagram.header, own, index - own.points.indices[0]);
    const { values } = marked;
    const wave = view.kind === 'fields' ? view.wave : undefined;
    const special = diagram.special.find((other) => other.branch === branch && other.index === index);
    const hints = (preview.leaving ?? [])
      .filter(({ form }) => special && !isDrawnFrom(run.diagram ?? diagram, special, form))
      .map(({ words }) => `"ramify follow" adds the ${words} that leave this point.`);
    const named = {
      parameters: namedNumbers(parameterNames, point.parameters),
      values: namedNumbers(valueNames, values),
      ...(wave && { speed: wave.speed }),
      ...reportExtras(diagram, marked),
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
    const extras = holdsCycles(own.form) ? marked.extras : undefined;
    const meaning = meaningOf(curveKindOf(own.form), special?.type);
    const trivial = spectrum && trivialInWords(spectrum, plainNumber);
    const heading = spectrum?.kind === 'multipliers' ? 'Multipliers' : 'Eigenvalues';
    return {
      json: {
        branch,
        index,
        ...named,
        residual,
        ...(spectrum && { [spectrum.kind]: spectrum.values, trivialError: spectrum.trivialError }),
      },
      text: () => [
        `Point ${index} of branch ${branch}, run ${run.id}${resolution === null ? '' : `, on grid ${resolution}`}. ${residualLine(residual)}`,
        ...(hasTranslation(own) ? [`${kindInWords(own)}. ${motionInWords(view, plainNumber) ?? ''}`.trim()] : []),
        ...(meaning ? [meaning] : []),
        ...(extras ? [`Cycle of period ${plainNumber(extras[0])}.`] : []),
        ...section('Parameters', valueTable(parameterNames, point.parameters)),
        ...(extras
          ? section('Extremes', extremesTable(valueNames, extras))
          : section('Values', valueTable(valueNames, values))),
        ...section('Features', featureTable(features)),
        ...section(
          spectrum?.partial ? `${heading} (the leading ones)` : heading,
          eigenvalueTable(spectrum?.values ?? []),
        ),
        ...(spectrum && hasTranslation(own) ? ['  The eigenvalue 0 of translation is left out.'] : []),
        ...(trivial ? [`  ${trivial}`] : []),
        ...hints.flatMap((hint) => ['', hint]),
        ...(mode && !options.mode ? ['', 'With --mode, -o and --json give the critical eigenfunction.'] : []),
        ...(isSkipped ? ['', 'Eigenvalues were not computed; --stability asks for them.'] : []),
      ],
    };
  });
}
