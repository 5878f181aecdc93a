// Reads the numbers in a table's columns. Each column has one decimal mark, which its own cells or its neighbours' show.
import { InputError } from '../../errors';
import { counted } from '../wording';
import { badQuote, type Column, MAX_TABLE_ROWS, type Table, tooManyRows } from './layout';
import { type DecimalMark, isNumeral, readNumeral } from './numerals';
import { forEachRow } from './rows';

export interface Numbers {
  readonly values: readonly Float64Array[];
  /** Of each row, for `Table.place`. */
  readonly offsets: readonly number[];
}

export interface Notation {
  readonly decimal?: DecimalMark;
  /** False where no number reaches a thousand. */
  readonly hasThousands: boolean;
}

interface Reading {
  readonly column: Column;
  readonly values: number[];
  mark?: DecimalMark;
  /** Cells such as "1,234" that came before the mark was known. */
  readonly doubts: { readonly row: number; readonly cell: string }[];
}

export const quoted = (text: string): string => `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;

export const columnInWords = ({ columns }: Table, column: Column): string =>
  `column ${column.heading ? quoted(column.heading) : columns.indexOf(column) + 1}`;

function readCell(reading: Reading, cell: string): number {
  if (reading.mark) return readNumeral(cell, reading.mark);
  const [point, comma] = [readNumeral(cell, 'point'), readNumeral(cell, 'comma')];
  if (Object.is(point, comma)) return point;
  if (Number.isNaN(point) || Number.isNaN(comma)) reading.mark = Number.isNaN(point) ? 'comma' : 'point';
  else reading.doubts.push({ row: reading.values.length, cell });
  return reading.mark === 'comma' ? comma : point;
}

function fault(table: Table, { column, mark }: Reading, cell: string, value: number): string {
  const name = columnInWords(table, column);
  const mend = `remove the row${table.columns.length > 1 ? ', or choose other columns with --columns' : ''}`;
  const holdsNumbers = ({ index }: Column): boolean => table.opening.some(({ cells }) => isNumeral(cells[index] ?? ''));
  const others = table.columns.flatMap((other, k) => (holdsNumbers(other) ? [k + 1] : []));
  if (!holdsNumbers(column)) {
    return `${cell ? quoted(cell) : 'The empty cell'} in ${name} is not a number, nor are those below it. Remove the column, or choose others, as in --columns ${others.slice(0, 7).join()}.`;
  }
  if (!cell) return `This row has no value in ${name}. Fill it in, or ${mend}.`;
  if (!Number.isNaN(value)) return `${quoted(cell)} in ${name} is too large a number. Correct it, or ${mend}.`;
  if (!isNumeral(cell)) return `${quoted(cell)} in ${name} is not a number. Correct it, or ${mend}.`;
  return `${quoted(cell)} is not a number with a decimal ${mark}, which ${name} has. Use one decimal mark throughout.`;
}

/** Where every cell reads both ways. Semicolons are there because the comma is the decimal mark. */
function customaryMark({ separator }: Table, { doubts }: Reading, hasThousands: boolean): DecimalMark | undefined {
  const marks = new Set(doubts.map(({ cell }): DecimalMark => (cell.includes(',') ? 'comma' : 'point')));
  const [mark] = marks;
  return marks.size === 1 && (!hasThousands || (mark === 'comma') === (separator === ';')) ? mark : undefined;
}

export function readColumns(table: Table, chosen: readonly Column[], { decimal, hasThousands }: Notation): Numbers {
  const { text, separator, columns, opening, place } = table;
  const readings = chosen.map((column): Reading => ({ column, values: [], mark: decimal, doubts: [] }));
  const offsets: number[] = [];
  const span = columns[columns.length - 1].index + 1;
  forEachRow(text, separator, ({ cells, offset, hasBadQuote }) => {
    if (hasBadQuote) throw badQuote(place(offset, 0));
    if (offset < opening[0].offset) return;
    if (cells.length > span) {
      throw new InputError(
        `This row has more cells than the table's ${counted(columns.length, 'column')}. Remove the rest, or put a cell that holds the separator in quotes.`,
        place(offset, span),
      );
    }
    for (const reading of readings) {
      const cell = cells[reading.column.index] ?? '';
      const value = readCell(reading, cell);
      if (!Number.isFinite(value))
        throw new InputError(fault(table, reading, cell, value), place(offset, reading.column.index));
      reading.values.push(value);
    }
    if (offsets.push(offset) > MAX_TABLE_ROWS) throw tooManyRows();
  });

  const shown = [...new Set(readings.flatMap(({ mark }) => mark ?? []))];
  for (const reading of readings) {
    const mark = reading.mark ?? (shown.length === 1 ? shown[0] : customaryMark(table, reading, hasThousands));
    for (const { row, cell } of reading.doubts) {
      if (!mark) {
        throw new InputError(
          `${quoted(cell)} may be ${readNumeral(cell, 'point')} or ${readNumeral(cell, 'comma')}, and no other cell tells which. Give --decimal point or --decimal comma, or save the numbers with another decimal place.`,
          place(offsets[row], reading.column.index),
        );
      }
      reading.values[row] = readNumeral(cell, mark);
    }
  }
  return { values: readings.map(({ values }) => Float64Array.from(values)), offsets };
}
