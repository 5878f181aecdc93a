import type { Limits, Ticks } from '../../core/figure/ticks';

/** A colour of the current theme; charts cannot use CSS variables. */
export const themeColour = (name: string): string =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

/** Where a value lies between the limits, from 0 to 1. */
export const fractionOf = (value: number, [low, high]: Limits): number => (value - low) / (high - low);

/** An axis from 0 to 1 with the given ticks, so that the chart is exact at any scale and any zoom. */
export function chartAxis(limits: Limits, { ticks }: Ticks, fontSize: number): object {
  const places = ticks.map(({ value }) => Math.min(1, Math.max(0, fractionOf(value, limits))));
  const textAt = (place: number): string =>
    ticks[places.findIndex((other) => Math.abs(other - place) < 1e-6)]?.text ?? '';
  const lineStyle = { color: themeColour('line-strong') };
  return {
    type: 'value',
    min: 0,
    max: 1,
    axisLine: { show: true, onZero: false, lineStyle },
    axisTick: { show: true, customValues: places, length: 4, lineStyle },
    axisLabel: {
      customValues: places,
      formatter: textAt,
      color: themeColour('muted'),
      fontFamily: 'Inter Variable',
      fontSize,
    },
    splitLine: { lineStyle: { color: themeColour('line'), opacity: 0.6 } },
  };
}
