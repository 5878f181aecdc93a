// Draws a figure as SVG, with text as text. PDF and PNG are made from it.
import { bandOpacity, beadStyle, type Line, lineStyles, markerBacking, markerPaths } from './appearance';
import { type MarkerType, sliceColour, twinScale } from './appearance';
import { shadeBands } from './bands';
import { placeBeads } from './beads';
import { oneWayParts } from './clip';
import { type Figure, type LegendEntry, outsideInWords, type Position } from './describe';
import { centredOn, drawAxes, type Drawing, fontSizes, fontStack, margin, pageWidth } from './drawing';
import { pathOf, shortened, svgRoot, translation, widestTick } from './drawing';
import { textWidth } from './format';
import { placeLabels, visibleMarkers, visibleStretches, visibleTwins, type Size } from './labels';
import { element, escapeXml, textElement } from './markup';
import { allPieces, lineOf } from './pieces';

const frameHeight = 380;
const [legendRow, swatchGap, entryGap] = [21, 7, 20];

function drawLine(points: readonly Position[], line: Line, colour: string): string {
  const { width, dash } = lineStyles[line];
  if (points.length === 1) return element('circle', { cx: points[0][0], cy: points[0][1], r: width, fill: colour });
  const dashes = dash.join(' ') || undefined;
  return element('path', { d: pathOf(points), stroke: colour, 'stroke-width': width, 'stroke-dasharray': dashes });
}

/**
 * Symmetric solutions often coincide in a figure, where their dashes would fill each other's gaps and look stable.
 * So each dashed line covers what is under it with `paper`, and solid lines are drawn last.
 */
function drawCurves(figure: Figure, frame: Size, paper: string): string {
  const draw = (stretch: Position[], line: Line, colour: string): string[] => {
    if (line !== 'unstable') return [drawLine(stretch, line, colour)];
    return oneWayParts(stretch).flatMap((part) => [drawLine(part, 'unknown', paper), drawLine(part, line, colour)]);
  };
  const solidLast = new Set([
    'unstable',
    ...Object.keys(lineStyles).filter((line) => line !== 'stable'),
    'stable',
  ] as Line[]);
  const groups = [...solidLast].flatMap((line) =>
    figure.curves.flatMap((curve) => {
      const lines = allPieces(curve)
        .filter((piece) => lineOf(piece) === line)
        .flatMap((piece) => visibleStretches(figure, frame, piece))
        .flatMap((stretch) => draw(stretch, line, curve.colour));
      return lines.length > 0 ? [element('g', { class: `${line} branch-${curve.branch}` }, lines)] : [];
    }),
  );
  return element('g', { fill: 'none', 'stroke-linejoin': 'round' }, groups);
}

/** They go over the lines, so that the paper under a dashed line is shaded too. */
const drawBands = (figure: Figure, frame: Size): string[] =>
  shadeBands(figure, frame).map(({ d, colour, opacity }) =>
    element('path', { class: 'band', d, fill: colour, 'fill-opacity': opacity }),
  );

const drawSlice = (figure: Figure, frame: Size): string[] =>
  (figure.slice ? visibleStretches(figure, frame, figure.slice) : []).map((line) =>
    drawLine(line, 'slice', sliceColour),
  );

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

function drawMarker(type: MarkerType, at: Position, fill: string, paper?: string, scale?: number): string {
  const transform = `${translation(at)}${scale ? ` scale(${scale})` : ''}`;
  const backing =
    paper && element('path', { d: markerBacking(type), transform, fill: paper, stroke: paper, 'stroke-width': 1.4 });
  return `${backing ?? ''}${element('path', { d: markerPaths[type], transform, fill })}`;
}

const drawMarkers = (figure: Figure, frame: Size, fill: string, paper?: string): string[] => [
  ...visibleTwins(figure, frame).map(({ marker, at }) => drawMarker(marker.type, at, fill, paper, twinScale)),
  ...visibleMarkers(figure, frame).map(({ marker, at }) => drawMarker(marker.type, at, fill, paper)),
];

const swatchWidth = ({ kind }: LegendEntry): number => (kind === 'marker' ? 12 : 26);

function drawSwatch(entry: LegendEntry, x: number, { ink, paper }: Figure): string[] {
  if (entry.kind === 'marker') return [drawMarker(entry.type, [x + 6, 0], ink)];
  const width = swatchWidth(entry);
  const rule = (y: number, line: Line): string =>
    drawLine(
      [
        [x, y],
        [x + width, y],
      ],
      line,
      entry.colour,
    );
  if (entry.kind === 'line')
    return [rule(0, lineOf(entry)), ...(entry.beaded ? [drawBead([x + 13, 0], entry.colour, paper)] : [])];
  const shade = element('rect', {
    x,
    y: -5,
    width,
    height: 10,
    fill: entry.colour,
    'fill-opacity': bandOpacity.stable,
  });
  return [...(entry.isShaded ? [shade] : []), rule(-5, 'unknown'), rule(5, 'unknown')];
}

function drawSpecialPoints(figure: Figure, frame: Size): string[] {
  const { ink, paper } = figure;
  const labels = placeLabels(figure, frame, fontSizes.label).flatMap(({ text, centre: [x, y], leader }) => [
    ...(leader ? [element('path', { d: pathOf(leader), stroke: ink, 'stroke-width': 0.6 })] : []),
    textElement(text, fontSizes.label, { x, y: centredOn(y, fontSizes.label), 'text-anchor': 'middle' }),
  ]);
  return [...drawMarkers(figure, frame, ink, paper), ...labels];
}

/** Rows of entries, centred on `middle` as far as the page allows; the first row's middle is at y = 0. */
function drawLegend(figure: Figure, middle: number): string[] {
  const room = pageWidth - 2 * margin;
  const size = fontSizes.legend;
  const rows: { width: number; parts: string[] }[] = [];
  for (const entry of figure.legend) {
    const indent = swatchWidth(entry) + swatchGap;
    const text = shortened(entry.text, size, room - indent);
    const width = indent + textWidth(text) * size;
    if ((rows.at(-1)?.width ?? Infinity) + entryGap + width > room) rows.push({ width: -entryGap, parts: [] });
    const row = rows[rows.length - 1];
    const x = row.width + entryGap;
    row.parts.push(...drawSwatch(entry, x, figure), textElement(text, size, { x: x + indent, y: centredOn(0, size) }));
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
      ...drawSlice(figure, frame),
      drawCurves(figure, frame, figure.paper),
      ...drawBands(figure, frame),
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
  const markers = drawMarkers(figure, frame, '#7b8494');
  // There is no paper to cover with, so the lines are drawn into a mask.
  const inWhite = { ...figure, curves: figure.curves.map((curve) => ({ ...curve, colour: '#fff' })) };
  const area = { x: -margin, y: -margin, width: '100%', height: '100%' };
  const gaps = element('mask', { id: 'gaps', maskUnits: 'userSpaceOnUse', ...area }, [
    drawCurves(inWhite, frame, '#000'),
  ]);
  // The colour under it is solid and wider, or the soft edges of both would make the lines faint.
  const widened = element('style', {}, '.colour path { stroke-width: 4; stroke-dasharray: none }');
  const lines = element('g', { class: 'colour', mask: 'url(#gaps)' }, [widened, drawCurves(figure, frame, 'none')]);
  const drawing = element('g', { transform: translation([margin, margin]) }, [
    gaps,
    ...drawBands(figure, frame),
    lines,
    ...markers,
  ]);
  return svgRoot({ width: frame.width + 2 * margin, height: frame.height + 2 * margin }, {}, [drawing]);
}
