// Eigenvalues and multipliers sorted into stable, critical and unstable, and multipliers beside the unit circle.
import { range } from 'd3-array';
import type { InspectRequest, PointDetails } from '../analyses/requests';
import { markerPaths } from './appearance';
import type { Position } from './describe';
import { formatNumber } from './format';
import type { Plot, Series } from './plot';

export type Spectrum = NonNullable<PointDetails['spectrum']>;

type Complex = Spectrum['values'][number];

export interface Mode extends Complex {
  readonly role: 'stable' | 'critical' | 'unstable';
}

/** A part of a critical eigenvalue below this, relative to the largest, is rounding. */
const negligible = 1e-9;
/** Larger multipliers are drawn at this distance, so that the circle keeps its size. */
const edge = 1.5;

/** How many eigenvalues lie on the boundary of stability, at a type of special point or on a kind of curve. */
const onBoundary: Readonly<Record<string, number>> = { HB: 2, NS: 2, BT: 2, GH: 2, ZH: 3, HH: 4, HOM: 0 };

export function criticalCount(special: InspectRequest['critical'], curve?: string): number {
  const type = special?.type ?? curve;
  if (!type) return 0;
  return (onBoundary[type] ?? 1) * (curve || !special ? 1 : special.multiplicity);
}

/** The `crossing` nearest to the boundary of stability are critical. */
export function modesOf({ kind, values }: Spectrum, crossing = 0): Mode[] {
  const isMap = kind === 'multipliers';
  const growth = ({ re, im }: Complex): number => (isMap ? Math.hypot(re, im) - 1 : re);
  const critical = new Set([...values].sort((a, b) => Math.abs(growth(a)) - Math.abs(growth(b))).slice(0, crossing));
  const size = isMap ? 1 : values.reduce((largest, { re, im }) => Math.max(largest, Math.hypot(re, im)), 0);
  const tidy = (part: number): number => (Math.abs(part) < negligible * size ? 0 : part);
  return values.map((value) => {
    if (critical.has(value) || Math.abs(growth(value)) <= (isMap ? negligible : 0))
      return { re: tidy(value.re), im: tidy(value.im), role: 'critical' };
    return { ...value, role: growth(value) > 0 ? 'unstable' : 'stable' };
  });
}

/** The trivial multiplier is exactly 1, so what is computed for it shows how good the others are. */
export function trivialInWords({ trivialError }: Spectrum, format = formatNumber): string | undefined {
  if (trivialError === undefined) return undefined;
  if (!(trivialError < 1e-2))
    return `The trivial multiplier, exactly 1, is computed with an error of ${format(trivialError, 1)}. The others may have few correct digits.`;
  return `The trivial multiplier, exactly 1, is computed to within ${format(Math.max(trivialError, Number.EPSILON), 1)}.`;
}

const modulus = ({ re, im }: Complex): number => Math.hypot(re, im);

/** Those in one direction share a mark, and the largest two are named. */
function atEdge(far: readonly Complex[]): Pick<Series, 'points' | 'labels'> {
  const directions = new Map<number, Complex[]>();
  for (const value of far) {
    const direction = Math.round(8 * Math.atan2(value.im + 0, value.re));
    directions.set(direction, [...(directions.get(direction) ?? []), value]);
  }
  const groups = [...directions.values()];
  return {
    points: groups.map(([first]) => [(edge * first.re) / modulus(first), (edge * first.im) / modulus(first)]),
    labels: groups.map((group) =>
      [...group.slice(0, 2).map((value) => formatNumber(modulus(value), 3)), ...(group.length > 2 ? ['…'] : [])].join(
        ', ',
      ),
    ),
  };
}

export function multiplierPlot(spectrum: Spectrum, crossing = 0): Plot {
  const modes = modesOf(spectrum, crossing);
  const near = (role: Mode['role']): Position[] =>
    modes.filter((mode) => mode.role === role && modulus(mode) <= edge).map(({ re, im }) => [re, im]);
  const name = (text: string): Series['name'] => [{ text }];
  const far = atEdge(modes.filter((mode) => modulus(mode) > edge));
  const trivial: Position[] = spectrum.trivialError === undefined ? [] : [[1, 0]];
  const series: Series[] = [
    { points: range(97).map((k) => [Math.cos((k * Math.PI) / 48), Math.sin((k * Math.PI) / 48)]), colour: 6, width: 1 },
    { name: name('Trivial'), points: trivial, mark: 'M-7 -7H7V7H-7Z', isHollow: true },
    { name: name('Stable'), points: near('stable'), mark: markerPaths.LP, colour: 0 },
    { name: name('Critical'), points: near('critical'), mark: markerPaths.HB },
    { name: name('Unstable'), points: near('unstable'), mark: markerPaths.PD, colour: 1 },
    { name: name('Far out, with size'), ...far, mark: markerPaths.PD, colour: 1, isHollow: true },
  ];
  const x = { title: [{ text: 'Re' }], holds: [-edge, edge], rules: [0] };
  const y = { title: [{ text: 'Im' }], holds: [-1.1, 1.1], rules: [0] };
  return { title: 'Multipliers and the unit circle', x, y, series, isPlane: true };
}
