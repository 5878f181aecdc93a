// The picture of eigenvalues in the complex plane.
import type { EChartsCoreOption } from 'echarts/core';
import type { Mode } from '../../core/figure/multiplier-plot';
import { niceTicks, type Limits, type Ticks } from '../../core/figure/ticks';
import { chartAxis, fractionOf, themeColour } from '../common/chart-axis';

interface Plane {
  readonly option: EChartsCoreOption;
  readonly real: Ticks;
  readonly imaginary: Ticks;
}

const margins = { left: 36, right: 8, top: 6, bottom: 20 };

function limitsOf(modes: readonly Mode[]): [Limits, Limits] {
  const most = (part: (mode: Mode) => number): number => modes.reduce((best, mode) => Math.max(best, part(mode)), 0);
  const [left, right, up] = [most(({ re }) => -re), most(({ re }) => re), most(({ im }) => im)];
  const width = Math.max(left + right, 1e-3 * up) || 1;
  const height = 1.3 * (up || width / 2);
  return [
    [-left - 0.1 * width, right + 0.25 * width],
    [-height, height],
  ];
}

export function complexPlane(modes: readonly Mode[]): Plane {
  const [across, up] = limitsOf(modes);
  const place = (re: number, im: number): number[] => [fractionOf(re, across), fractionOf(im, up)];
  const boundary = up.map((im) => place(0, im));
  const looks = {
    stable: { symbol: 'circle', symbolSize: 7, color: themeColour('muted') },
    critical: { symbol: 'diamond', symbolSize: 11, color: themeColour('accent') },
    unstable: { symbol: 'triangle', symbolSize: 9, color: themeColour('danger') },
  };
  const [real, imaginary] = [niceTicks(across, 3), niceTicks(up, 3)];
  const series = [
    { type: 'line', data: boundary, showSymbol: false, lineStyle: { color: themeColour('muted'), width: 1 }, z: 1 },
    ...Object.entries(looks).map(([role, look]) => ({
      type: 'scatter',
      data: modes.filter((mode) => mode.role === role).map(({ re, im }) => place(re, im)),
      itemStyle: { opacity: 1 },
      ...look,
    })),
  ];
  const axes = { xAxis: chartAxis(across, real, 10), yAxis: chartAxis(up, imaginary, 10) };
  return { option: { grid: { ...margins, outerBoundsMode: 'none' }, ...axes, series }, real, imaginary };
}
