// The nullclines and equilibria of a flow in two variables, within a window of its plane.
import { contours } from 'd3-contour';
import { newton } from '../solve/newton';
import type { Problem } from '../solve/problem';
import { Equations, hasFiniteJacobian } from '../solve/rounding';

type Position = readonly [number, number];
export type Limits = readonly [low: number, high: number];
type Bounds = readonly [Limits, Limits];

export interface Equilibrium {
  readonly position: Position;
  /** 'critical': its eigenvalues do not decide. */
  readonly stability: 'stable' | 'saddle' | 'unstable' | 'critical';
}

export interface PhasePlane {
  readonly bounds: Bounds;
  /** For each unknown, the lines on which it does not change. */
  readonly nullclines: readonly (readonly (readonly Position[])[])[];
  /** The isolated ones. */
  readonly equilibria: readonly Equilibrium[];
}

const cells = 160;
const bisections = 30;
/** Relative to the window: equilibria closer than this are drawn as one. */
const sameEquilibrium = 1e-4;

/** A rate of change, at a position counted in cells. */
type Rate = (at: Position) => number;

const midway = (a: Position, b: Position): Position => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

/** The zero on a cell's edge, given by its middle. Where the sign changes at a pole or a jump, the rate does not shrink. */
function zeroOnEdge(rate: Rate, [i, j]: Position): Position | null {
  const ends = [Math.floor, Math.ceil].map((round): Position => [round(i), round(j)]);
  const size = (): number => Math.max(...ends.map((end) => Math.abs(rate(end))));
  const [before, startsAbove] = [size(), rate(ends[0]) >= 0];
  for (let count = 0; count < bisections; count++) {
    const middle = midway(ends[0], ends[1]);
    ends[rate(middle) >= 0 === startsAbove ? 0 : 1] = middle;
  }
  return size() < before / 100 ? midway(ends[0], ends[1]) : null;
}

function zeroLines(rate: Rate): Position[][] {
  const nodes = cells + 1;
  const values = Array.from({ length: nodes ** 2 }, (_, k) => (rate([k % nodes, Math.floor(k / nodes)]) >= 0 ? 1 : -1));
  const parts: Position[][] = [];
  for (const ring of contours().size([nodes, nodes]).smooth(false).contour(values, 0).coordinates.flat()) {
    // d3-contour puts node i at i + ½, and closes its rings half a cell outside the window.
    const zeros = ring.map(([i, j]) => (i % nodes > 0 && j % nodes > 0 ? zeroOnEdge(rate, [i - 0.5, j - 0.5]) : null));
    // Begun at a gap, the ring's seam cuts no line in two.
    const gap = zeros.indexOf(null);
    parts.push([]);
    for (const zero of gap < 0 ? zeros : [...zeros.slice(gap, -1), ...zeros.slice(0, gap)]) {
      if (zero) parts[parts.length - 1].push(zero);
      else parts.push([]);
    }
  }
  return parts.filter((part) => part.length > 1);
}

/** Where the other rate changes sign along a nullcline, or comes nearest to it. A line of equilibria gives none. */
function crossings(line: readonly Position[], other: Rate): Position[] {
  const rates = line.map(other);
  return line.filter(([i, j], k) => {
    const beside = [rates[k - 1], rates[k + 1]].filter((rate) => rate !== undefined);
    const noise = 1e-6 * Math.max(Math.abs(other([i + 1, j])), Math.abs(other([i, j + 1])));
    if (beside.every((rate) => Math.abs(rate) <= noise)) return false;
    return beside.some((rate) => rate * rates[k] < 0) || beside.every((rate) => Math.abs(rate) >= Math.abs(rates[k]));
  });
}

function stabilityAt(
  problem: Problem,
  u: Float64Array,
  p: Float64Array,
  scales: Float64Array,
): Equilibrium['stability'] {
  const linearisation = problem.linearise(u, p);
  if (!hasFiniteJacobian(linearisation, scales)) return 'critical';
  const { eigenvalues } = linearisation.spectrum(scales);
  const noise = 1e-8 * Math.max(...eigenvalues.map(({ re, im }) => Math.hypot(re, im)));
  if (eigenvalues.some(({ re }) => Math.abs(re) <= noise)) return 'critical';
  return (['stable', 'saddle', 'unstable'] as const)[eigenvalues.filter(({ re }) => re > 0).length];
}

/** `known` is an equilibrium that is listed first, and with its own stability if it has one. */
export function phasePlane(
  problem: Problem,
  p: Float64Array,
  bounds: Bounds,
  known?: Pick<Equilibrium, 'position'> & Partial<Equilibrium>,
): PhasePlane {
  const widths = Float64Array.from(bounds, ([low, high]) => high - low);
  const place = ([i, j]: Position): Position => [
    bounds[0][0] + (i / cells) * widths[0],
    bounds[1][0] + (j / cells) * widths[1],
  ];
  const [u, out] = [new Float64Array(2), new Float64Array(2)];
  const rates = [0, 1].map((k): Rate => (at) => {
    u.set(place(at));
    problem.residual(u, p, out);
    return out[k];
  });
  const lines = rates.map(zeroLines);

  const equilibria: Equilibrium[] = [];
  const add = (position: Position, stability?: Equilibrium['stability']): void => {
    const isThere = (other: Equilibrium): boolean =>
      position.every((value, k) => Math.abs(value - other.position[k]) <= sameEquilibrium * widths[k]);
    if (bounds.some(([low, high], k) => position[k] < low || position[k] > high) || equilibria.some(isThere)) return;
    equilibria.push({ position, stability: stability ?? stabilityAt(problem, Float64Array.from(position), p, widths) });
  };
  if (known) add(known.position, known.stability);
  const equations = new Equations(problem, p);
  const steps = widths.map((width) => width / cells);
  for (const start of lines.flatMap((own, k) => own.flatMap((line) => crossings(line, rates[1 - k])))) {
    const { u, converged } = newton(equations, Float64Array.from(place(start)), steps, 30);
    // Newton's method may have left for a line of equilibria.
    const isNear = place(start).every((value, k) => Math.abs(value - u[k]) <= 4 * steps[k]);
    if (converged && isNear) add([u[0], u[1]]);
  }
  return { bounds, nullclines: lines.map((own) => own.map((line) => line.map(place))), equilibria };
}
