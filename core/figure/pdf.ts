import { buffer } from 'node:stream/consumers';
import PdfDocument from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';
import type { Figure } from './describe';
import { fontFile } from './fonts';
import { drawFigure } from './svg';

const pointsPerPixel = 72 / 96;

/** One page of the figure's own size: vectors, and text in an embedded font. */
export function figureToPdf(figure: Figure): Promise<Uint8Array> {
  const drawing = drawFigure(figure);
  const [width, height] = [drawing.width * pointsPerPixel, drawing.height * pointsPerPixel];
  const info = { Title: figure.title ?? 'Bifurcation diagram', Creator: 'Ramify' };
  const pdf = new PdfDocument({ size: [width, height], margin: 0, font: fontFile(false), info });
  drawSvg(pdf, drawing.svg, 0, 0, { width, height, fontCallback: (_family, _bold, italic) => fontFile(italic) });
  pdf.end();
  return buffer(pdf);
}
