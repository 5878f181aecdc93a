// Which of the rows of words above a table's numbers holds its headings.
import type { Row } from './rows';

const unit =
  /^(?:[[(].*[\])]|[kcmµμn]?(?:m|s|g|V|A|N|J|W|Pa|Hz|mol)[²³]?(?:\/\S+)?|°[CF]?|K|%|deg|rad|min|h|units?|-|)$/;
const unitInWords = /^(?:(?:milli|centi|kilo)?(?:met(?:re|er)|second|gram|volt)s|degrees|percent|ppm)$/i;
const placeholder = /^(?:missing|unknown|undefined|invalid|failed|n\.[ad]\.?|tbd)$/i;
const symbol = /^\p{L}_?\d*$/u;
const identifier = /^\p{Ll}[\p{L}\d_]*$/u;

export const isRule = ({ cells }: Row): boolean => cells.every((cell) => /^[-=_]{2,}$/.test(cell));
const isUnits = ({ cells }: Row): boolean => cells.every((cell) => unit.test(cell) || unitInWords.test(cell));

/** A row that may stand between the headings and the numbers. */
export const isUnderHeadings = (row: Row): boolean => isUnits(row) || isRule(row);

/** Whether `row` is data gone wrong under the headings `above`, rather than headings under a title. */
function isTextUnder(above: Row, row: Row): boolean {
  const isAll = ({ cells }: Row, form: RegExp): boolean => cells.every((cell) => form.test(cell));
  if (above.cells.length !== row.cells.length || isAll(row, symbol)) return false;
  // A single word may well be a title.
  return isAll(row, placeholder) || isAll(above, symbol) || (row.cells.length > 1 && isAll(above, identifier));
}

/** Among rows of words that have the table's width. */
export function chooseHeadings(candidates: readonly Row[]): Row | undefined {
  const named = candidates.filter((row) => !isUnits(row));
  while (named.length > 1 && isTextUnder(named[named.length - 2], named[named.length - 1])) named.pop();
  return named.at(-1) ?? candidates.at(-1);
}
