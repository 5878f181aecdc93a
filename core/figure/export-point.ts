// One of the pictures of a diagram's point, or its numbers, as the contents of a file.
import { curveKindOf, type SolutionView } from '../analyses/records';
import type { InspectRequest, PointDetails } from '../analyses/requests';
import { InputError } from '../errors';
import { listed } from '../language/wording';
import { encodeDrawing, type ExportFormat, exportPictures } from './export';
import { criticalCount, modesOf, multiplierPlot } from './multiplier-plot';
import { closeUpView } from './orbit-in-time';
import { type PhaseAxes, phaseLines, phaseNames, phasePlot } from './phase-plot';
import type { GraphStyle } from './picture';
import { drawPlot, type Plot } from './plot';
import { type Cell, freeHeading, toCsv } from './tables';
import { spaceTimeView } from './wave';

export interface PointPicture {
  readonly format: ExportFormat;
  /** This one of the solution's pictures, counted from 0; by default all. */
  readonly picture?: number;
  /** Of the critical eigenfunction, not of the solution. */
  readonly mode?: boolean;
  /** Of a travelling wave: its course in space and time. */
  readonly spaceTime?: boolean;
  /** Of a long cycle: the stretch in which it moves. */
  readonly closeUp?: boolean;
  /** The phase plane of the two values named, or of the first two if none is. */
  readonly phasePlane?: readonly string[];
  /** The multipliers beside the unit circle. */
  readonly multipliers?: boolean;
  /** For pictures on a graph. */
  readonly style?: GraphStyle;
}

interface Tabled {
  readonly plot: Plot;
  readonly rows: Cell[][];
  readonly json: object;
}

function axesNamed(details: PointDetails, asked: readonly string[]): PhaseAxes {
  const names = phaseNames(details);
  if (names.length === 0)
    throw new InputError(
      'This point has no phase plane. A cycle of two or more values has one, and so has a steady state of two differential equations.',
    );
  if (asked.length === 0) return [0, 1];
  const [across, up] = asked.map((name) => names.indexOf(name));
  if (asked.length === 2 && across >= 0 && up >= 0 && across !== up) return [across, up];
  throw new InputError(
    `A phase plane needs two different values of ${listed(names)}, as in ${names[0]},${names[1]}, and not "${asked.join(',')}".`,
  );
}

function phaseTable(details: PointDetails, asked: readonly string[]): Tabled {
  const axes = axesNamed(details, asked);
  const { names, orbit, plane } = phaseLines(details, axes);
  const { nullclines = [], equilibria = [] } = plane ?? {};
  const rows = [
    [...['curve', 'part'].map((heading) => freeHeading(heading, names)), ...names],
    ...orbit.map((point) => [orbit.length > 1 ? 'cycle' : 'state', 1, ...point]),
    ...nullclines.flatMap((lines, k) =>
      lines.flatMap((line, part) => line.map((point) => [`nullcline of ${names[k]}`, part + 1, ...point])),
    ),
    ...equilibria.map(({ position, stability }, k) => [`${stability} equilibrium`, k + 1, ...position]),
  ];
  return {
    plot: phasePlot(details, axes),
    rows,
    json: { axes: names, orbit, ...(plane && { nullclines, equilibria }) },
  };
}

function multiplierTable({ spectrum }: PointDetails, { critical, point }: InspectRequest): Tabled {
  if (spectrum?.kind !== 'multipliers')
    throw new InputError('This point has no multipliers. Choose a cycle, or a fixed point of a map.');
  const { values, trivialError } = spectrum;
  const crossing = criticalCount(critical, curveKindOf(point.form));
  const modes = modesOf(spectrum, crossing);
  const rows = [
    ['re', 'im', 'modulus', 'role', 'error'],
    ...(trivialError === undefined ? [] : [[1, 0, 1, 'trivial', trivialError]]),
    ...values.map(({ re, im }, k) => [re, im, Math.hypot(re, im), modes[k].role, null]),
  ];
  return { plot: multiplierPlot(spectrum, crossing), rows, json: { multipliers: values, trivialError } };
}

function viewAsked(details: PointDetails, { mode, spaceTime, closeUp, picture }: PointPicture): SolutionView {
  const own = details[mode ? 'mode' : 'view'];
  if (!own) throw new InputError('Only a special point of a model on a domain has a critical eigenfunction.');
  const view = spaceTime ? spaceTimeView(own) : closeUp ? closeUpView(own) : own;
  if (!view) throw new InputError('Only a cycle that rests for most of its period has a close-up. Export it whole.');
  if (picture === undefined || view.kind !== 'fields') return view;
  if (!view.pictures[picture]) throw new InputError(`This solution has no picture ${picture}.`);
  return { ...view, pictures: [view.pictures[picture]] };
}

export async function exportPoint(details: PointDetails, request: InspectRequest & PointPicture): Promise<Uint8Array> {
  const { format, multipliers } = request;
  const isPlaneAlone = details.plane && details.view.kind === 'state' && !request.mode && !request.spaceTime;
  const axes = request.phasePlane ?? (isPlaneAlone ? [] : undefined);
  const tabled = multipliers ? multiplierTable(details, request) : axes && phaseTable(details, axes);
  if (!tabled) return exportPictures(viewAsked(details, request), format, request.style);
  if (format === 'csv' || format === 'json')
    return new TextEncoder().encode(format === 'csv' ? toCsv(tabled.rows) : `${JSON.stringify(tabled.json)}\n`);
  return encodeDrawing(drawPlot(tabled.plot, { width: 560, height: 480 }), format);
}
