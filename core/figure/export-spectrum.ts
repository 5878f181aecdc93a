// A spectrum as the contents of a file: its secular determinant if it has one, and otherwise its eigenfunctions.
import type { Picture } from '../analyses/records';
import type { SpectrumResult } from '../analyses/requests';
import { InputError } from '../errors';
import { encodeDrawing, type ExportFormat, exportPictures } from './export';
import { formatNumber } from './format';
import type { GraphStyle } from './picture';
import { reportPictures } from './picture-tables';
import { drawSecular } from './secular-plot';
import { toCsv } from './tables';

function eigenvalueText({ re, im }: SpectrumResult['eigenvalues'][number]): string {
  const imaginary = im === 0 ? '' : ` ${im < 0 ? '−' : '+'} ${formatNumber(Math.abs(im), 6)}i`;
  return `λ = ${formatNumber(re, 6)}${imaginary}`;
}

function titledPictures({ eigenvalues, modes = [] }: SpectrumResult): Picture[] {
  return modes.flatMap((basis, place) =>
    basis.flatMap(({ pictures }, copy) => {
      const { multiplicity } = eigenvalues[place];
      const which = eigenvalueText(eigenvalues[place]) + (multiplicity > 1 ? `, ${copy + 1} of ${multiplicity}` : '');
      return pictures.map((own) => ({ ...own, title: pictures.length > 1 ? `${own.title}, ${which}` : which }));
    }),
  );
}

function toJson({ modes, secular, ...rest }: SpectrumResult): string {
  const samples = secular && { k: [...secular.samples.k], values: [...secular.samples.values] };
  const plain = {
    modes: modes?.map((basis) => basis.map(reportPictures)),
    secular: secular && { ...secular, samples },
  };
  return `${JSON.stringify({ ...rest, ...plain })}\n`;
}

function toTable({ eigenvalues, secular }: SpectrumResult): string {
  if (!secular) return toCsv([['re', 'im', 'multiplicity'], ...eigenvalues.map((v) => [v.re, v.im, v.multiplicity])]);
  const { k, values } = secular.samples;
  return toCsv([['k', 'determinant'], ...Array.from(k, (at, j) => [at, values[j]])]);
}

export async function exportSpectrum(
  result: SpectrumResult,
  format: ExportFormat,
  style?: GraphStyle,
): Promise<Uint8Array> {
  if (format === 'json' || format === 'csv')
    return new TextEncoder().encode((format === 'json' ? toJson : toTable)(result));
  if (result.secular) return encodeDrawing(drawSecular(result.secular), format);
  const pictures = titledPictures(result);
  if (pictures.length === 0)
    throw new InputError('This model has no eigenfunctions to draw. Write its eigenvalues as .csv or .json.');
  return exportPictures(
    { kind: 'fields', pictures, features: [], names: [], values: new Float64Array() },
    format,
    style,
  );
}
