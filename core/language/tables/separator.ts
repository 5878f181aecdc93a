// Finds what separates the cells: whatever leaves most of the digits in numbers.
import { InputError } from '../../errors';
import { type DecimalMark, isNumeral, standsForNumber } from './numerals';
import { BLANKS, firstRows, NO_SEPARATOR, placeOfCell, type Row } from './rows';

/** The rows by which a file is judged. */
export const sampledRows = 1000;
/** Separators that read this share of the best one's digits are as good: a few cells may be bad. */
const nearlyBest = 0.9;

/** Titles come first, so these are the table's own. */
export const laterHalf = (rows: readonly Row[]): readonly Row[] => rows.slice(Math.floor(rows.length / 2));

export const isWords = ({ cells }: Row): boolean => !cells.some(standsForNumber);

function score(rows: readonly Row[], separator: string): number {
  const digits = (cells: readonly string[]): number => cells.join('').replace(/\D/g, '').length;
  const shares = laterHalf(rows).map(({ cells }) => {
    // Blanks also occur in the text cells of a file that has a real separator.
    if (separator === BLANKS && cells.some((cell) => /[,;|]/.test(cell) && !isNumeral(cell))) return 0;
    return digits(cells.filter(isNumeral)) / (digits(cells) || 1);
  });
  return shares.reduce((sum, share) => sum + share, 0) / (shares.length || 1);
}

/** "1,5" and "1 500" are one number or two. The heading tells, or else the digits may. */
function isOneColumn(text: string, separator: string, rows: readonly Row[]): boolean {
  const first = rows.findIndex(({ cells }) => cells.every(isNumeral));
  if (first < 0) return false;
  const body = rows.slice(first).filter(({ cells }) => cells.every(isNumeral));
  const heading = first > 0 && isWords(rows[first - 1]) ? rows[first - 1] : undefined;
  if (heading?.cells.length === 1) return true;
  const isRagged = body.some(({ cells }) => cells.length !== body[0].cells.length);
  if (separator === BLANKS) return isRagged;
  // "Length, mm" may be one heading.
  if (heading && !/^[^\n]*, /.test(text.slice(heading.offset))) return false;
  if (isRagged || body.some(({ cells }) => /^0\d|e/i.test(cells[1] ?? ''))) return true;
  throw new InputError(
    `"${body[0].cells.join(',')}" may be one number or several. Put the columns' names above them, as in "x" or "x,y", or give --decimal comma or --decimal point.`,
    placeOfCell(text, NO_SEPARATOR, body[0].offset, 0),
  );
}

export function findSeparator(text: string, leastColumns: number, decimal?: DecimalMark): string {
  const readings = ['\t', ';', '|', ',', BLANKS, NO_SEPARATOR]
    .map((separator) => ({ separator, rows: firstRows(text, separator, sampledRows) }))
    .filter(({ separator, rows }) => {
      if (separator === NO_SEPARATOR) return true;
      if (separator === BLANKS) return laterHalf(rows).some(({ cells }) => cells.length > 1);
      return text.includes(separator, laterHalf(rows)[0]?.offset);
    })
    .map((reading) => ({ ...reading, score: score(reading.rows, reading.separator) }));
  const best = Math.max(...readings.map(({ score }) => score));
  const good = readings.filter(({ score }) => score >= nearlyBest * best);
  const splitting = good.find(({ rows }) => laterHalf(rows).some(({ cells }) => cells.length > 1));
  const mayBeWhole = leastColumns < 2 && best > 0 && good.some(({ separator }) => separator === NO_SEPARATOR);
  const trailing = good[0] !== splitting && !mayBeWhole && leastColumns < 2 && best > 0;
  const { separator, rows } = trailing || !splitting ? good[0] : splitting;
  if (!splitting || !mayBeWhole || (separator !== ',' && separator !== BLANKS)) return separator;
  const isWhole = decimal && separator === ',' ? decimal === 'comma' : isOneColumn(text, separator, rows);
  return isWhole ? NO_SEPARATOR : separator;
}
