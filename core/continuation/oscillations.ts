// Points where stability changes through a mode that oscillates: Hopf points, and their like in maps.
import { nearestEigenvalue } from '../linear/krylov/nearest';
import type { Arc } from './arc';
import { locateZero, type Piece, type Zero } from './locate';
import { hopfCriticality } from './lyapunov';
import { countUnstable, signOf, type Mode } from './modes';
import type { Point } from './point';
import type { Stop } from './station';

function oscillates({ frequency, noise }: Mode): boolean {
  return Math.abs(frequency) > 100 * noise;
}

function separation(a: Mode, b: Mode): number {
  return Math.hypot(a.eigenvalue.re - b.eigenvalue.re, a.eigenvalue.im - b.eigenvalue.im);
}

function nearestMode(modes: readonly Mode[], target: Mode): Mode {
  return modes.reduce((best, mode) => (separation(mode, target) < separation(best, target) ? mode : best));
}

export function countUnstableOscillations({ modes }: Point): number {
  return countUnstable(modes.filter(oscillates));
}

/** At a kink, such as that of v·|v|, terms of lower order than the normal form's decide the criticality. */
function liesOnKink({ curve, metric }: Arc, { x }: Point): boolean {
  const kinksAt = (side: number): Float64Array => {
    const pattern = curve.roundingPattern;
    const u = pattern.map((share, i) => x[i] + side * 1e-8 * share * metric.scales[i]);
    return curve.problem.kinks?.(u, curve.parametersAt(x)) ?? new Float64Array();
  };
  const beyond = kinksAt(1);
  return kinksAt(-1).some((value, k) => value * beyond[k] < 0);
}

/** `critical` holds every mode that crosses here, conjugates too. */
function onset({ arc, singular }: Piece, { point, error }: Zero, critical: readonly Mode[]): Stop {
  const omega = Math.abs(critical[0].frequency);
  const isMap = arc.curve.problem.dynamics === 'map';
  if (isMap && omega > Math.PI - 1e-7) {
    return { point, estimated: singular, special: { type: 'PD', multiplicity: critical.length, error } };
  }
  const multiplicity = Math.ceil(critical.length / 2);
  const isSimple = !isMap && !singular && multiplicity === 1 && !liesOnKink(arc, point);
  const normalForm = isSimple ? hopfCriticality(arc, point, omega) : undefined;
  const type = isMap ? 'NS' : 'HB';
  return { point, estimated: singular, special: { type, multiplicity, error, omega, ...normalForm } };
}

export function unexplainedChange({ curve }: Arc, { x }: Point, how: string): string {
  return `Stability changes near ${curve.describePlace(x)} with no fold, branch point or Hopf point: ${how}.`;
}

/** Where a large flow's k-th rate is zero, following one eigenvalue and not the whole spectrum; null if that goes astray. */
function trackCrossing(piece: Piece, k: number): Zero | null {
  const { arc, left, right } = piece;
  const [before, after] = [left.modes[k], right.modes[k]];
  const unstable = before.rate > 0 ? before : after;
  if (arc.curve.effort.lavish || arc.curve.problem.dynamics !== 'flow' || !oscillates(unstable)) return null;
  const change = Math.abs(after.rate - before.rate);
  const isSameMode =
    Math.abs(Math.abs(before.frequency) - Math.abs(after.frequency)) < 0.2 * Math.abs(unstable.frequency);
  const [start, end] = [before, after].map((mode) => Math.abs((isSameMode ? mode : unstable).frequency));
  const rate = (point: Point): number => {
    if (point === left || point === right) return point.modes[k].rate;
    const share = (arc.sigma(point) - arc.sigma(left)) / (arc.sigma(right) - arc.sigma(left));
    const shift = { re: before.rate + share * (after.rate - before.rate), im: start + share * (end - start) };
    return nearestEigenvalue(point.jacobian.state, arc.metric.scales, shift).re;
  };
  const zero = locateZero(piece, rate, before.noise / 100);
  const mode = zero.point.modes.at(k);
  return zero.remainder < 1e-6 && mode && Math.abs(mode.rate) < 1e-6 * change + mode.noise ? zero : null;
}

/** Explains each change in the count of unstable modes over a piece without a fold or branch point, or warns of it. */
export function locateOscillations(piece: Piece): Stop[] {
  const { arc, left, right } = piece;
  const counts = [countUnstable(left.modes), countUnstable(right.modes)];
  const last = Math.min(Math.max(...counts), left.modes.length, right.modes.length);
  const unexplained = (point: Point, how: string): Stop => ({ point, warning: unexplainedChange(arc, point, how) });

  const stops: Stop[] = [];
  for (let k = Math.min(...counts); k < last;) {
    const [before, after] = [left.modes[k], right.modes[k]];
    if (signOf(before) * signOf(after) === 0) {
      const neutral = signOf(before) === 0 ? before : after;
      if (Math.abs(neutral.frequency) > 3 * neutral.noise)
        stops.push(
          unexplained(
            right,
            'a pair of eigenvalues leaves the imaginary axis, or crosses it too slowly for rounding to show where',
          ),
        );
      break;
    }
    const zero = trackCrossing(piece, k) ?? locateZero(piece, ({ modes }) => modes[k]?.rate ?? NaN, before.noise / 100);
    const { modes } = zero.point;
    if (zero.remainder > 1e-3 || !oscillates(modes[k])) {
      stops.push(unexplained(zero.point, 'an eigenvalue jumps across the imaginary axis or passes through infinity'));
      break;
    }
    const margin = 1e-9 * Math.abs(after.rate - before.rate) + modes[k].noise;
    const critical = modes.slice(k, last).filter((mode) => oscillates(mode) && modes[k].rate - mode.rate <= margin);
    stops.push(onset(piece, zero, critical));
    k += critical.length;
  }
  return stops;
}

/**
 * The same for a piece so short that each eigenvalue can be told by its place. That also finds a pair that crosses
 * together with a real eigenvalue, or against another pair, where the count says nothing.
 */
export function locateOscillationsByPlace(piece: Piece): Stop[] {
  const { arc, left, right } = piece;
  const width = arc.sigma(right) - arc.sigma(left);
  const found: { zero: Zero; critical: Mode[] }[] = [];
  for (const before of left.modes.filter(oscillates)) {
    const after = nearestMode(right.modes, before);
    if (signOf(before) * signOf(after) >= 0 || separation(before, after) > 0.5 * Math.abs(before.frequency)) continue;
    const zero = locateZero(piece, ({ modes }) => nearestMode(modes, before).rate, before.noise / 100);
    if (zero.remainder > 1e-3) continue;
    const mode = nearestMode(zero.point.modes, before);
    const same = found.find((other) => arc.metric.distance(other.zero.point.x, zero.point.x) < 1e-11 + 1e-6 * width);
    if (same) same.critical.push(mode);
    else found.push({ zero, critical: [mode] });
  }
  return found.map(({ zero, critical }) => onset(piece, zero, critical));
}
