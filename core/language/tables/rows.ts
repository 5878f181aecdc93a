// Splits a text into rows of cells, and finds a cell's place again.
import Papa from 'papaparse';
import type { Place } from '../../errors';

/** Any run of blanks. */
export const BLANKS = ' ';
/** No text holds this character, so each row is one cell. */
export const NO_SEPARATOR = '\x1f';

export interface Row {
  /** Trimmed, and without the empty ones at the end. */
  readonly cells: readonly string[];
  /** Where the row starts in the text. */
  readonly offset: number;
  readonly hasBadQuote: boolean;
}

/** A cell that follows a blank keeps its quotes in Papa's reading. */
function trimmed(cell: string): string {
  const text = cell.trim();
  return text.length > 1 && text.startsWith('"') && text.endsWith('"') ? text.slice(1, -1).trim() : text;
}

const withPlainBlanks = (text: string, separator: string): string =>
  separator === BLANKS ? text.replace(/[^\S\n ]/g, ' ') : text;

/** Visits the rows that hold anything, up to `most`. */
export function forEachRow(text: string, separator: string, visit: (row: Row) => void, most = Infinity): void {
  let [offset, count] = [0, 0];
  Papa.parse<string[]>(withPlainBlanks(text, separator), {
    delimiter: separator,
    newline: '\n',
    fastMode: false,
    step({ data, errors, meta }, parser) {
      const cells = (separator === BLANKS ? data.filter(Boolean) : data).map(trimmed);
      while (cells.at(-1) === '') cells.pop();
      if (cells.length > 0) {
        visit({ cells, offset, hasBadQuote: errors.length > 0 });
        if (++count >= most) parser.abort();
      }
      offset = meta.cursor;
    },
  });
}

export function firstRows(text: string, separator: string, most: number): Row[] {
  const rows: Row[] = [];
  forEachRow(text, separator, (row) => rows.push(row), most);
  return rows;
}

/** Of a cell in the row that starts at `offset`; the row's end if it has no such cell. */
export function placeOfCell(text: string, separator: string, offset: number, column: number): Place {
  const [gap, stop] =
    separator === BLANKS ? ['[^\\S\\n]*', '\\s'] : ['', `\\u{${separator.charCodeAt(0).toString(16)}}`];
  const cell = new RegExp(`(${gap} *)((?:"[^"]*")*[^\\n${stop}]*)(?:(?!\\n)${stop})?`, 'uy');
  cell.lastIndex = offset;
  let [start, length] = [offset, 0];
  for (let index = 0; index <= column; index++) {
    const from = cell.lastIndex;
    const [, lead = '', content = ''] = cell.exec(text) ?? [];
    [start, length] = [from + lead.length, content.length];
  }
  let [line, lineStart] = [1, 0];
  for (let end = text.indexOf('\n'); end >= 0 && end < start; end = text.indexOf('\n', end + 1)) {
    [line, lineStart] = [line + 1, end + 1];
  }
  return { line, column: start - lineStart + 1, length: Math.max(1, length) };
}
