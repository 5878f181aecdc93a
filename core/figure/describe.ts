// The one description of a figure, in the data's own coordinates. The window and the exporters both draw it.
import { specialTypeInWords, type Branch, type Diagram, type SpecialType } from '../analyses/records';
import { kindInWords, withoutBranches } from '../analyses/report';
import { branchColour, branchName, inks, type Stability, type Theme } from './appearance';
import { richName, type RichText } from './format';
import { axisQuantities, defaultLimits, defaultQuantity, markReaderOf, readerOf, type Reader } from './quantities';
import type { AxisSettings, BranchStyles, FigureSettings } from './settings';
import { niceTicks, type Limits, type Ticks } from './ticks';

export type Position = readonly [x: number, y: number];

export interface Axis extends Ticks {
  readonly quantity: string;
  readonly title: RichText;
  readonly limits: Limits;
}

/** A stretch of a branch with one stability. Neighbouring pieces share their end points. */
export interface Piece {
  readonly stability: Stability;
  /** `points[k]` is the branch's point of index `firstIndex + k`. */
  readonly firstIndex: number;
  /** Finite, but not clipped to the limits: see `clipPolyline`. */
  readonly points: readonly Position[];
}

export interface Curve {
  readonly branch: number;
  readonly name: string;
  readonly colour: string;
  readonly pieces: readonly Piece[];
  /** Its solutions are not steady. */
  readonly beaded?: boolean;
}

/** A special point. Its shape is `markerPaths[type]`; `placeLabels` finds room for its label. */
export interface Marker {
  readonly id: number;
  readonly type: SpecialType;
  readonly label: string;
  readonly branch: number;
  readonly index: number;
  readonly position: Position;
}

export type LegendEntry =
  | {
      readonly kind: 'line';
      readonly text: string;
      readonly stability: Stability;
      readonly colour: string;
      readonly beaded?: boolean;
    }
  | { readonly kind: 'marker'; readonly text: string; readonly type: SpecialType };

export interface Figure {
  readonly title: string | null;
  /** The colours of text, frame and markers, and of the background. */
  readonly ink: string;
  readonly paper: string;
  readonly x: Axis;
  readonly y: Axis;
  /** What either axis could show. */
  readonly quantities: readonly string[];
  readonly curves: readonly Curve[];
  readonly markers: readonly Marker[];
  readonly labels: boolean;
  /** The places on the horizontal axis at which disconnected branches were searched for. */
  readonly searched: readonly number[];
  /** How many branches lie wholly above or below a vertical axis whose limits the user left to be chosen. */
  readonly outside: number;
  readonly legend: readonly LegendEntry[];
}

const isFinitePosition = ([x, y]: Position): boolean => Number.isFinite(x) && Number.isFinite(y);

/** What the solid and the dashed line stand for. A ground state at fixed mass has a Morse index of at most 1. */
const lineMeanings = {
  stability: { mostForSolid: 0, stable: 'Stable', unstable: 'Unstable' },
  index: { mostForSolid: 1, stable: 'Morse index 0 or 1', unstable: 'Morse index 2 or more' },
};
type LineMeaning = (typeof lineMeanings)['stability'];
const lineMeaning = ({ header }: Diagram): LineMeaning => lineMeanings[header.countsIndex ? 'index' : 'stability'];

function stabilityBetween(a: number, b: number, { mostForSolid }: LineMeaning): Stability {
  if (a > mostForSolid || b > mostForSolid) return 'unstable';
  return a >= 0 && b >= 0 ? 'stable' : 'unknown';
}

function splitIntoPieces({ points, form }: Branch, readX: Reader, readY: Reader, meaning: LineMeaning): Piece[] {
  const { indices, unstable } = points;
  const positions = Array.from(indices, (_, row): Position => [readX(points, row, form), readY(points, row, form)]);
  const drawn = positions.map(isFinitePosition);
  const pieces: Piece[] = [];
  let open: (Piece & { points: Position[] }) | undefined;
  positions.forEach((position, row) => {
    if (!drawn[row]) open = undefined;
    else if (drawn[row + 1] || !open) {
      // A point with no drawn neighbour is a piece of its own.
      const next = drawn[row + 1] ? row + 1 : row;
      const stability = stabilityBetween(unstable[row], unstable[next], meaning);
      if (open?.stability !== stability)
        pieces.push((open = { stability, firstIndex: indices[row], points: [position] }));
      if (next > row) open.points.push(positions[next]);
    }
  });
  return pieces;
}

function describeAxis(
  diagram: Diagram,
  quantities: readonly string[],
  settings: AxisSettings | undefined,
  fallback: () => string,
): Axis {
  const asked = settings?.quantity;
  const known = asked !== undefined && quantities.includes(asked);
  const quantity = known ? asked : fallback();
  // Limits that were meant for a quantity this diagram lacks are dropped with it.
  const [low, high] = (known || asked === undefined ? settings?.limits : undefined) ?? [0, 0];
  const limits: Limits = low < high && Number.isFinite(high - low) ? [low, high] : defaultLimits(diagram, quantity);
  return { quantity, title: richName(quantity), limits, ...niceTicks(limits) };
}

function describeLegend(
  curves: Curve[],
  markers: Marker[],
  styles: BranchStyles,
  ink: string,
  diagram: Diagram,
): LegendEntry[] {
  const meaning = lineMeaning(diagram);
  const lines = (['stable', 'unstable'] as const)
    .filter((stability) => curves.some(({ pieces }) => pieces.some((piece) => piece.stability === stability)))
    .map((stability): LegendEntry => {
      return { kind: 'line', text: meaning[stability], stability, colour: ink };
    });
  const moving = diagram.branches.filter(({ kind }) => kind !== 'steady').map(kindInWords);
  const kinds = [...new Set(moving)].map((text): LegendEntry => ({
    kind: 'line',
    text,
    stability: 'unknown',
    colour: ink,
    beaded: true,
  }));
  const shapes = (Object.keys(specialTypeInWords) as SpecialType[])
    .filter((type) => markers.some((marker) => marker.type === type))
    .map((type): LegendEntry => ({ kind: 'marker', text: `${specialTypeInWords[type]} (${type})`, type }));
  const names = curves
    .filter(({ branch }) => styles[branch]?.name)
    .map(({ name, colour }): LegendEntry => ({ kind: 'line', text: name, stability: 'stable', colour }));
  return [...lines, ...kinds, ...shapes, ...names];
}

export function describeFigure(
  diagram: Diagram,
  styles: BranchStyles,
  settings: FigureSettings,
  theme: Theme = 'light',
): Figure {
  const { header } = diagram;
  const kept = withoutBranches(diagram, (id) => styles[id]?.deleted);
  const visible = withoutBranches(kept, (id) => styles[id]?.hidden);
  const quantities = axisQuantities(diagram);
  const x = describeAxis(visible, quantities, settings.x, () => header.vary[0].name);
  // Hidden branches take part in the choice, so that hiding one does not change the axis.
  const y = describeAxis(visible, quantities, settings.y, () => defaultQuantity(kept));
  const [readX, readY] = [readerOf(header, x.quantity), readerOf(header, y.quantity)];

  const curves = visible.branches.map((branch) => ({
    branch: branch.id,
    name: branchName(branch.id, styles[branch.id]),
    colour: branchColour(branch.id, styles[branch.id], theme),
    pieces: splitIntoPieces(branch, readX, readY, lineMeaning(diagram)),
    ...(branch.kind !== 'steady' && { beaded: true }),
  }));
  const [markX, markY] = [markReaderOf(diagram, x.quantity), markReaderOf(diagram, y.quantity)];
  const markers = visible.special
    .map((point): Marker => {
      const { id, type, label, branch, index } = point;
      return { id, type, label, branch, index, position: [markX(point), markY(point)] };
    })
    .filter(({ position }) => isFinitePosition(position));
  const isInView = ([, height]: Position): boolean => height >= y.limits[0] && height <= y.limits[1];
  const outside = curves.filter(
    ({ pieces }) => pieces.length > 0 && !pieces.some(({ points }) => points.some(isInView)),
  );
  return {
    title: header.title,
    ...inks[theme],
    x,
    y,
    quantities,
    curves,
    markers,
    labels: settings.labels ?? true,
    searched: x.quantity === header.vary[0].name ? (header.search?.values ?? []) : [],
    outside: settings.y?.limits ? 0 : outside.length,
    legend: describeLegend(curves, markers, styles, inks[theme].ink, visible),
  };
}

export const outsideInWords = (count: number): string =>
  `${count} ${count === 1 ? 'branch lies' : 'branches lie'} outside this view`;
