// Numbers and names as a reader sees them, shared by figures, reports and the window.
import { displayName } from '../language/display-name';

export interface TextRun {
  readonly text: string;
  readonly shift?: 'sub' | 'super';
  readonly italic?: boolean;
}

export type RichText = readonly TextRun[];

export const shownDigits = 10;

export const withRealMinus = (text: string): string => text.replaceAll('-', '−');

/** The number as it can be typed back in: "-59.654", "1.5e-12". Trailing zeros are dropped. */
export function plainNumber(value: number, digits = shownDigits): string {
  if (!Number.isFinite(value)) return String(value);
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e10) ? rounded.toExponential().replace('+', '') : String(rounded);
}

/** Ten significant digits by default, with real minus signs. */
export function formatNumber(value: number, digits = shownDigits): string {
  return withRealMinus(plainNumber(value, digits)).replace('Infinity', '∞');
}

/** The value to ten digits at most, and to no place finer than its error's first digit. */
export function roundToError(value: number, error: number): number {
  if (!(error > 0) || !Number.isFinite(value) || value === 0) return value;
  if (Math.abs(value) <= error) return Number.isFinite(error) ? 0 : Number(value.toPrecision(1));
  const supported = Math.floor(Math.log10(Math.abs(value))) - Math.ceil(Math.log10(error)) + 1;
  return Number(value.toPrecision(Math.min(shownDigits, Math.max(1, supported))));
}

/** A name as on paper: Greek drawn as Greek, with its subscript, and a single letter in italics. */
export function richName(name: string): RichText {
  if (/^m(in|ax) ./.test(name)) return [{ text: name.slice(0, 4) }, ...richName(name.slice(4))];
  const { base, subscript } = displayName(name);
  const first = { text: base, italic: [...base].length === 1 };
  return subscript ? [first, { text: subscript, shift: 'sub' }] : [first];
}

const superscript = (text: string): string =>
  text.replace(/[\d−]/g, (character) => (character === '−' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(character)]));

/** For places that take only a string: "g_Na", "×10⁻⁹". */
export function plainText(runs: RichText): string {
  return runs.map(({ text, shift }) => (shift === 'super' ? superscript(text) : shift ? `_${text}` : text)).join('');
}

/** An estimate, in ems, for a face with Helvetica's widths. */
export function textWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    if (/[ .,:;'|!ijltf()]/.test(character)) width += 0.29;
    else if (/[\da-ln-vx-z−+×]/.test(character)) width += 0.57;
    else width += /[mwMW…]|[^\0-\u2e7f]/u.test(character) ? 0.95 : 0.7;
  }
  return width;
}
