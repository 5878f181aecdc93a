import { gzipSync } from 'node:zlib';
import { renderAsync } from '@resvg/resvg-js';
import { type Drawing, fontFamily } from './drawing';
import { fontFile } from './fonts';

const dotsPerInch = 384;

/** The pHYs chunk, which tells a word processor the size to print at. */
function resolutionChunk(): Buffer {
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9);
  chunk.write('pHYs', 4);
  for (const offset of [8, 12]) chunk.writeUInt32BE(Math.round(dotsPerInch / 0.0254), offset);
  chunk[16] = 1;
  // Node 18 offers CRC-32 only as the trailer of a gzip stream.
  const trailer = gzipSync(chunk.subarray(4, 17)).subarray(-8);
  chunk.writeUInt32BE(trailer.readUInt32LE(), 17);
  return chunk;
}

export async function drawingToPng({ svg }: Drawing): Promise<Uint8Array> {
  const image = await renderAsync(svg, {
    fitTo: { mode: 'zoom', value: dotsPerInch / 96 },
    font: { loadSystemFonts: false, fontFiles: [fontFile(false), fontFile(true)], defaultFontFamily: fontFamily },
  });
  const png = image.asPng();
  const afterHeader = 33;
  return Buffer.concat([png.subarray(0, afterHeader), resolutionChunk(), png.subarray(afterHeader)]);
}
