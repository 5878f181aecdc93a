// Samples or moments, from a table as people save it.
import { InputError } from '../errors';
import { decodePlainText } from '../language/decode';
import { columnInWords, quoted, readColumns } from '../language/tables/columns';
import { type Column, findTable, type Table } from '../language/tables/layout';
import type { DecimalMark } from '../language/tables/numerals';
import { closest, counted, listed } from '../language/wording';
import type { DensityData, Exponents } from './density-records';

export const MAX_DATA_BYTES = 200 * 2 ** 20;
const mostCoordinates = 7;
const highestExponent = 100;
/** Of the moment of degree 0 from 1. */
const massTolerance = 1e-6;

export interface DataOptions {
  /** By heading, or by number from 1. */
  readonly columns?: readonly string[];
  /** For a file that does not show it. */
  readonly decimal?: DecimalMark;
}

export function readDensityData(
  fileName: string,
  bytes: Uint8Array,
  kind: DensityData['kind'],
  options?: DataOptions,
): DensityData {
  return parseDensityData(decodeDataFile(fileName, bytes), kind, options);
}

export function decodeDataFile(fileName: string, bytes: Uint8Array): string {
  if (bytes.length > MAX_DATA_BYTES) {
    throw new InputError(
      `The file is larger than ${MAX_DATA_BYTES / 2 ** 20} MB, the limit for data. Keep fewer rows or columns.`,
    );
  }
  if (/\.(xls[xmb]?|ods|numbers)$/i.test(fileName) && bytes.subarray(0, 64).includes(0)) {
    throw new InputError('The file is a workbook. Save its sheet as CSV.');
  }
  return decodePlainText(bytes, { name: 'a table', mend: 'the table as CSV' });
}

export function parseDensityData(text: string, kind: DensityData['kind'], options: DataOptions = {}): DensityData {
  const table = findTable(text, kind === 'moments' ? 2 : 1, options.decimal);
  const chosen = options.columns?.length ? namedColumns(table, options.columns) : withoutRowNumbers(table);
  const most = mostCoordinates + Number(kind === 'moments');
  if (chosen.length > most) {
    throw new InputError(
      `There are ${chosen.length} columns, and a density has at most ${mostCoordinates} coordinates. Choose some with --columns, from ${listed(labels(table))}.`,
      table.place(table.opening[0].offset, chosen[most].index),
    );
  }
  return (kind === 'samples' ? readSamples : readMoments)(table, chosen, options.decimal);
}

const labels = ({ columns }: Table): string[] =>
  columns.map(({ heading }, k) => (heading ? quoted(heading) : `${k + 1}`));

function namedColumns(table: Table, names: readonly string[]): Column[] {
  const { columns } = table;
  const headings = columns.map(({ heading }) => heading);
  const chosen = names.map((given) => {
    const name = given.trim().replace(/\s+/g, ' ');
    const matches = columns.filter(({ heading }) => name && heading === name);
    if (matches.length > 1)
      throw new InputError(`${matches.length} columns are headed ${quoted(name)}. Choose by number.`);
    const column = matches.at(0) ?? (/^\d+$/.test(name) ? columns[Number(name) - 1] : undefined);
    if (column) return column;
    const near = closest(name, headings.filter(Boolean));
    const mend = near ? `Did you mean ${quoted(near)}?` : `Choose from ${listed(labels(table))}.`;
    throw new InputError(`There is no column ${quoted(name)}. ${mend}`);
  });
  const repeated = chosen.find((column, k) => chosen.indexOf(column) < k);
  if (repeated) throw new InputError(`The choice names ${columnInWords(table, repeated)} twice. Name it once.`);
  return chosen;
}

/** R and pandas number the rows in a first column with no heading. */
export function withoutRowNumbers({ columns, opening }: Table): readonly Column[] {
  const [first, ...others] = columns;
  const isUnnamed = !first.heading && others.length > 0 && others.every(({ heading }) => heading);
  return isUnnamed && opening.every(({ cells }) => /^\d+$/.test(cells[first.index])) ? others : columns;
}

const standardName = (k: number, count: number): string => (count <= 3 ? 'xyz'[k] : `x${k + 1}`);

function readSamples(table: Table, chosen: readonly Column[], decimal?: DecimalMark): DensityData {
  const { values, offsets } = readColumns(table, chosen, { decimal, hasThousands: true });
  if (offsets.length < 2) {
    throw new InputError(
      'There is only one row of numbers. Write each sample on a row of its own.',
      table.place(offsets[0], 0),
    );
  }
  const names: string[] = [];
  chosen.forEach((column, k) => {
    if (values[k].every((value) => value === values[k][0])) {
      const mend = chosen.length > 1 ? 'Remove it, or choose the others with --columns.' : 'Give samples that vary.';
      throw new InputError(
        `The ${columnInWords(table, column)} is constant: every value is ${values[k][0]}, so it has no density. ${mend}`,
        table.place(offsets[0], column.index),
      );
    }
    let name = column.heading || standardName(k, chosen.length);
    while (names.includes(name)) name += '′';
    names.push(name);
  });
  return { kind: 'samples', names, columns: values };
}

function readMoments(table: Table, chosen: readonly Column[], decimal?: DecimalMark): DensityData {
  const dimension = chosen.length - 1;
  if (dimension === 0) {
    const message =
      'A row needs an exponent for each coordinate and then the value, as in "2,0,0.25" for the mean of x².';
    throw new InputError(message, table.place(table.opening[0].offset, chosen[0].index));
  }
  const { values, offsets } = readColumns(table, chosen, { decimal, hasThousands: false });
  const rowOf = new Map<string, number>();
  const moments: { exponents: Exponents; value: number }[] = [];
  offsets.forEach((offset, row) => {
    const refusal = (k: number, message: string): InputError =>
      new InputError(message, table.place(offset, chosen[k].index));
    const exponents = values.slice(0, dimension).map((column) => column[row] + 0);
    const value = values[dimension][row];
    const bad = exponents.findIndex((power) => !Number.isInteger(power) || power < 0 || power > highestExponent);
    if (bad >= 0) {
      throw refusal(
        bad,
        `${exponents[bad]} is not an exponent. A row holds ${counted(dimension, 'whole number')} from 0 to ${highestExponent}, then the value.`,
      );
    }
    const earlier = rowOf.get(exponents.join());
    if (earlier !== undefined) {
      const { line } = table.place(offsets[earlier], 0);
      throw refusal(
        0,
        `The moment with exponents ${exponents.join(', ')} is already given on line ${line}. Remove one of them.`,
      );
    }
    rowOf.set(exponents.join(), row);
    if (exponents.some(Boolean)) moments.push({ exponents, value });
    else if (Math.abs(value - 1) > massTolerance) {
      throw refusal(
        dimension,
        `The moment of degree 0 is the total probability, 1, not ${value}. Divide every moment by it.`,
      );
    }
  });
  if (moments.length === 0)
    throw new InputError('There is no moment above degree 0. Add at least one.', table.place(offsets[0], 0));
  return { kind: 'moments', names: Array.from({ length: dimension }, (_, k) => standardName(k, dimension)), moments };
}
