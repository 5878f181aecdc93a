import { distance } from '../complex';
import type { Complex } from '../linearisation';

/** What one Arnoldi run on (J − σ M)⁻¹ M proves: no eigenvalue lies where Σ ln |1/(λ − σ) − θ_j| exceeds `level`. */
export interface Zone {
  readonly shift: Complex;
  /** The Ritz values θ, largest first. */
  readonly roots: readonly Complex[];
  readonly level: number;
  /** Rounding hides what lies farther than this from the shift. */
  readonly reach: number;
}

interface Cell {
  left: number;
  readonly right: number;
  readonly low: number;
  readonly high: number;
}

/** A point counts as a gap unless it clears a zone's level by this much, so that the subdivision ends. */
const MARGIN = 1;
/** A gap is located to this fraction of its distance from the nearest shift. */
const RESOLUTION = 0.05;

/** The part of the upper half plane in which an eigenvalue that matters may still hide, as rectangles. */
export class Coverage {
  readonly zones: Zone[] = [];
  private cells?: Cell[];

  /** No eigenvalue lies beyond `right` or above `top`. */
  constructor(
    private readonly right: number,
    private readonly top: number,
  ) {}

  /**
   * The point to the right of `line`, nearest its foot, that neither the zones nor `trial` rule out. The line must
   * never move left.
   */
  gap(line: number, trial?: Zone): Complex | undefined {
    const zones = [...this.zones, ...(trial ? [trial] : [])].reverse();
    this.cells ??= [{ left: line, right: this.right, low: 0, high: this.top }];
    const cells = (this.cells = this.cells.filter((cell) => (cell.left = Math.max(cell.left, line)) <= cell.right));
    const remoteness = ({ left, low }: Cell): number => left - line + low;
    cells.sort((a, b) => remoteness(b) - remoteness(a));
    // Whatever a trial zone rules out stays ruled out, so its work is kept.
    for (let cell = cells.pop(); cell; cell = cells.pop()) {
      const centre = { re: (cell.left + cell.right) / 2, im: (cell.low + cell.high) / 2 };
      const radius = Math.hypot(cell.right - cell.left, cell.high - cell.low) / 2;
      if (zones.some((zone) => clearance(zone, centre, radius) > 0)) continue;
      const room = this.room(centre, trial);
      const isTiny = !(radius > 1e-14 * (room + Math.abs(centre.re) + centre.im));
      if (isTiny || (radius < RESOLUTION * room && !zones.some((zone) => rulesOut(zone, centre)))) {
        cells.push(cell);
        return centre;
      }
      for (const half of halve(cell, centre)) {
        let place = cells.length;
        while (place > 0 && remoteness(cells[place - 1]) < remoteness(half)) place--;
        cells.splice(place, 0, half);
      }
    }
    return undefined;
  }

  /** The distance to the nearest shift. */
  room(point: Complex, trial?: Zone): number {
    const toTrial = trial ? distance(point, trial.shift) : Infinity;
    return this.zones.reduce((least, { shift }) => Math.min(least, distance(point, shift)), toTrial);
  }
}

export function rulesOut(zone: Zone, point: Complex): boolean {
  return clearance(zone, point, 0) > MARGIN;
}

function halve({ left, right, low, high }: Cell, centre: Complex): Cell[] {
  return right - left > high - low
    ? [
        { left: centre.re, right, low, high },
        { left, right: centre.re, low, high },
      ]
    : [
        { left, right, low: centre.im, high },
        { left, right, low, high: centre.im },
      ];
}

/** A lower bound, over a disc, of the excess over the zone's level. */
function clearance({ shift, roots, level, reach }: Zone, centre: Complex, radius: number): number {
  const away = distance(centre, shift);
  if (!(away + radius <= reach)) return -Infinity;
  if (away <= 2 * radius) {
    const least = 1 / (away + radius);
    return roots.reduce((sum, { re, im }) => sum + Math.log(Math.max(0, least - Math.hypot(re, im))), -level);
  }
  // In units of 1/away, μ = 1/(λ − σ) maps the disc to another, over which Taylor's formula bounds the logarithm.
  const stretch = 1 / (1 - (radius / away) ** 2);
  const muRe = (stretch * (centre.re - shift.re)) / away;
  const muIm = (stretch * (shift.im - centre.im)) / away;
  const muRadius = (stretch * radius) / away;
  let sum = -level - roots.length * Math.log(away);
  let slopeRe = 0;
  let slopeIm = 0;
  for (const root of roots) {
    const re = muRe - root.re * away;
    const im = muIm - root.im * away;
    const square = re * re + im * im;
    const ratio = muRadius / Math.sqrt(square);
    if (!(ratio < 1)) return -Infinity;
    sum += (Math.log(square) - (ratio * ratio) / (1 - ratio)) / 2;
    slopeRe += re / square;
    slopeIm += im / square;
  }
  return sum - muRadius * Math.hypot(slopeRe, slopeIm);
}
