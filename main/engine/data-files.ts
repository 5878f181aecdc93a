// Reads the files that a window's densities come from.
import { readFileSync, statSync } from 'node:fs';
import { type DataOptions, decodeDataFile, MAX_DATA_BYTES, parseDensityData } from '../../core/analyses/density-data';
import { withoutRowNumbers } from '../../core/analyses/density-data';
import type { DensityData } from '../../core/analyses/density-records';
import { InputError } from '../../core/errors';
import { findTable } from '../../core/language/tables/layout';
import { isNumeral } from '../../core/language/tables/numerals';
import { explainingFileErrors } from '../../core/project/file-errors';
import type { DataColumn, DataFile } from '../protocol';

/** More are ticked only by the user: the time that a density takes grows fast with its dimension. */
const mostSuggested = 4;

function textOf(file: DataFile): string {
  if ('bytes' in file) return decodeDataFile(file.name, file.bytes);
  const { path } = file;
  const bytes = explainingFileErrors('read', path, () => {
    const status = statSync(path);
    if (status.isFile() && status.size <= MAX_DATA_BYTES) return readFileSync(path);
    throw new InputError(`${path} is not a file of at most ${MAX_DATA_BYTES / 2 ** 20} MB. Choose a table of data.`);
  });
  return decodeDataFile(path, bytes);
}

/** A .txt file may be either. Most lines of a model have an equals sign, and those of a table have none. */
export function holdsData(file: DataFile): boolean {
  if (!/\.txt$/i.test('path' in file ? file.path : file.name)) return true;
  const lines = textOf(file)
    .split('\n', 200)
    .map((line) => line.split('#', 1)[0]);
  const statements = lines.filter((line) => line.includes('=')).length;
  return lines.filter((line) => /\d/.test(line) && !line.includes('=')).length > 2 * statements;
}

export function dataColumns(file: DataFile): DataColumn[] {
  const table = findTable(textOf(file), 1);
  const suggested = withoutRowNumbers(table)
    .filter(({ index }) => table.opening.some(({ cells }) => isNumeral(cells[index] ?? '')))
    .slice(0, mostSuggested);
  return table.columns.map((column, place) => {
    const isOwn = column.heading && table.columns.filter(({ heading }) => heading === column.heading).length === 1;
    return { name: isOwn ? column.heading : `${place + 1}`, suggested: suggested.includes(column) };
  });
}

export function readData(request: { file: DataFile; kind: DensityData['kind']; options?: DataOptions }): DensityData {
  return parseDensityData(textOf(request.file), request.kind, request.options);
}
