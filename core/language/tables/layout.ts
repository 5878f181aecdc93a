// Finds the table in a text: its separator, its headings and its first row of numbers.
import { greatest, mode, rollups } from 'd3-array';
import { InputError, type Place } from '../../errors';
import { counted } from '../wording';
import { chooseHeadings, isRule, isUnderHeadings } from './headings';
import { type DecimalMark, isNumeral, standsForNumber } from './numerals';
import { BLANKS, firstRows, placeOfCell, type Row } from './rows';
import { findSeparator, isWords, laterHalf, sampledRows } from './separator';

export const MAX_TABLE_ROWS = 2_000_000;
const MAX_LINE_LENGTH = 1_000_000;
const sampledCharacters = 2 * MAX_LINE_LENGTH;

export interface Column {
  /** Among a row's cells. */
  readonly index: number;
  /** Empty if it has none. */
  readonly heading: string;
}

export interface Table {
  /** With its comment lines emptied. */
  readonly text: string;
  readonly separator: string;
  /** Without those that have neither a heading nor a value. */
  readonly columns: readonly Column[];
  /** The first rows below the headings. */
  readonly opening: readonly Row[];
  place(rowOffset: number, columnIndex: number): Place;
}

/** A spreadsheet's errors, such as #N/A and #DIV/0!, are cells. */
const commentLine = /^[ \t]*(?:#(?!N\/?[AVD]\b|[A-Z][A-Z/0]*[!?])|%|\/\/)(.*)/gm;
const declaration = /^"?sep=([^\n"])"?[,;\t]*$/im;

function checkSize(text: string): void {
  for (let [start, line, rows] = [0, 1, 0]; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    if (end - start > MAX_LINE_LENGTH) {
      const message = 'This line has more than a million characters. Write each sample on a line of its own.';
      throw new InputError(message, { line, column: 1, length: 1 });
    }
    if (end > start && ++rows > MAX_TABLE_ROWS + sampledRows) throw tooManyRows();
    start = end + 1;
  }
}

export const tooManyRows = (): InputError =>
  new InputError(`The file has more than ${MAX_TABLE_ROWS / 1e6} million rows, the limit. Keep a part of them.`);

const filled = ({ cells }: Row): number => cells.filter(Boolean).length;
const pattern = ({ cells }: Row): string => cells.flatMap((cell, index) => (isNumeral(cell) ? [index] : [])).join();

/** pandas heads columns that have no names with 0, 1, 2, … */
const isNumbering = ({ cells }: Row, next?: Row): boolean =>
  cells.length > 1 &&
  cells.filter(Boolean).every((cell, index) => cell === `${index}`) &&
  next !== undefined &&
  next.cells.every((cell, index) => !cells[index] || /[.,]/.test(cell));

/** The last comment above the numbers, where NumPy and gnuplot put the headings. */
function commentedHeadings(whole: string, line: number, separator: string): Row | undefined {
  const above = whole.split('\n', line - 1).at(-1) ?? '';
  const [comment] = above.matchAll(commentLine);
  return comment && firstRows(comment[1], separator, 1).find(isWords);
}

export function findTable(whole: string, leastColumns: number, decimal?: DecimalMark): Table {
  checkSize(whole);
  const declared = declaration.exec(whole.slice(0, 200));
  const text = (declared ? whole.replace(declaration, '') : whole)
    .replace(commentLine, '')
    .replace(/[\u200b\u200e\u200f]/g, ' ');
  const sample = text.length > sampledCharacters ? text.slice(0, text.lastIndexOf('\n', sampledCharacters)) : text;
  const separator = declared?.[1] ?? findSeparator(sample, leastColumns, decimal);
  const place = (offset: number, index: number): Place => placeOfCell(text, separator, offset, index);
  const rows = firstRows(sample, separator, sampledRows);
  const unclosed = rows.find(({ hasBadQuote }) => hasBadQuote);
  if (unclosed && sample === text) throw badQuote(place(unclosed.offset, 0));

  const numeric = rows.filter(pattern);
  if (numeric.length === 0) {
    const last = rows.at(-1);
    throw new InputError(
      'The file holds no numbers. Give a table with a column for each coordinate.',
      last && place(last.offset, 0),
    );
  }
  const usual = greatest(
    rollups(laterHalf(numeric), (same) => same.length, pattern),
    ([, count]) => count,
  )?.[0];
  const width = mode(laterHalf(numeric), filled);
  let first = rows.findIndex((row) => pattern(row) === usual);
  const fits = (row: Row): boolean =>
    separator === BLANKS ? filled(row) === width : filled(row) + Number(!row.cells[0] && filled(row) > 0) >= width;
  const above = rows.slice(0, first);
  const candidates = above.filter((row) => isWords(row) && fits(row) && !isRule(row));
  let headings = chooseHeadings(candidates);
  // A faulty row just above the first sound one belongs to the table, and must not pass for a title.
  const isFaulty = (row: Row): boolean =>
    !isWords(row) && (headings !== undefined || fits(row) || standsForNumber(row.cells[0]));
  while (first > 0 && isFaulty(rows[first - 1])) first--;
  if (headings) {
    first = rows.indexOf(headings) + 1;
    while (isUnderHeadings(rows[first])) first++;
  } else if (leastColumns < 2 && isNumbering(rows[first], rows[first + 1])) {
    const { cells, ...rest } = rows[first++];
    headings = { ...rest, cells: cells.map((cell) => cell && `x${Number(cell) + 1}`) };
  } else if (first > 0 && separator !== BLANKS && filled(rows[first - 1]) > 1 && isWords(rows[first - 1])) {
    const mend = separator === ',' ? ', and put numbers with decimal commas in quotes' : '';
    throw new InputError(
      `There are ${counted(filled(rows[first - 1]), 'heading')} above rows of ${width} cells. Give each column a heading${mend}.`,
      place(rows[first - 1].offset, 0),
    );
  } else {
    const commented = commentedHeadings(whole, place(rows[first].offset, 0).line, separator);
    if (commented && commented.cells.length === width) headings = commented;
  }

  const opening = rows.slice(first);
  const span = Math.max(
    headings?.cells.length ?? 0,
    mode(laterHalf(numeric), ({ cells }) => cells.length),
  );
  const columns = Array.from({ length: span }, (_, index) => {
    return { index, heading: headings?.cells[index]?.replace(/\s+/g, ' ') ?? '' };
  }).filter(({ index, heading }) => heading || opening.some(({ cells }) => cells[index]));
  return { text, separator, columns, opening, place };
}

export const badQuote = (place: Place): InputError =>
  new InputError('A quote in this row is not closed where its cell ends. Close it, or remove it.', place);
