// Numbers as spreadsheets write them: with either decimal mark, and perhaps with their thousands apart.

export type DecimalMark = 'point' | 'comma';

const grammar = (mark: string, groupMark: string): RegExp =>
  new RegExp(
    `^[+-]?(?=[${mark}]?\\d)(?:\\d*|[1-9]\\d{0,2}([${groupMark}'’\\s])\\d{3}(?:\\1\\d{3})*)(?:[${mark}]\\d*)?(?:[ed][+-]?\\d+)?$`,
    'i',
  );

const grammars = { point: grammar('.', ','), comma: grammar(',', '.') };
const plain = { point: /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i, comma: /^-?\d+(?:,\d+)?(?:e[+-]?\d+)?$/i };

/** NaN if the cell is no number with this decimal mark. */
export function readNumeral(cell: string, mark: DecimalMark): number {
  if (plain[mark].test(cell)) return Number(mark === 'comma' ? cell.replace(',', '.') : cell);
  const text = cell.replace(/[−–‐‑‒]/g, '-').replace(/^([+-])\s/, '$1');
  if (!grammars[mark].test(text)) return NaN;
  const ungrouped = text.replace(mark === 'point' ? /[,'’\s]/g : /[.'’\s]/g, '');
  return Number(ungrouped.replace(',', '.').replace(/d/i, 'e'));
}

export const isNumeral = (cell: string): boolean =>
  !Number.isNaN(readNumeral(cell, 'point')) || !Number.isNaN(readNumeral(cell, 'comma'));

/** A number, a mistyped one, or what programs write in place of one. No heading looks like this. */
export const standsForNumber = (cell: string): boolean =>
  isNumeral(cell) ||
  /^[+\-−<>]?[.,]?\d[\d.,]*(?:[%?*]|[a-z]\d*)?$|^(?:[+-]?(?:nan|inf|infinity)|n\/a|null|none|[-?]|#\S+[!?]|#n\/a)$/i.test(
    cell,
  ) ||
  cell === 'NA';
