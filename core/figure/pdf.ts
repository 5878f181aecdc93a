import { buffer } from 'node:stream/consumers';
import drawSvg from 'svg-to-pdfkit';
import type { Drawing } from './drawing';
import { fontFile } from './fonts';

const pointsPerPixel = 72 / 96;

/** One page of the figure's own size: vectors, and text in an embedded font. */
export async function drawingToPdf(drawing: Drawing): Promise<Uint8Array> {
  // A static import would be built into `require`, and Node 18 cannot require the ES modules that pdfkit uses.
  const { default: PdfDocument } = await import('pdfkit');
  const [width, height] = [drawing.width * pointsPerPixel, drawing.height * pointsPerPixel];
  const info = { Title: drawing.title, Creator: 'Ramify' };
  const pdf = new PdfDocument({ size: [width, height], margin: 0, font: fontFile(false), info });
  drawSvg(pdf, drawing.svg, 0, 0, { width, height, fontCallback: (_family, _bold, italic) => fontFile(italic) });
  pdf.end();
  return buffer(pdf);
}
