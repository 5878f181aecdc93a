// Eigenvalues sorted into stable, critical and unstable, and their picture in the complex plane.
import type { EChartsCoreOption } from 'echarts/core';
import type { SpecialPoint } from '../../core/analyses/records';
import type { PointDetails } from '../../core/analyses/requests';
import type { Size } from '../../core/figure/labels';
import { niceTicks, type Limits, type Ticks } from '../../core/figure/ticks';
import type { Complex } from '../../core/linear/linearisation';
import { chartAxis, fractionOf, themeColour } from '../common/chart-axis';

export type Spectrum = NonNullable<PointDetails['spectrum']>;

export interface Mode extends Complex {
  readonly role: 'stable' | 'critical' | 'unstable';
}

/** A part of a critical eigenvalue below this, relative to the largest, is rounding. */
const negligible = 1e-9;

/** At a special point, as many as cross there are critical: those nearest the boundary of stability. */
export function modesOf({ kind, values }: Spectrum, special?: SpecialPoint): Mode[] {
  const growth = ({ re, im }: Complex): number => (kind === 'multipliers' ? Math.hypot(re, im) - 1 : re);
  const crossing = special ? special.multiplicity * (special.omega === undefined ? 1 : 2) : 0;
  const critical = new Set([...values].sort((a, b) => Math.abs(growth(a)) - Math.abs(growth(b))).slice(0, crossing));
  const largest = values.reduce((size, { re, im }) => Math.max(size, Math.hypot(re, im)), 0);
  const tidy = (part: number): number => (Math.abs(part) < negligible * largest ? 0 : part);
  return values.map((value) => {
    if (critical.has(value) || growth(value) === 0) return { re: tidy(value.re), im: tidy(value.im), role: 'critical' };
    return { ...value, role: growth(value) > 0 ? 'unstable' : 'stable' };
  });
}

interface Plane {
  readonly option: EChartsCoreOption;
  readonly real: Ticks;
  readonly imaginary: Ticks;
}

const margins = { left: 36, right: 8, top: 6, bottom: 20 };

function limitsOf(modes: readonly Mode[], kind: Spectrum['kind'], size: Size): [Limits, Limits] {
  const most = (part: (mode: Mode) => number): number => modes.reduce((best, mode) => Math.max(best, part(mode)), 0);
  if (kind === 'multipliers') {
    const radius =
      1.2 *
      Math.max(
        1,
        most(({ re, im }) => Math.hypot(re, im)),
      );
    const aspect = (size.width - margins.left - margins.right) / (size.height - margins.top - margins.bottom);
    const across = radius * Math.max(1, aspect);
    return [
      [-across, across],
      [-radius, radius],
    ];
  }
  const [left, right, up] = [most(({ re }) => -re), most(({ re }) => re), most(({ im }) => im)];
  const width = Math.max(left + right, 1e-3 * up) || 1;
  const height = 1.3 * (up || width / 2);
  return [
    [-left - 0.1 * width, right + 0.25 * width],
    [-height, height],
  ];
}

export function complexPlane(modes: readonly Mode[], kind: Spectrum['kind'], size: Size): Plane {
  const [across, up] = limitsOf(modes, kind, size);
  const place = (re: number, im: number): number[] => [fractionOf(re, across), fractionOf(im, up)];
  const circle = Array.from({ length: 65 }, (_, k) =>
    place(Math.cos((k * Math.PI) / 32), Math.sin((k * Math.PI) / 32)),
  );
  const boundary = kind === 'multipliers' ? circle : up.map((im) => place(0, im));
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
