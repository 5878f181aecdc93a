// Draws a figure as SVG, with text as text. PDF and PNG are made from it.
import type { SpecialType } from '../analyses/records';
import { beadStyle, lineStyles, markerPaths, type Stability } from './appearance';
import { placeBeads } from './beads';
import { oneWayParts } from './clip';
import { type Figure, type LegendEntry, outsideInWords, type Position } from './describe';
import { centredOn, drawAxes, type Drawing, fontSizes, fontStack, margin, pageWidth } from './drawing';
import { pathOf, shortened, svgRoot, translation, widestTick } from './drawing';
import { textWidth } from './format';
import { placeLabels, visibleMarkers, visibleStretches, type Size } from './labels';
import { element, escapeXml, textElement } from './markup';

const frameHeight = 380;
const [legendRow, swatchGap, entryGap] = [21, 7, 20];

function drawLine(points: readonly Position[], stability: Stability, colour: string): string {
  const { width, dash } = lineStyles[stability];
  if (points.length === 1) return element('circle', { cx: points[0][0], cy: points[0][1], r: width, fill: colour });
  const dashes = dash.join(' ') || undefined;
  return element('path', { d: pathOf(points), stroke: colour, 'stroke-width': width, 'stroke-dasharray': dashes });
}

/**
 * Symmetric solutions often coincide in a figure, where their dashes would fill each other's gaps and look stable.
 * So each dashed line covers what is under it with `paper`, and solid lines are drawn last.
 */
function drawCurves(figure: Figure, frame: Size, paper: string): string {
  const draw = (stretch: Position[], stability: Stability, colour: string): string[] => {
    if (stability !== 'unstable') return [drawLine(stretch, stability, colour)];
    return oneWayParts(stretch).flatMap((part) => [
      drawLine(part, 'unknown', paper),
      drawLine(part, stability, colour),
    ]);
  };
  const groups = (['unstable', 'unknown', 'stable'] as const).flatMap((stability) =>
    figure.curves.flatMap(({ branch, colour, pieces }) => {
      const lines = pieces
        .filter((piece) => piece.stability === stability)
        .flatMap((piece) => visibleStretches(figure, frame, piece))
        .flatMap((stretch) => draw(stretch, stability, colour));
      return lines.length > 0 ? [element('g', { class: `${stability} branch-${branch}` }, lines)] : [];
    }),
  );
  return element('g', { fill: 'none', 'stroke-linejoin': 'round' }, groups);
}

function drawBead([cx, cy]: Position, stroke: string, fill: string): string {
  return element('circle', {
    class: 'bead',
    cx,
    cy,
    r: beadStyle.radius,
    'stroke-width': beadStyle.width,
    stroke,
    fill,
  });
}

function drawMarker(type: SpecialType, at: Position, fill: string, outline?: string): string {
  return element('path', { d: markerPaths[type], transform: translation(at), fill, stroke: outline });
}

function drawSpecialPoints(figure: Figure, frame: Size): string[] {
  const { ink, paper } = figure;
  const labels = placeLabels(figure, frame, fontSizes.label).flatMap(({ text, centre: [x, y], leader }) => [
    ...(leader ? [element('path', { d: pathOf(leader), stroke: ink, 'stroke-width': 0.6 })] : []),
    textElement(text, fontSizes.label, { x, y: centredOn(y, fontSizes.label), 'text-anchor': 'middle' }),
  ]);
  return [...visibleMarkers(figure, frame).map(({ marker, at }) => drawMarker(marker.type, at, ink, paper)), ...labels];
}

/** Rows of entries, centred on `middle` as far as the page allows; the first row's middle is at y = 0. */
function drawLegend({ legend, ink, paper }: Figure, middle: number): string[] {
  const room = pageWidth - 2 * margin;
  const size = fontSizes.legend;
  const rows: { width: number; parts: string[] }[] = [];
  const swatchWidth = (entry: LegendEntry): number => (entry.kind === 'line' ? 26 : 12);
  for (const entry of legend) {
    const indent = swatchWidth(entry) + swatchGap;
    const text = shortened(entry.text, size, room - indent);
    const width = indent + textWidth(text) * size;
    if ((rows.at(-1)?.width ?? Infinity) + entryGap + width > room) rows.push({ width: -entryGap, parts: [] });
    const row = rows[rows.length - 1];
    const x = row.width + entryGap;
    const ends = [x, x + swatchWidth(entry)].map((end): Position => [end, 0]);
    row.parts.push(
      entry.kind === 'line' ? drawLine(ends, entry.stability, entry.colour) : drawMarker(entry.type, [x + 6, 0], ink),
      ...(entry.kind === 'line' && entry.beaded ? [drawBead([x + 13, 0], entry.colour, paper)] : []),
      textElement(text, size, { x: x + indent, y: centredOn(0, size) }),
    );
    row.width = x + width;
  }
  return rows.map(({ width, parts }, index) => {
    const x = Math.min(middle - width / 2, margin + room - width);
    return element('g', { class: 'legend', transform: translation([x, index * legendRow]) }, parts);
  });
}

export function drawFigure(figure: Figure): Drawing {
  const { title, x, y } = figure;
  const left = Math.ceil(margin + fontSizes.axis + 18 + widestTick(y.ticks));
  const right = Math.ceil(margin + Math.max(6, widestTick(x.ticks.slice(-1)) / 2));
  const top = margin + 4 + (title ? 22 : 0) + (y.note.length || figure.outside ? 16 : 0);
  const frame = { width: pageWidth - left - right, height: frameHeight };
  const legend = drawLegend(figure, left + frame.width / 2);
  const page = { width: pageWidth, height: top + frame.height + 48 + legend.length * legendRow + margin };

  const name = title ?? 'Bifurcation diagram';
  const heading = shortened(title ?? '', fontSizes.title, frame.width);
  const headingPlace = { x: left + frame.width / 2, y: margin + 14, 'text-anchor': 'middle' };
  const svg = svgRoot(page, { 'font-family': fontStack, fill: figure.ink }, [
    element('title', {}, escapeXml(name)),
    element('rect', { ...page, fill: figure.paper }),
    ...(heading ? [textElement(heading, fontSizes.title, headingPlace)] : []),
    element('g', { transform: translation([left, top]) }, [
      drawCurves(figure, frame, figure.paper),
      ...placeBeads(figure, frame).map(({ at, colour }) => drawBead(at, colour, figure.paper)),
      ...drawAxes(figure, frame, left),
      ...drawSpecialPoints(figure, frame),
      ...(figure.outside
        ? [
            textElement(outsideInWords(figure.outside), fontSizes.legend, {
              x: frame.width,
              y: -6,
              'text-anchor': 'end',
            }),
          ]
        : []),
    ]),
    element('g', { transform: translation([0, top + frame.height + 66]) }, legend),
  ]);
  return { ...page, title: name, svg };
}

export const figureToSvg = (figure: Figure): string => drawFigure(figure).svg;

/** Curves and markers alone, on a clear background; the markers' grey shows on light and on dark. */
export function thumbnailSvg(figure: Figure): string {
  const frame = { width: 300, height: 180 };
  const markers = visibleMarkers(figure, frame).map(({ marker, at }) => drawMarker(marker.type, at, '#7b8494'));
  // There is no paper to cover with, so the lines are drawn into a mask.
  const inWhite = { ...figure, curves: figure.curves.map((curve) => ({ ...curve, colour: '#fff' })) };
  const area = { x: -margin, y: -margin, width: '100%', height: '100%' };
  const gaps = element('mask', { id: 'gaps', maskUnits: 'userSpaceOnUse', ...area }, [
    drawCurves(inWhite, frame, '#000'),
  ]);
  // The colour under it is solid and wider, or the soft edges of both would make the lines faint.
  const widened = element('style', {}, '.colour path { stroke-width: 4; stroke-dasharray: none }');
  const lines = element('g', { class: 'colour', mask: 'url(#gaps)' }, [widened, drawCurves(figure, frame, 'none')]);
  const drawing = element('g', { transform: translation([margin, margin]) }, [gaps, lines, ...markers]);
  return svgRoot({ width: frame.width + 2 * margin, height: frame.height + 2 * margin }, {}, [drawing]);
}
