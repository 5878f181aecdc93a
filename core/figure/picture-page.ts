// A solution's pictures as a figure for a paper: lettered panels, with the contours' levels and the features beneath.
import type { Feature, FieldsView, Picture } from '../analyses/records';
import { inks } from './appearance';
import { type Drawing, fontSizes, fontStack, margin, pageWidth, shortened, svgRoot, translation } from './drawing';
import { formatNumber, plainText, richName, type RichText, textWidth } from './format';
import { element, escapeXml, textElement } from './markup';
import { type GraphStyle, inGraphStyle, type PictureFigure } from './picture';
import { drawPanel, roomForFrame } from './picture-svg';
import { motionInWords } from './wave';

const [headingHeight, noteRow, noteSize] = [18, 16, 11];
/** Panels side by side are drawn larger and shrunk, which shrinks their type. */
const pairedScale = 0.75;
const tallestPanel = 560;

const listed = (items: readonly RichText[]): RichText[] =>
  items.map((item, place) => (place < items.length - 1 ? [...item, { text: ',' }] : item));

function levelsNote({ plot, name }: PictureFigure): RichText[] {
  if (plot.kind !== 'lines' || plot.contours.length === 0) return [];
  const levels = plot.contours.map(({ level }) => [{ text: formatNumber(level, 4) }]);
  return [[{ text: 'Contours at ' }, ...name, { text: ' =' }], ...listed(levels)];
}

function featureNote({ label, position, names, values }: Feature, place: number, { coordinates }: Picture): RichText[] {
  const numbers = [...position, ...values];
  const facts = [...coordinates.map(({ name }) => name), ...names].map((name, k) => [
    ...richName(name),
    { text: ` = ${formatNumber(numbers[k], k < position.length ? 4 : 6)}` },
  ]);
  return [[{ text: `${place + 1}. ${label}:` }], ...listed(facts)];
}

function wrap(phrases: readonly RichText[]): RichText[] {
  const lines: RichText[] = [];
  for (const phrase of phrases) {
    const longer = [...(lines.at(-1) ?? []), { text: '\u00a0' }, ...phrase];
    const fits = textWidth(plainText(longer)) * noteSize <= pageWidth - 4 * margin;
    if (lines.length > 0 && fits) lines[lines.length - 1] = longer;
    else lines.push(phrase);
  }
  return lines;
}

export function drawPicturePage(view: FieldsView, style?: GraphStyle): Drawing {
  const { pictures, features } = view;
  const [columns, scale] = pictures.length > 1 ? [2, pairedScale] : [1, 1];
  const column = (pageWidth - 2 * margin) / columns;
  const room = roomForFrame(pictures, { width: column / scale, height: tallestPanel });
  const panels = pictures.map((picture) => drawPanel(inGraphStyle(picture, style), features, { room, grain: 0.7 }));
  const letter = (place: number): string =>
    pictures.length > 1 ? `(${place < 26 ? String.fromCharCode(97 + place) : place + 1}) ` : '';

  const furthestMiddle = Math.max(...panels.map(({ middle }) => middle));
  const content: string[] = [];
  let top = margin;
  for (let first = 0; first < panels.length; first += columns) {
    const row = panels.slice(first, first + columns);
    row.forEach(({ width, middle, content: panel }, place) => {
      // Frames in a column line up, whatever lies beside them.
      const left = margin + (columns > 1 ? place * column + scale * (furthestMiddle - middle) : (column - width) / 2);
      const size = scale * fontSizes.title;
      const heading = shortened(letter(first + place) + pictures[first + place].title, size, column);
      const corner = translation([left, top + scale * headingHeight]);
      content.push(
        textElement(heading, size, { x: left + scale * middle, y: top + size + 4, 'text-anchor': 'middle' }),
        element('g', { class: 'picture', transform: `${corner} scale(${scale})` }, panel),
      );
    });
    top += scale * (headingHeight + Math.max(...row.map(({ height }) => height))) + margin / 2;
  }

  const marked = panels.findIndex(({ figure }) => figure && figure.marks.length > 0);
  const motion = motionInWords(view);
  const notes = [
    motion ? [[{ text: motion }]] : [],
    ...panels.map(({ figure }, place) =>
      (figure ? levelsNote(figure) : []).map((phrase, k) => (k === 0 ? [{ text: letter(place) }, ...phrase] : phrase)),
    ),
    ...(marked < 0 ? [] : features.map((feature, place) => featureNote(feature, place, pictures[marked]))),
  ];
  for (const line of notes.flatMap(wrap))
    content.push(textElement(line, noteSize, { x: 2 * margin, y: (top += noteRow) }));

  const page = { width: pageWidth, height: Math.ceil(top + margin) };
  const title = pictures.map((picture) => picture.title).join(', ');
  const svg = svgRoot(page, { 'font-family': fontStack, fill: inks.light.ink }, [
    element('title', {}, escapeXml(title)),
    element('rect', { ...page, fill: inks.light.paper }),
    ...content,
  ]);
  return { ...page, title, svg };
}
