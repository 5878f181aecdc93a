// What a worker thread can do: answer a question in one piece, or stream the events of a diagram.
import { checkModel } from '../../core/analyses/check';
import { computeDiagram, extendBranch } from '../../core/analyses/diagram';
import { pointSpectrum, previewPoint } from '../../core/analyses/inspect';
import type { InspectRequest, ModelSource } from '../../core/analyses/requests';
import { solveModel } from '../../core/analyses/solve';
import { computeSpectrum } from '../../core/analyses/spectrum';
import { verifyPoint } from '../../core/analyses/verify';
import { InputError } from '../../core/errors';
import { type ExportChoices, type ExportedRun, type ExportFormat } from '../../core/figure/export';
import { exportPictures, exportRun } from '../../core/figure/export';
import { onBothCores } from './crew';

function exportPoint(request: InspectRequest & { format: ExportFormat; picture?: number }): Promise<Uint8Array> {
  const { view } = previewPoint(request);
  const { format, picture } = request;
  if (picture === undefined || view.kind !== 'fields') return exportPictures(view, format);
  if (!view.pictures[picture]) throw new InputError(`This solution has no picture ${picture}.`);
  return exportPictures({ ...view, pictures: [view.pictures[picture]] }, format);
}

export const questions = {
  check: checkModel,
  solve: solveModel,
  spectrum: computeSpectrum,
  inspect: previewPoint,
  pointSpectrum,
  verify: verifyPoint,
  thumbnail: async (model: ModelSource) => (await import('./thumbnail')).drawThumbnail(model),
  exportPictures: exportPoint,
  export: ({ run, choices }: { run: ExportedRun; choices: ExportChoices }) => exportRun(run, choices),
};

export const streams = { diagram: onBothCores(computeDiagram), extension: onBothCores(extendBranch) };
