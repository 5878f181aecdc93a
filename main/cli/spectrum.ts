// `ramify spectrum`.
import type { Secular } from '../../core/analyses/requests';
import { computeSpectrum } from '../../core/analyses/spectrum';
import { InputError } from '../../core/errors';
import { plainNumber } from '../../core/figure/format';
import { withModel } from './model-commands';
import { type Options, parseNumber, parseWhole } from './options';
import { planOutputs, writeEach } from './outputs';
import { type Answer, section, table, warningSection } from './terminal';
import { eigenvalueTable } from './text-values';

function zeroSection({ kMax, zeros }: Secular): string[] {
  const rows = zeros.map(({ k, eigenvalue, multiplicity }) => [
    k === null ? `${plainNumber(Math.sqrt(eigenvalue))}i` : plainNumber(k),
    plainNumber(eigenvalue),
    `${multiplicity}`,
  ]);
  return section(
    `Zeros of the secular determinant of u'' = -k^2 u, up to k = ${plainNumber(kMax, 6)}`,
    rows.length > 0 ? table(['k', 'Eigenvalue', 'Multiplicity'], rows) : ['  None'],
  );
}

export async function spectrum(file: string, options: Options): Promise<Answer> {
  const count = parseWhole('-n', options.count) ?? 10;
  const kMax = typeof options.secular === 'string' ? parseNumber('--secular', options.secular) : undefined;
  const { files, project } = await planOutputs(file, options);
  if (project)
    throw new InputError('A spectrum is not kept in a project. Write it as .svg, .pdf, .png, .csv or .json.');
  const wanted =
    options.secular === undefined ? { modes: files.some(({ format }) => format !== 'csv') } : { secular: { kMax } };
  return withModel(file, options, async (request) => {
    const result = computeSpectrum({ ...request, ...wanted, count });
    await writeEach(files, async (format) =>
      (await import('../../core/figure/export-spectrum')).exportSpectrum(result, format),
    );
    const { eigenvalues, secular, warnings } = result;
    return {
      json: { eigenvalues, secular: secular && { kMax: secular.kMax, zeros: secular.zeros }, warnings },
      text: () => [
        'Eigenvalues at the starting solution',
        ...eigenvalueTable(eigenvalues),
        ...(secular ? zeroSection(secular) : []),
        ...warningSection(warnings ?? []),
      ],
    };
  });
}
