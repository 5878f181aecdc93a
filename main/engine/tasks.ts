// What a worker thread can do: answer a question in one piece, or stream the events of a diagram.
import { checkModel } from '../../core/analyses/check';
import { computeDiagram, extendBranch, searchDiagram } from '../../core/analyses/diagram';
import { branchesThrough, viewSolutions } from '../../core/analyses/drawn';
import { pointSpectrum, previewPoint } from '../../core/analyses/inspect';
import type { InspectRequest, ModelSource, SolveRequest } from '../../core/analyses/requests';
import { simulate } from '../../core/analyses/simulate';
import type { Frame } from '../../core/analyses/simulation-records';
import { solveModel } from '../../core/analyses/solve';
import { findAllSolutions } from '../../core/analyses/solve-all';
import { computeSpectrum } from '../../core/analyses/spectrum';
import { verifyPoint } from '../../core/analyses/verify';
import { type ExportChoices, type ExportedRun } from '../../core/figure/export';
import { exportPictures, exportRun } from '../../core/figure/export';
import { exportPoint, type PointPicture } from '../../core/figure/export-point';
import type { SavedSolution, SheetSummary } from '../../core/project/records';
import type { DataExample, SheetExportRequest, SpectrumExportRequest } from '../protocol';
import { onBothCores } from './crew';
import { onAllCores } from './path-crew';
import { dataColumns, holdsData, readData } from './data-files';
import { computeStudy, exportStudy } from './study-tasks';

async function exportSolutions(
  request: Omit<SheetExportRequest, 'sheet'> & { sheet: SheetSummary; solutions: readonly SavedSolution[] },
): Promise<Uint8Array> {
  const { sheet, solutions, solution, format, style } = request;
  const { model, valueNames } = sheet;
  if (solution !== undefined) return exportPictures(viewSolutions({ model, solutions })[0], format, style);
  const { exportSheet } = await import('../../core/figure/export-sheet');
  return exportSheet(valueNames, solutions, () => viewSolutions({ model, solutions }), format, style);
}

async function exportSeries(series: {
  names: readonly string[];
  frames: readonly Omit<Frame, 'view'>[];
}): Promise<Uint8Array> {
  const { seriesToCsv } = await import('../../core/figure/series-table');
  return new TextEncoder().encode(seriesToCsv(series.names, series.frames));
}

export const questions = {
  check: checkModel,
  solve: solveModel,
  spectrum: computeSpectrum,
  inspect: previewPoint,
  pointSpectrum,
  views: viewSolutions,
  branchesThrough,
  verify: verifyPoint,
  thumbnail: async (model: ModelSource) => (await import('./thumbnail')).drawThumbnail(model),
  densityThumbnail: async (example: DataExample) => (await import('./thumbnail')).drawDensityThumbnail(example),
  holdsData,
  dataColumns,
  readData,
  exportPictures: (request: InspectRequest & PointPicture) => exportPoint(previewPoint(request), request),
  exportSheet: exportSolutions,
  exportSpectrum: async ({ spectrum, format, style }: SpectrumExportRequest) =>
    (await import('../../core/figure/export-spectrum')).exportSpectrum(computeSpectrum(spectrum), format, style),
  exportSeries,
  exportStudy,
  export: ({ run, choices }: { run: ExportedRun; choices: ExportChoices }) => exportRun(run, choices),
};

export const streams = {
  diagram: onBothCores(computeDiagram),
  extension: onBothCores(extendBranch),
  search: onBothCores(searchDiagram),
  solutions: (request: SolveRequest) => findAllSolutions(request, onAllCores),
  simulation: simulate,
  study: computeStudy,
};
