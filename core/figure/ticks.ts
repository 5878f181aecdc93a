// Round tick values and their short texts.
import { range, tickStep, ticks } from 'd3-array';
import { formatNumber, withRealMinus, type RichText } from './format';

export type Limits = readonly [low: number, high: number];

export interface Ticks {
  readonly ticks: readonly { readonly value: number; readonly text: string }[];
  /** What turns a tick's text into its value, such as "×10⁻⁹" or "×10⁻⁶ + 1.5"; empty if nothing is needed. */
  readonly note: RichText;
}

/** The decade of a number, safe against 0.001 being a little under 10⁻³. */
const decade = (value: number): number => Math.floor(Math.log10(Math.abs(value)) + 1e-9);

export function niceTicks([low, high]: Limits, count = 6): Ticks {
  const values = ticks(low, high, count);
  if (values.length === 0) return { ticks: [], note: [] };
  const stepDecade = decade(tickStep(low, high, count));
  const sizeFrom = (origin: number): number => Math.max(...values.map((value) => Math.abs(value - origin)));

  // In a narrow range all ticks share their leading digits, which are given once: those of the roundest tick.
  const narrow = decade(sizeFrom(0)) - stepDecade >= 5;
  const digitsOf = (value: number): number => Number(value.toPrecision(15)).toExponential().length;
  const offset = narrow ? values.reduce((best, value) => (digitsOf(value) < digitsOf(best) ? value : best)) : 0;
  const sizeDecade = decade(sizeFrom(offset) || high - low);
  const exponent = sizeDecade >= 5 || sizeDecade <= -3 ? sizeDecade : 0;
  const decimals = Math.min(15, Math.max(0, exponent - stepDecade));

  const factor: RichText = [{ text: '×10' }, { text: withRealMinus(String(exponent)), shift: 'super' }];
  const shift = { text: `${exponent ? ' ' : ''}${offset < 0 ? '−' : '+'} ${formatNumber(Math.abs(offset), 15)}` };
  return {
    ticks: values.map((value) => {
      const text = ((value - offset) / 10 ** exponent).toFixed(decimals);
      return { value, text: Number(text) === 0 ? '0' : withRealMinus(text) };
    }),
    note: [...(exponent ? factor : []), ...(offset ? [shift] : [])],
  };
}

/** The limits and the ticks' values are logarithms to base 10. */
export function logarithmicTicks([low, high]: Limits): Ticks {
  if (high - low < 1) {
    const { ticks, note } = niceTicks([10 ** low, 10 ** high]);
    return { ticks: ticks.map(({ value, text }) => ({ value: Math.log10(value), text })), note };
  }
  const factors = high - low > 3 ? [1] : [1, 2, 5];
  const stride = Math.ceil((high - low) / 8);
  const values = range(Math.floor(low), high + 1, stride).flatMap((power) =>
    factors.map((factor) => factor * 10 ** power),
  );
  const all = values.map((value) => ({ value: Math.log10(value), text: formatNumber(value, 1) }));
  return { ticks: all.filter(({ value }) => value >= low && value <= high), note: [] };
}
