// What a worker thread can do: answer a question in one piece, or stream the events of a diagram.
import { applyEvents } from '../../core/analyses/assemble';
import { checkModel } from '../../core/analyses/check';
import { computeDiagram, extendBranch } from '../../core/analyses/diagram';
import { inspectPoint } from '../../core/analyses/inspect';
import type { ModelSource } from '../../core/analyses/requests';
import { solveModel } from '../../core/analyses/solve';
import { computeSpectrum } from '../../core/analyses/spectrum';
import { chosenBranches, type ExportChoices, type ExportedRun, exportRun } from '../../core/figure/export';

async function drawThumbnail(model: ModelSource): Promise<string> {
  const { describeFigure } = await import('../../core/figure/describe');
  const { thumbnailSvg } = await import('../../core/figure/svg');
  const diagram = chosenBranches({ diagram: applyEvents(null, computeDiagram({ model, settings: {} })), styles: {} });
  return thumbnailSvg(describeFigure(diagram, {}, {}));
}

export const questions = {
  check: checkModel,
  solve: solveModel,
  spectrum: computeSpectrum,
  inspect: inspectPoint,
  thumbnail: drawThumbnail,
  export: ({ run, choices }: { run: ExportedRun; choices: ExportChoices }) => exportRun(run, choices),
};

export const streams = { diagram: computeDiagram, extension: extendBranch };
