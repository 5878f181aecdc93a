// A simulation as the contents of a file: its values in time, or a page of pictures.
import type { Picture } from '../analyses/records';
import { picturesOf } from '../analyses/simulation-records';
import { reportSimulation, type SimulationResult } from '../analyses/simulation-result';
import { type ExportFormat, exportPictures } from './export';
import { formatNumber } from './format';
import { reportPictures } from './picture-tables';
import { seriesToCsv } from './series-table';

const mostSeries = { state: 8, fields: 4 };

/** A picture of a line at other nodes, by straight segments. */
function atNodes({ coordinates: [own], values }: Picture, nodes: Float64Array): number[] {
  let k = 1;
  return Array.from(nodes, (node) => {
    while (k < own.nodes.length - 1 && own.nodes[k] < node) k++;
    const share = (node - own.nodes[k - 1]) / (own.nodes[k] - own.nodes[k - 1]);
    return values[k - 1] + share * (values[k] - values[k - 1]);
  });
}

/** The first field of a line over space and time, every field at the end, and the first values against time. */
function pageOf({ header, frames }: SimulationResult): Picture[] {
  const last = frames[frames.length - 1];
  const finals = picturesOf(last).map((own) => ({
    ...own,
    title: `${own.title} at t = ${formatNumber(last.time, 6)}`,
  }));
  const time = { name: 't', nodes: Float64Array.from(frames, (frame) => frame.time) };
  const series = header.valueNames.slice(0, mostSeries[last.view.kind]).map((name, k) => {
    return { title: name, name, coordinates: [time], values: Float64Array.from(frames, ({ values }) => values[k]) };
  });
  const histories = picturesOf(last)
    .slice(0, 1)
    .filter(({ coordinates }) => coordinates.length === 1 && frames.length > 1)
    .map(({ title, name, coordinates: [space] }) => {
      const values = Float64Array.from(frames.flatMap((frame) => atNodes(picturesOf(frame)[0], space.nodes)));
      return { title, name, coordinates: [space, time], values, overTime: true };
    });
  return [...histories, ...finals, ...series];
}

export async function exportSimulation(result: SimulationResult, format: ExportFormat): Promise<Uint8Array> {
  const { header, frames } = result;
  const encoder = new TextEncoder();
  if (format === 'csv') return encoder.encode(seriesToCsv(header.valueNames, frames));
  if (format === 'json') {
    const { view } = frames[frames.length - 1];
    const pictures = view.kind === 'fields' ? reportPictures(view) : undefined;
    return encoder.encode(`${JSON.stringify({ ...reportSimulation(result), pictures })}\n`);
  }
  const pictures = pageOf(result);
  return exportPictures({ kind: 'fields', pictures, features: [], names: [], values: new Float64Array() }, format);
}
