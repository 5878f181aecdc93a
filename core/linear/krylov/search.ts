// The rightmost eigenvalues of a large pencil. Arnoldi runs at one shift after another lock the eigenvalues that
// converge, and each run rules out a zone for all others. The search ends when the zones cover every place to the
// right of the last eigenvalue wanted. Each run starts from a new random vector, so it sees the copies still left.
import { distance, modulus } from '../complex';
import type { Complex } from '../linearisation';
import { seededRandom } from '../random';
import { Arnoldi, randomVector, type Operator, type RitzPair } from './arnoldi';
import { furtherCopies } from './copies';
import { Coverage, rulesOut, type Zone } from './coverage';
import { lock } from './locking';
import { unshift } from './nearest';
import type { ScaledPencil } from './scaled-pencil';
import { shiftForEstimate, shiftForGap } from './shifts';
import { lineBeforeCrowd, lineBehind, type Estimate } from './wanted';

/** The odds against missing an eigenvalue at the very edge of a zone. They grow exponentially towards its middle. */
const ODDS = 1e4;
const FIRST_CHECK = 6;
const MOST_STEPS = 48;
const TOLERANCE = 1e-11;
/** The error of a symmetric problem's eigenvalue is the square of the residual. */
const SYMMETRIC_TOLERANCE = 1e-7;
/** A Ritz value with a greater residual may be far from any eigenvalue. */
const PLAUSIBLE = 0.03;
/** An operator that stretches a vector this much more than its largest Ritz value has lost too many digits. */
const DROWNED = 1e4;
/** A zone ends where the inverse has shrunk to this fraction of its norm. */
const VISIBLE = 1e-10;
/** A factorisation costs about as much as this many solves. */
const FACTORISATION_STEPS = 10;
/** And a further copy of an eigenvalue as much as this many steps. */
const COPY_STEPS = 5;

export interface SearchResult {
  readonly found: readonly Estimate[];
  /** Every eigenvalue to the right of this has been found, unless there is a gap or the last has a crowd of copies. */
  readonly line: number;
  /** Where the search stood when its budget ended. */
  readonly gap?: Complex;
}

interface Run {
  readonly arnoldi: Arnoldi;
  readonly zone: Zone;
  readonly converged: readonly RitzPair[];
  /** The other Ritz values, as eigenvalues of the pencil, nearest the shift first. */
  readonly pending: readonly Complex[];
}

/** Roughly the operations of a real Arnoldi step beside so many vectors. */
export function stepWork({ size, entries }: ScaledPencil, vectors = MOST_STEPS): number {
  return 12 * entries + 4 * size * vectors;
}

export class Search {
  private readonly locked: Float64Array[] = [];
  private readonly found: Estimate[] = [];
  private readonly random = seededRandom(1);
  private readonly coverage: Coverage;
  private readonly isSymmetric: boolean;
  private line = -Infinity;
  private pending: readonly Complex[] = [];
  private work = 0;

  constructor(
    private readonly pencil: ScaledPencil,
    private readonly count: number,
    /** In floating-point operations, roughly. */
    private readonly budget: number,
    /** Copies count once. */
    private readonly distinct = false,
  ) {
    this.coverage = new Coverage(pencil.bounds.right, pencil.bounds.top);
    this.isSymmetric = pencil.bounds.top === 0;
  }

  from(firstShift: number): SearchResult {
    const { coverage, found } = this;
    const { right } = this.pencil.bounds;
    let shift: Complex = { re: right < 0 ? 0.999 * right : firstShift, im: 0 };
    let target = shift;
    let failures = 0;
    while (!this.isSpent) {
      const before = found.length;
      this.visit(shift);
      if (this.locked.length >= this.pencil.size) return { found, line: -Infinity };
      const last = coverage.zones.at(-1);
      if (this.line === -Infinity) {
        failures = found.length > before ? 0 : failures + 1;
        target = shift = shiftForEstimate(shift, this.pending, failures, this.pencil.bounds);
        continue;
      }
      const gap = coverage.gap(this.line);
      if (!gap) return { found, line: lineBehind(found, this.count, this.distinct) };
      const hasAdvanced = found.length > before || (last && rulesOut(last, target)) || target.re < this.line;
      failures = hasAdvanced ? 0 : failures + 1;
      target = gap;
      shift = shiftForGap(gap, coverage, failures, this.isSymmetric);
    }
    return { found, line: lineBehind(found, this.count, this.distinct), gap: target };
  }

  private get isSpent(): boolean {
    return this.work > this.budget;
  }

  /** Runs at one shift until a run finds nothing that matters. A shift too close to an eigenvalue is moved. */
  private visit(start: Complex): void {
    for (let shift = start, moves = 0; moves < 3; moves++) {
      const operator = this.pencil.shiftedInverse(shift);
      this.work += FACTORISATION_STEPS * stepWork(this.pencil, 0) * (shift.im === 0 ? 1 : 4);
      let run = this.run(shift, operator);
      while (run && this.keep(run) && !this.isSpent) {
        if (this.locked.length >= this.pencil.size) return;
        // A run that used all its steps has shown what this shift can do; the next only looks for copies.
        const isFull = run.arnoldi.steps >= MOST_STEPS;
        const suspects = run.converged.map(({ value }) => unshift(shift, value));
        run = this.run(shift, operator, isFull ? suspects : undefined);
      }
      const largest = run ? modulus(run.zone.roots[0]) : 0;
      if (run && !(run.arnoldi.growth > DROWNED * largest)) return;
      const isReadable = run && largest > VISIBLE * run.arnoldi.growth;
      const step = isReadable ? 0.3 / largest : 1e-6 * 100 ** moves * this.pencil.bounds.norm;
      shift = { re: shift.re + step, im: shift.im };
    }
  }

  /** Nothing if the solves overflow. With `suspects`, it ends once they are ruled out. */
  private run(shift: Complex, operator: Operator, suspects?: readonly Complex[]): Run | undefined {
    const { size } = this.pencil;
    const parts = shift.im === 0 ? 1 : 2;
    const arnoldi = new Arnoldi(operator, size, this.locked, randomVector(parts * size, this.random));
    for (let check = FIRST_CHECK; ;) {
      arnoldi.step();
      const { steps, growth } = arnoldi;
      this.work += parts ** 2 * stepWork(this.pencil, steps + this.locked.length);
      if (!Number.isFinite(growth) || growth === 0) return undefined;
      const isLast = arnoldi.exhausted || steps >= MOST_STEPS;
      if (!isLast && steps < check) continue;
      // Small problems are checked less often, as the check then costs more than the steps.
      check += Math.min(12, 2 + Math.floor((4 * steps ** 3) / size));
      this.work += 20 * parts * steps ** 3;

      const { values: roots, pair } = arnoldi.ritz();
      // Of a complex random vector, a share is as rarely small as the square of that of a real one.
      const level = arnoldi.logSubdiagonal + Math.log(ODDS) / parts + Math.log(size) / 2;
      const zone = { shift, roots, level, reach: 1 / (VISIBLE * growth) };
      const pairs = roots.filter((root) => modulus(root) > 0 && (parts === 2 || root.im <= 0)).map(pair);
      const isConverged = ({ residual }: RitzPair): boolean =>
        residual <= (this.isSymmetric ? SYMMETRIC_TOLERANCE : TOLERANCE);
      const eigenvalueOf = ({ value }: RitzPair): Complex => unshift(shift, value);
      const plausible = pairs.filter(({ residual }) => residual < PLAUSIBLE);
      const line = this.lineWith(plausible.map(eigenvalueOf));
      const wanted = plausible.filter((next) => eigenvalueOf(next).re >= line);
      const isHarvest = line > -Infinity && wanted.length > 0 && wanted.every(isConverged);
      const isClear = (): boolean =>
        wanted.length === 0 &&
        this.line > -Infinity &&
        (suspects?.every((point) => point.re < this.line || rulesOut(zone, point)) ||
          !this.coverage.gap(this.line, zone));
      const isDrowned = growth > DROWNED * modulus(roots[Math.min(1, steps - 1)]);
      if (!(isLast || isHarvest || isDrowned || isClear())) continue;
      const pending = pairs.filter((next) => !isConverged(next)).map(eigenvalueOf);
      return { arnoldi, zone, converged: pairs.filter(isConverged), pending };
    }
  }

  /** Records a run. True if it found an eigenvalue that matters. */
  private keep({ arnoldi, zone, converged, pending }: Run): boolean {
    const before = this.found.length;
    for (const pair of converged) this.record(zone.shift, arnoldi, pair);
    this.coverage.zones.push(zone);
    this.pending = pending;
    this.line = this.lineWith([]);
    if (this.count === 0) this.line = Math.max(this.line, lineBeforeCrowd(this.found));
    const wanted = this.found.slice(before).filter(({ re }) => re >= this.line);
    if (this.distinct && this.line > -Infinity) wanted.forEach((value) => this.gatherCopies(value));
    return wanted.length > 0;
  }

  private gatherCopies(value: Complex): void {
    const { pencil, found, locked } = this;
    for (const { shift, arnoldi, pair } of furtherCopies(pencil, value, { found, locked }, TOLERANCE, this.random)) {
      const before = found.length;
      this.record(shift, arnoldi, pair);
      this.work += COPY_STEPS * stepWork(pencil, locked.length);
      if (found.length === before || this.isSpent) return;
    }
  }

  /** Locks a converged pair, and lists the eigenvalues gained with their errors. */
  private record(shift: Complex, arnoldi: Arnoldi, pair: RitzPair): void {
    const { norm, top } = this.pencil.bounds;
    const value = unshift(shift, pair.value);
    const isInfinite = modulus(value) > 2 * Math.max(norm, top);
    if (isInfinite) return;
    const away = distance(value, shift);
    const rounding = Number.EPSILON * arnoldi.growth * away;
    const residual = this.isSymmetric ? 1e3 * pair.residual ** 2 + rounding : pair.residual;
    const condition = this.isSymmetric ? 1 : pair.condition();
    const ifDefective = 10 * Math.sqrt(residual) * away;
    let error = Math.min(10 * condition * residual * away, ifDefective);
    // The condition number is blind to locked eigenvalues. If one is a copy, their distance shows the error of both.
    for (const other of this.isSymmetric ? [] : this.found) {
      const split = distance(value, other);
      if (split < ifDefective) error = other.error = Math.max(error, other.error, 2 * split);
    }
    const gained = lock(this.locked, arnoldi.vector(pair), value, this.isSymmetric ? Infinity : residual * away);
    const floor = gained.length && this.pencil.rounding(this.locked[this.locked.length - 1]);
    this.found.push(...gained.map((next) => ({ ...next, error: error + floor })));
  }

  /** Where the line would be if these were eigenvalues too. */
  private lineWith(guesses: readonly Complex[]): number {
    const copies = (guess: Complex): number => (Math.abs(guess.im) > PLAUSIBLE * modulus(guess) ? 2 : 1);
    const estimates = guesses.flatMap((guess) => Array<Estimate>(copies(guess)).fill({ ...guess, error: 0 }));
    return Math.max(this.line, lineBehind([...this.found, ...estimates], this.count, this.distinct));
  }
}
