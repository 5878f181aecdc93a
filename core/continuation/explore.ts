// Draws a whole diagram: a first branch, those that cross it, and then those that a search by deflation turns up, as
// in Farrell, Beentjes and Birkisson, "The computation of disconnected bifurcation diagrams" (2016).
import { Atlas, endOf, isSame, type KnownSpecial, type Tally, type Trace } from './atlas';
import { isCopyOf } from './copies';
import { withLambda, type Curve } from './curve';
import { pointOfCurve } from './curve-start';
import { warning, type ExplorationControl, type Finding } from './findings';
import { isLeavingRange } from './follow';
import { Junction } from './junction';
import type { EndReason } from './kinds';
import type { MirroredBranch } from './mirrors';
import { besideSource, sourceBeside, type Source } from './offshoot';
import type { Point } from './point';
import { ordinaryPoint } from './start';
import { toStation, type Station } from './station';
import { perform, type Crew, type Errand, type Task } from './tasks';
import { Tracer } from './tracer';

/** Nothing lies beyond these ends, in any range. */
const FINAL: readonly EndReason[] = ['closed', 'joined', 'homoclinic', 'heteroclinic', 'SNIC'];

export class Exploration {
  readonly atlas: Atlas;
  /** Solutions that the search found and that slide along a periodic domain, for whoever can follow them. */
  readonly sliding: Float64Array[] = [];
  private readonly tracer: Tracer;
  private full = false;

  constructor(
    private readonly family: Curve,
    private readonly control: ExplorationControl,
    private readonly crew: Crew = (_, here) => here,
    tally?: Tally,
  ) {
    this.atlas = new Atlas(family, tally);
    this.tracer = new Tracer(family, control, this.atlas);
  }

  /** A new branch, followed both ways from an ordinary point. */
  *branchThrough(start: Point, origin: Pick<KnownSpecial, 'id'> | null, searched = false): Generator<Finding> {
    const { tracer } = this;
    const trace = yield* this.open(toStation({ point: start }, this.control.stability), origin?.id, searched);

    const back = start.reversed();
    const task: Task = {
      kind: 'side',
      x: back.x,
      direction: back.tangent,
      control: tracer.controlFor(trace, 0, back.x),
    };
    const errand = isLeavingRange(this.family.of(back.x), back) ? undefined : this.begin(task);
    yield* tracer.follow(trace, 1, start);
    if (trace.ends[0] === null) yield* tracer.follow(trace, 0, back, errand);
    errand?.return('cancelled');
    this.family.forgetSpectra();
  }

  /** Makes places known at which branches may end. It should have them all before any is followed. */
  addSources(sources: readonly Source[]): void {
    this.tracer.sources.push(...sources);
  }

  /** The branch that grows from a source, unless one that is drawn ends there. False if it could not be started. */
  *branchFrom(source: Source): Generator<Finding, boolean> {
    const { family, atlas, tracer, control } = this;
    const ends = atlas.traces.flatMap((trace) => [endOf(trace, 0), endOf(trace, 1)]);
    if (ends.some((end) => isSame(end, source.x) || sourceBeside(family.of(end), end, [source]))) return true;
    const start = besideSource(family, source);
    if (!start) return false;
    if (!family.inRange(start.x) || atlas.contains(start.x)) return true;
    if (!(yield* this.hasRoom(`another leaves ${family.describePlace(source.x)}`))) return true;
    const first = toStation({ point: start }, control.stability);
    const trace = yield* this.open({ x: source.x, unstable: first.unstable }, source.special, false);
    atlas.markSingular(source.x);
    trace.ends[0] = 'joined';
    yield { type: 'end', branch: trace.id, side: 0, reason: 'joined' };
    yield tracer.append(trace, 1, first, false);
    yield* tracer.follow(trace, 1, start);
    return true;
  }

  /** The curve in two parameters through x, unless it is drawn. False if it could not be started. */
  *curveThrough(x: Float64Array, origin: Pick<KnownSpecial, 'id'> | null): Generator<Finding, boolean> {
    const { family, atlas } = this;
    if (atlas.contains(x)) return true;
    const start = pointOfCurve(family, x);
    if (!start) return false;
    if (!family.inRange(start.x) || atlas.contains(start.x)) return true;
    if (yield* this.hasRoom(`a curve passes ${family.describePlace(x)}`)) yield* this.branchThrough(start, origin);
    return true;
  }

  /** Takes up again each side of a branch that has more to it. */
  *extend(trace: Trace): Generator<Finding> {
    for (const side of [1, 0] as const) {
      const reason = trace.ends[side];
      if (reason && FINAL.includes(reason)) continue;
      const start = this.tracer.resumption(trace, side);
      if (!start) continue;
      yield { type: 'end', branch: trace.id, side, reason: null };
      yield* this.tracer.follow(trace, side, start);
    }
  }

  *switchAtJunctions(): Generator<Finding> {
    const { family, control, atlas } = this;
    for (let point; control.switchBranches && !this.full && (point = atlas.unopened.shift());) {
      yield { type: 'activity', text: `Looking for branches that leave ${family.describePlace(point.x)}` };
      const junction = new Junction(family.of(point.x), atlas, point, control);
      this.tracer.opened.set(point, junction);
      if (junction.warning) yield warning(junction.warning);
      for (const branch of junction.mirrored) {
        if (!(yield* this.hasRoom(`more leave ${junction.place}`))) return;
        yield* this.mirroredBranch(branch, point);
      }
      for (const arm of junction.freeArms(control.maxStep)) {
        if (!(yield* this.hasRoom(`more leave ${junction.place}`))) return;
        yield* this.branchThrough(arm, point);
      }
    }
  }

  /** Looks at each value for solutions on no branch so far. Values go in pairs, however many threads there are. */
  *search(values: readonly number[], tries: number): Generator<Finding> {
    const { family, atlas, control } = this;
    const endings: EndReason[] = [];
    const noting = function* (errand: Errand): Generator<Station> {
      endings.push(yield* errand);
    };
    for (let k = 0; k < values.length && !this.full; k += 2) {
      const pair = values.slice(k, k + 2);
      const tasks = pair.map((lambda, j): Task => {
        // Where the user asked for every solution, the search is more patient.
        const patience = control.marks.includes(lambda) ? 4 * tries : tries;
        return {
          kind: 'search',
          lambda,
          known: atlas.statesAt(lambda),
          tries: patience,
          seed: control.seed + 7919 * (k + j),
        };
      });
      const errands = tasks.map((task, j) => (j === 0 ? perform(family, task) : this.begin(task)));
      for (const [j, lambda] of pair.entries()) {
        const place = family.describePlace(Float64Array.of(lambda));
        yield { type: 'activity', text: `Searching at ${place} (${k + j + 1} of ${values.length})` };
        // Gathered first, because following a branch in between would disturb the search's rounding.
        for (const { x } of [...noting(errands[j])]) {
          const drawn = family.problem.moments ? atlas.statesAt(lambda).map((u) => withLambda(u, lambda)) : [];
          if (!drawn.some(isCopyOf(family, x))) yield* this.branchThroughSolution(x);
        }
        yield { type: 'searched', lambda };
      }
    }
    if (endings.includes('point-limit'))
      yield warning(
        'The search was still finding solutions when its budget ended; more tries will draw more. Symmetric copies with the same measures are left out.',
      );
  }

  /** The branch through a solution, and all that is connected to it, unless it is drawn. */
  *branchThroughSolution(x: Float64Array, searched = true): Generator<Finding> {
    const { family, atlas, control } = this;
    if (this.full || atlas.contains(x)) return;
    if (family.of(x).slides(x)) this.sliding.push(x);
    const start = ordinaryPoint(family.of(x), x, control.stability);
    if (!start || !(yield* this.hasRoom('the search found more'))) return;
    yield* this.branchThrough(start, null, searched);
    yield* this.switchAtJunctions();
  }

  private *open(station: Station, origin: number | undefined, searched: boolean): Generator<Finding, Trace> {
    const id = this.atlas.tally.branches.push(origin);
    const trace: Trace = { id, sides: [[station.x], [station.x]], ends: [null, null] };
    this.atlas.traces.push(trace);
    yield { type: 'branch', id, origin: origin ?? null, searched, x: station.x };
    yield { type: 'station', branch: id, index: 0, station, special: null };
    return trace;
  }

  private *mirroredBranch(branch: MirroredBranch, origin: KnownSpecial): Generator<Finding> {
    const { tracer, control } = this;
    const { start } = branch;
    const { station: first } = branch.examine({ x: start.x, unstable: null }, start.tangent, control.stability);
    const trace = yield* this.open(first, origin.id, false);
    for (const [side, from] of [
      [1, start],
      [0, start.reversed()],
    ] as const) {
      if (trace.ends[side] !== null) continue;
      yield* tracer.follow(trace, side, from, branch.follow(from, tracer.controlFor(trace, side, from.x)));
    }
  }

  private begin(task: Task): Errand {
    return this.crew(task, perform(this.family, task));
  }

  private *hasRoom(whatIsLeft: string): Generator<Finding, boolean> {
    this.full = this.atlas.tally.branches.length >= this.control.maxBranches;
    if (this.full) yield warning(`Stopped at the limit of ${this.control.maxBranches} branches; ${whatIsLeft}.`);
    return !this.full;
  }
}
