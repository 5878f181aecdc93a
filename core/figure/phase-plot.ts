// A cycle or a steady state in the plane of two values, with nullclines and equilibria where the model has two variables.
import type { Equilibrium, PhasePlane } from '../analyses/phase-plane';
import type { FieldsView, SolutionView } from '../analyses/records';
import type { PointDetails } from '../analyses/requests';
import { markerPaths } from './appearance';
import type { Position } from './describe';
import { richName } from './format';
import { valueRange } from './picture';
import type { Plot, Series } from './plot';

type Subject = Pick<PointDetails, 'view' | 'plane'>;

/** Places in the view's `names`. */
export type PhaseAxes = readonly [across: number, up: number];

export interface PhaseLines {
  readonly names: readonly string[];
  /** A steady state is one point. */
  readonly orbit: readonly Position[];
  readonly plane?: PhasePlane;
}

const equilibriumLooks: Record<Equilibrium['stability'], Pick<Series, 'mark' | 'isHollow'> & { words: string }> = {
  stable: { words: 'Stable', mark: markerPaths.LP },
  saddle: { words: 'Saddle', mark: 'M-4.5 -4.5L4.5 4.5M-4.5 4.5L4.5 -4.5', isHollow: true },
  unstable: { words: 'Unstable', mark: markerPaths.LP, isHollow: true },
  critical: { words: 'Critical', mark: markerPaths.HB },
};
const nullclineDashes = ['7 4', '1.8 3'];
const frameMark = 'M-8 -8H8V8H-8Z';

type Cycle = FieldsView & Required<Pick<FieldsView, 'orbit'>>;

export const cycleOf = (view: SolutionView): Cycle | undefined =>
  view.kind === 'fields' && view.orbit ? (view as Cycle) : undefined;

/** The values that can be axes; none if the point has no phase plane. */
export function phaseNames({ view, plane }: Subject): readonly string[] {
  if (cycleOf(view)) return view.names.length > 1 ? view.names : [];
  return plane ? view.names.slice(0, 2) : [];
}

function transposed({ bounds, nullclines, equilibria }: PhasePlane): PhasePlane {
  const turned = ([x, y]: Position): Position => [y, x];
  return {
    bounds: [bounds[1], bounds[0]],
    nullclines: [nullclines[1], nullclines[0]].map((lines) => lines.map((line) => line.map(turned))),
    equilibria: equilibria.map((each) => ({ ...each, position: turned(each.position) })),
  };
}

/** All that is drawn, in the order of the axes. Nullclines belong to the plane of the two unknowns alone. */
export function phaseLines({ view, plane }: Subject, axes: PhaseAxes): PhaseLines {
  const [xs, ys] = axes.map((k) => (view.kind === 'fields' ? view.pictures[k].values : [view.values[k]]));
  return {
    names: axes.map((k) => view.names[k]),
    orbit: Array.from(xs, (x, k): Position => [x, ys[k]]),
    plane: axes[0] + axes[1] === 1 ? plane && (axes[0] === 0 ? plane : transposed(plane)) : undefined,
  };
}

function orbitSeries({ orbit: points, plane }: PhaseLines, view: SolutionView): Series {
  const orbit = cycleOf(view)?.orbit;
  if (!orbit) return { name: [{ text: 'This state' }], points, colour: 0, mark: frameMark, isHollow: true };
  if (orbit.isDiscrete) {
    const once = points.slice(0, orbit.period);
    const labels = once.length <= 16 ? once.map((_, k) => String(k)) : undefined;
    return { points: once, colour: 0, mark: markerPaths.LP, labels };
  }
  if ([0, 1].some((k) => valueRange(points.map((point) => point[k])).varies))
    return { name: plane && [{ text: 'Cycle' }], points, colour: 0, width: 2.4, hasArrows: true };
  return { name: [{ text: 'Cycle, at one point' }], points: [points[0]], colour: 0, mark: frameMark, isHollow: true };
}

export function phasePlot(subject: Subject, axes: PhaseAxes): Plot {
  const lines = phaseLines(subject, axes);
  const { names, plane } = lines;
  const nullclines = (plane?.nullclines ?? []).flatMap((own, k) =>
    own.map((points, part): Series => {
      const name = part === 0 ? [{ text: 'd' }, ...richName(names[k]), { text: '/dt = 0' }] : undefined;
      return { name, points, colour: 1 + axes[k], dash: nullclineDashes[axes[k]] };
    }),
  );
  const equilibria = Object.entries(equilibriumLooks).map(([kind, { words, ...look }]): Series => {
    const points = (plane?.equilibria ?? []).flatMap(({ position, stability }) =>
      stability === kind ? [position] : [],
    );
    return { name: [{ text: words }], points, ...look, isOpaque: true };
  });
  const [x, y] = names.map((name, k) => ({ title: richName(name), limits: plane?.bounds[k] }));
  const series = [...nullclines, orbitSeries(lines, subject.view), ...equilibria];
  return { title: `Phase plane of ${names[0]} and ${names[1]}`, x, y, series };
}
