// The one description of a figure, in the data's own coordinates. The window and the exporters both draw it.
import { branchOf, pointInRow } from '../analyses/assemble';
import { type Branch, type Diagram, holdsCycles, isCurve, type MarkedPoint } from '../analyses/records';
import { endPoints, sliceOf, withoutBranches } from '../analyses/report';
import { branchColour, branchName, endMarks, inks, isMarkedEnd, type MarkerType, type Theme } from './appearance';
import { type Axis, describeAxis, toAxis } from './axis';
import { defaultQuantity } from './default-quantity';
import { innerLines } from './iterates';
import { describeLegend, type LegendEntry } from './legend';
import { allPieces, isFinitePosition, type Piece, splitIntoPieces } from './pieces';
import { axisQuantities, markReaderOf, periodName } from './quantities';
import type { BranchStyles, FigureSettings, View } from './settings';
import { axisKeys, chosenView, viewOfKind } from './views';

export type { Axis, LegendEntry, Piece };

export type Position = readonly [x: number, y: number];

export interface Curve {
  readonly branch: number;
  readonly name: string;
  readonly colour: string;
  /** For cycles, the edge of the greatest values. */
  readonly pieces: readonly Piece[];
  /** The edge of the least values, point for point. */
  readonly lower?: readonly Piece[];
  /** For the cycles of a map, the lines of their other points. */
  readonly inner?: readonly Piece[];
  /** The band between the edges is shaded, and runs along this axis. */
  readonly shadedAlong?: 0 | 1;
  /** Its solutions are travelling waves. */
  readonly beaded?: boolean;
}

/** A special point, or an end at infinite period. Its shape is `markerPaths[type]`; `placeLabels` finds room for its label. */
export interface Marker {
  /** That of the special point; negative for an end. */
  readonly id: number;
  readonly type: MarkerType;
  readonly label: string;
  readonly branch: number;
  readonly index: number;
  readonly position: Position;
  /** Its place on the lower edge of a band. */
  readonly twin?: Position;
}

export interface Figure {
  readonly title: string | null;
  /** The colours of text, frame and markers, and of the background. */
  readonly ink: string;
  readonly paper: string;
  readonly view: View;
  readonly x: Axis;
  readonly y: Axis;
  /** What either axis could show. */
  readonly quantities: readonly string[];
  readonly curves: readonly Curve[];
  readonly markers: readonly Marker[];
  /** In the plane, the line along which the run's ordinary branches lie. */
  readonly slice?: Pick<Piece, 'points'>;
  readonly labels: boolean;
  /** The places on the horizontal axis at which disconnected branches were searched for. */
  readonly searched: readonly number[];
  /** How many branches lie wholly above or below a vertical axis whose limits the user left to be chosen. */
  readonly outside: number;
  readonly legend: readonly LegendEntry[];
}

type Axes = readonly [x: Axis, y: Axis];

/** Where a point lies: on the upper edge of its band and, for a cycle on an axis of values, on the lower. */
type Placer = (point: MarkedPoint) => Pick<Marker, 'position' | 'twin'>;

function placerOf(diagram: Diagram, axes: Axes): Placer {
  const [onUpper, onLower] = (['max', 'min'] as const).map((edge) => {
    const [readX, readY] = axes.map(({ quantity }) => markReaderOf(diagram, quantity, edge));
    return (point: MarkedPoint): Position => [toAxis(axes[0], readX(point)), toAxis(axes[1], readY(point))];
  });
  const showsValue = axes.some(({ quantity }) => diagram.header.valueNames.includes(quantity));
  return (point) => {
    const position = onUpper(point);
    if (!showsValue || !holdsCycles(branchOf(diagram, point.branch)?.form)) return { position };
    const twin = onLower(point);
    return isFinitePosition(position) && isFinitePosition(twin) ? { position, twin } : { position: [NaN, NaN] };
  };
}

function describeEdges(
  diagram: Diagram,
  branch: Branch,
  place: Placer,
  axes: Axes,
): Pick<Curve, 'pieces' | 'lower' | 'inner' | 'shadedAlong'> {
  const places = Array.from(branch.points.indices, (_, row) => place(pointInRow(diagram.header, branch, row)));
  const pieces = splitIntoPieces(
    diagram,
    branch,
    places.map(({ position }) => position),
  );
  if (!places.some(({ twin }) => twin)) return { pieces };
  const lower = splitIntoPieces(
    diagram,
    branch,
    places.map(({ position, twin }) => twin ?? position),
  );
  const along = axes.findIndex(({ quantity }) => !diagram.header.valueNames.includes(quantity));
  // The cycles of a cascade lie nearly on each other, and their shades would pile up.
  const origin = diagram.special.find(({ id }) => id === branch.origin);
  const isOffshoot = origin && branchOf(diagram, origin.branch)?.kind === 'cycle';
  const isShaded = branch.kind === 'cycle' && !isOffshoot && !diagram.header.isMap;
  const inner = innerLines(
    diagram.header,
    branch,
    axes,
    places.map(({ position }) => position),
  )?.flatMap((line) => splitIntoPieces(diagram, branch, line));
  return {
    pieces,
    lower,
    ...(inner && { inner }),
    ...(isShaded && (along === 0 || along === 1) && { shadedAlong: along }),
  };
}

function describeMarkers(diagram: Diagram, shown: Diagram, place: Placer, axes: Axes): Marker[] {
  const period = axes.findIndex(({ quantity }) => quantity === periodName(diagram.header));
  const special = diagram.special.map((point): Marker => {
    const { id, type, label, branch, index, omega } = point;
    const marker = { id, type, label, branch, index, ...place(point) };
    if (type !== 'HB' || !omega || period < 0) return marker;
    // A Hopf point has the period of the cycles that are born there.
    const [{ position }, born] = [marker, toAxis(axes[period], (2 * Math.PI) / omega)];
    return { ...marker, position: period === 0 ? [born, position[1]] : [position[0], born] };
  });
  const ends = shown.branches
    .filter(({ kind }) => kind === 'cycle' || kind === 'HOM')
    .flatMap((branch) =>
      endPoints(diagram.header, branch).flatMap((point, side): Marker[] => {
        const [type, id] = [branch.ends[side], -2 * branch.id - side];
        return isMarkedEnd(type)
          ? [{ id, type, label: endMarks[type].label, branch: branch.id, index: point.index, ...place(point) }]
          : [];
      }),
    );
  return [...special, ...ends].filter(({ position }) => isFinitePosition(position));
}

function describeSlice(diagram: Diagram, [x, y]: Axes): Figure['slice'] {
  const slice = sliceOf(diagram);
  if (!slice || (x.quantity === slice.name) === (y.quantity === slice.name)) return undefined;
  const { name, value } = slice;
  const points =
    y.quantity === name ? x.limits.map((end): Position => [end, value]) : y.limits.map((end): Position => [value, end]);
  return { points };
}

export function describeFigure(
  diagram: Diagram,
  styles: BranchStyles,
  settings: FigureSettings,
  theme: Theme = 'light',
): Figure {
  const { header } = diagram;
  const undeleted = withoutBranches(diagram, (id) => styles[id]?.deleted);
  const view = chosenView(undeleted, settings);
  const inView = (part: Diagram): Diagram =>
    withoutBranches(part, (id) => viewOfKind(branchOf(diagram, id)?.kind) !== view);
  const unhidden = withoutBranches(undeleted, (id) => styles[id]?.hidden);
  const [whole, visible] = [inView(diagram), inView(unhidden)];
  const [forX, forY] = [settings[axisKeys[view].x], settings[axisKeys[view].y]];
  const x = describeAxis(visible, whole, forX, () => header.vary[0].name);
  // Hidden branches take part in the choice, so that hiding one does not change the axis.
  const y = describeAxis(visible, whole, forY, () =>
    view === 'plane' ? header.vary[1].name : defaultQuantity(inView(undeleted)),
  );
  const place = placerOf(diagram, [x, y]);

  const curves = visible.branches.map((branch) => ({
    branch: branch.id,
    name: branchName(branch.id, styles[branch.id]),
    colour: branchColour(branch.id, styles[branch.id], theme, branch.kind),
    ...describeEdges(unhidden, branch, place, [x, y]),
    ...(branch.kind === 'wave' && { beaded: true }),
  }));
  // The plane also marks the points from which its curves start.
  const markers = describeMarkers(view === 'plane' ? withStartsLast(unhidden, visible) : visible, visible, place, [
    x,
    y,
  ]);
  const isInView = ([, height]: Position): boolean => height >= y.limits[0] && height <= y.limits[1];
  const outside = curves.filter(
    (curve) => curve.pieces.length > 0 && !allPieces(curve).some(({ points }) => points.some(isInView)),
  );
  const slice = view === 'plane' ? describeSlice(undeleted, [x, y]) : undefined;
  const drawn = { ...inks[theme], curves, markers, ...(slice && { slice }) };
  const isConstant = (name: string): boolean => view === 'branches' && name === header.vary[1]?.name;
  return {
    title: header.title,
    ...drawn,
    view,
    x,
    y,
    quantities: axisQuantities(whole).filter((name) => !isConstant(name)),
    labels: settings.labels ?? true,
    searched: view === 'branches' && x.quantity === header.vary[0].name ? (header.search?.values ?? []) : [],
    outside: forY?.limits ? 0 : outside.length,
    legend: describeLegend(drawn, styles, visible),
  };
}

/** Labels are placed in this order, and the points on the curves matter more. */
function withStartsLast(diagram: Diagram, { special }: Diagram): Diagram {
  const starts = diagram.special.filter((point) => isCurve(point.type) && !special.includes(point));
  return { ...diagram, special: [...special, ...starts] };
}

export const outsideInWords = (count: number): string =>
  `${count} ${count === 1 ? 'branch lies' : 'branches lie'} outside this view`;
