// The explorations of one diagram, one for each form of solution, and the turning of their findings into events.
import { endOf, Tally, type KnownSpecial } from '../continuation/atlas';
import { correct } from '../continuation/corrector';
import type { Curve } from '../continuation/curve';
import { Exploration } from '../continuation/explore';
import type { ExplorationControl, Finding } from '../continuation/findings';
import type { Source } from '../continuation/offshoot';
import type { Crew } from '../continuation/tasks';
import { ComputationError, InputError } from '../errors';
import { counted } from '../language/wording';
import { Recorder, restore } from './diagram-records';
import { curvesOf, type Lineage, sourcesOf } from './lineage';
import { curveLineagesOf, lineageFor, lineagesOf } from './lineages';
import {
  curveKindOf,
  holdsCycles,
  isCurve,
  specialTypeInWords,
  type CurveKind,
  type Diagram,
  type DiagramEvent,
  type DiagramHeader,
  type Form,
  type PointBatch,
} from './records';
import type { DiagramSettings, SavedPoint } from './requests';
import { findSeeds, planSeeding } from './seeds';
import { leftToUser } from './unasked';

/** The branches of one form. */
export interface Layer {
  readonly form?: Form;
  readonly curve: Curve;
  readonly exploration: Exploration;
  /** Made late, so that it sees what a stored diagram has put in the atlas. */
  recorder?: Recorder;
}

interface Offshoot {
  readonly lineage: Lineage;
  readonly origin: KnownSpecial;
  /** Without a direction, it is an ordinary point of a curve in two parameters. */
  readonly source: Source | Pick<Source, 'x'>;
}

export class Drawing {
  readonly steady: Layer;
  private readonly layers = new Map<Form | undefined, Layer>();
  private readonly tally = new Tally();
  private readonly lineages: readonly Lineage[];
  /** What grows from each special point that has been looked at. */
  private readonly offshoots = new Map<KnownSpecial, Offshoot[]>();
  /** The ends and the offshoots that have been dealt with. */
  private readonly settled = new WeakSet<object>();
  private readonly warnings = new Set<string | undefined>();

  constructor(
    curve: Curve,
    private readonly control: ExplorationControl,
    readonly header: DiagramHeader,
    private readonly settings: DiagramSettings,
    crew?: Crew,
  ) {
    this.steady = { curve, exploration: new Exploration(curve, control, crew, this.tally) };
    this.layers.set(undefined, this.steady);
    const { second } = curve.interval;
    const options = second && { varied: { ...curve.interval, second }, stability: control.stability };
    this.lineages = [...lineagesOf(curve.problem), ...(options ? curveLineagesOf(curve.problem, options) : [])];
  }

  private lineageFor(form: Form): Lineage {
    return this.lineages.find((lineage) => lineage.form === form) ?? lineageFor(this.steady.curve.problem, form);
  }

  /** The layer of a form, of which x is a point. */
  layer(form: Form | undefined, x: Float64Array): Layer {
    const known = this.layers.get(form);
    if (known || !form) return known ?? this.steady;
    const { curve: steady } = this.steady;
    const problem = this.lineageFor(form).problemAround(x.subarray(0, -1), steady.parametersAt(x), steady.interval);
    const curve = steady.charted(problem, x);
    const control = this.settings.jacobianFree || problem.plane ? { ...this.control, stability: false } : this.control;
    const layer = { form, curve, exploration: new Exploration(curve, control, undefined, this.tally) };
    this.layers.set(form, layer);
    return layer;
  }

  /** Enters a stored diagram. The branch points on the branch `reopened` are looked at again. */
  restore(stored: Diagram<PointBatch>, reopened?: number): void {
    const diagram = this.entered(stored);
    for (const { id, origin } of diagram.branches) this.tally.branches[id - 1] = origin ?? undefined;
    for (const { id, type, branch, varied } of diagram.special)
      this.tally.specials[id - 1] = { type, branch, lambda: varied[0] };
    for (const { form, points } of diagram.branches)
      if (points.states.length > 0) this.layer(form, this.steady.curve.join(points.states[0], points.varied[0]));
    for (const { form, curve, exploration } of this.layers.values())
      restore(exploration.atlas, curve, diagram, form, reopened);
    for (const offshoot of this.findOffshoots()) this.settled.add(offshoot);
    for (const { exploration } of this.layers.values())
      for (const trace of exploration.atlas.traces)
        for (const side of [0, 1] as const) this.settled.add(endOf(trace, side));
  }

  private entered(diagram: Diagram<PointBatch>): Diagram<PointBatch> {
    const { curve } = this.steady;
    const branches = diagram.branches.map((branch) => {
      const { form, points } = branch;
      const entered = form && this.lineageFor(form).entered;
      const rowOf = (table: Float64Array, row: number): Float64Array => {
        const width = table.length / points.states.length;
        return table.subarray(row * width, (row + 1) * width);
      };
      const states = points.states.map((state, row) => {
        const varied = rowOf(points.varied, row);
        const parameters = curve.parametersAt(varied.subarray(0, 1)).slice();
        if (curve.interval.second) parameters[curve.interval.second.parameter] = varied[1];
        return entered?.(state, parameters, points.extras && rowOf(points.extras, row)) ?? state;
      });
      return { ...branch, points: { ...points, states } };
    });
    return { ...diagram, branches };
  }

  /** The findings of a layer, and then all that is connected to them. */
  *connected(layer: Layer, findings: Iterable<Finding>): Generator<DiagramEvent> {
    yield* this.record(layer, findings);
    for (let branches = -1; branches < this.tally.branches.length;) {
      branches = this.tally.branches.length;
      for (const each of this.layers.values()) yield* this.record(each, each.exploration.switchAtJunctions());
      for (const offshoot of this.findOffshoots())
        if (!curveKindOf(offshoot.lineage.form) && this.isWanted(offshoot)) yield* this.growUnasked(offshoot);
      yield* this.followSliding();
      if (this.control.switchBranches) yield* this.followShrunk();
    }
  }

  private *growUnasked(offshoot: Offshoot): Generator<DiagramEvent> {
    const { lineage, origin } = offshoot;
    const parent = this.layers.get(origin.type === 'HB' ? undefined : 'cycle');
    const holdsOrigin = lineage.form === 'cycle' && parent?.exploration.atlas.specials.includes(origin);
    const left = parent && holdsOrigin ? leftToUser(parent.curve.of(origin.x), origin, this.tally) : null;
    if (!left) return yield* this.grow(offshoot);
    this.settled.add(offshoot);
    if (left.warning && !this.warnings.has(left.warning)) yield { type: 'warning', text: left.warning };
    this.warnings.add(left.warning);
  }

  private isWanted({ lineage, origin }: Offshoot): boolean {
    return lineage.isWanted(origin, this.settings, this.tally.ancestry(origin.id));
  }

  /** The curves in two parameters through the special points so far, and through their own. */
  *curves(): Generator<DiagramEvent> {
    const rank = ({ lineage }: Offshoot): number => this.lineages.indexOf(lineage);
    while (this.steady.curve.interval.second) {
      const waiting = this.findOffshoots().filter((each) => curveKindOf(each.lineage.form) && this.isWanted(each));
      if (waiting.length === 0) return yield* this.curvesThroughEnds();
      yield* this.grow(waiting.reduce((first, other) => (rank(other) < rank(first) ? other : first)));
    }
  }

  private *curvesThroughEnds(): Generator<DiagramEvent> {
    const cycles = this.layers.get('cycle');
    for (const trace of cycles?.exploration.atlas.traces ?? []) {
      for (const side of [0, 1] as const) {
        const end = endOf(trace, side);
        if (!cycles || this.settled.has(end)) continue;
        for (const lineage of this.lineages) {
          const ancestry = this.tally.ancestryOfBranch(trace.id);
          const x = lineage.curveThroughEnd?.(cycles.curve.of(end), end, trace.ends[side], ancestry);
          if (!x) continue;
          this.settled.add(end);
          const layer = this.layer(lineage.form, x);
          const findings = function* (): Generator<Finding> {
            if (yield* layer.exploration.curveThrough(x, null)) return;
            const text = `The homoclinic curve through ${layer.curve.describePlace(x)} could not be followed.`;
            yield { type: 'warning', text };
          };
          yield* this.record(layer, findings());
        }
      }
    }
  }

  /** A warning of the special points whose curves are not followed, if there are any. */
  *unfollowed(): Generator<DiagramEvent> {
    const isLeftOut = ([{ id }, offshoots]: [KnownSpecial, Offshoot[]]): boolean =>
      isCurve(this.tally.specials[id - 1].type) && !offshoots.some(({ lineage }) => curveKindOf(lineage.form));
    const count = this.steady.curve.interval.second ? [...this.offshoots].filter(isLeftOut).length : 0;
    const text = `No curve is followed through ${counted(count, 'special point')}. Curves need a simple critical eigenvalue or pair, and a steady state or a cycle of differential equations.`;
    if (count > 0) yield { type: 'warning', text };
  }

  /** The curve of one kind through a saved special point. */
  *curveAt({ state, parameters, form }: SavedPoint, kind: CurveKind): Generator<DiagramEvent> {
    const lineage = this.lineages.find(
      (each) => curveKindOf(each.form) === kind && holdsCycles(each.form) === holdsCycles(form) && form !== 'wave',
    );
    const refusal = `No ${kind} curve could be started at this point. Choose a special point of that type.`;
    if (!lineage) throw new InputError(refusal);
    const { curve } = this.steady;
    const x = curve.join(lineage.entered?.(state, parameters) ?? state, parameters[curve.interval.parameter]);
    const layer = this.layer(lineage.form, x);
    yield* this.record(layer, layer.exploration.curveThrough(x, null));
    if (this.tally.branches.length === 0) throw new ComputationError(refusal);
  }

  /** What grows from one special point, whatever the settings leave out. */
  *leaving(special: number): Generator<DiagramEvent> {
    const offshoots = [...this.offshoots.values()].flat().filter(({ origin }) => origin.id === special);
    const before = this.tally.branches.length;
    for (const offshoot of offshoots) yield* this.grow(offshoot);
    const text =
      offshoots.length > 0 ? 'What leaves this point is drawn already.' : 'Nothing was found to leave this point.';
    if (this.tally.branches.length === before) yield { type: 'warning', text };
    yield* this.connected(this.steady, []);
    yield* this.curves();
  }

  /** First from the seeds that a symmetry gives, if any, and then by deflation at each of the values. */
  *search(values: readonly number[], tries: number): Generator<DiagramEvent> {
    const { curve, exploration } = this.steady;
    const seeker = this.lineages.find(({ seek }) => seek);
    if (seeker) return yield* this.seek(seeker, values, tries);
    const seeding = this.header.search?.seeded ? undefined : planSeeding(curve);
    if (seeding) {
      const findings = function* (control: ExplorationControl): Generator<Finding> {
        for (const x of yield* findSeeds(curve, seeding, control)) yield* exploration.branchThroughSolution(x);
      };
      yield* this.connected(this.steady, findings(this.control));
      yield this.recorderOf(this.steady).seeded(seeding, tries);
    }
    if (values.length === 0) return;
    yield this.recorderOf(this.steady).plan(values.length, tries);
    yield* this.connected(this.steady, exploration.search(values, tries));
  }

  /** The search of a model that has only solutions of this lineage. */
  private *seek({ form, seek }: Lineage, values: readonly number[], tries: number): Generator<DiagramEvent> {
    const [layer, { curve }] = [this.layers.get(form), this.steady];
    if (!layer || !seek || values.length === 0) return;
    yield this.recorderOf(layer).plan(values.length, tries);
    for (const [k, lambda] of values.entries()) {
      const place = Float64Array.of(lambda);
      const text = `Searching at ${curve.describePlace(place)} (${k + 1} of ${values.length})`;
      yield* this.record(layer, [{ type: 'activity', text }]);
      const seed = this.control.seed + 7919 * (k + (this.header.search?.values.length ?? 0));
      for (const u of seek(curve.parametersAt(place).slice(), tries, seed))
        yield* this.connected(layer, layer.exploration.branchThroughSolution(curve.join(u, lambda)));
      yield* this.record(layer, [{ type: 'searched', lambda }]);
    }
  }

  /** Makes every source known to its layer, and gives the offshoots that have not been dealt with. */
  private findOffshoots(): Offshoot[] {
    for (const { form, curve, exploration } of this.layers.values()) {
      for (const origin of exploration.atlas.specials.filter((special) => !this.offshoots.has(special))) {
        const offshoots = this.lineages.flatMap((lineage) =>
          [
            ...sourcesOf(lineage, curve.of(origin.x), origin, form),
            ...curvesOf(lineage, curve.of(origin.x), origin, form).map((x) => ({ x })),
          ].map((source) => ({ lineage, origin, source })),
        );
        this.offshoots.set(origin, offshoots);
        for (const { lineage, source } of offshoots)
          if ('direction' in source) this.layer(lineage.form, source.x).exploration.addSources([source]);
      }
    }
    return [...this.offshoots.values()].flat().filter((offshoot) => !this.settled.has(offshoot));
  }

  private *grow(offshoot: Offshoot): Generator<DiagramEvent> {
    const { lineage, origin, source } = offshoot;
    this.settled.add(offshoot);
    const layer = this.layer(lineage.form, source.x);
    const place = `the ${specialTypeInWords[origin.type].replace(/^(Br|[CDFGPZ])/, (letter) => letter.toLowerCase())} at ${layer.curve.describePlace(source.x)}`;
    const findings = function* (): Generator<Finding> {
      const { exploration } = layer;
      if (yield* 'direction' in source ? exploration.branchFrom(source) : exploration.curveThrough(source.x, origin))
        return;
      // With a symmetry or an invariant plane, the zero eigenvalue on a Hopf curve is a branch point's, and no fold's.
      if (lineage.form === 'LP' && origin.type !== 'LP') return;
      const text = curveKindOf(lineage.form)
        ? `The ${lineage.describe(origin)} through ${place} could not be followed. The point may be degenerate.`
        : `The ${lineage.describe(origin)} that leave ${place} could not be followed. They may not be isolated.`;
      yield { type: 'warning', text };
    };
    yield* this.record(layer, findings());
  }

  private *followSliding(): Generator<DiagramEvent> {
    const { curve, exploration } = this.steady;
    for (const sliding of exploration.sliding.splice(0)) {
      for (const { form, fromSliding } of this.lineages) {
        const x = fromSliding?.(curve.of(sliding), sliding);
        if (x) yield* this.through(this.layer(form, x), x, true);
      }
    }
  }

  /** A branch that has shrunk onto a solution that is not drawn shows the way to it. */
  private *followShrunk(): Generator<DiagramEvent> {
    for (const lineage of this.lineages) {
      if (!lineage.shrunk || curveKindOf(lineage.form)) continue;
      const layer = this.layers.get(lineage.form);
      for (const trace of layer?.exploration.atlas.traces ?? []) {
        for (const side of [0, 1] as const) {
          const end = endOf(trace, side);
          if (trace.ends[side] !== 'joined' || this.settled.has(end) || layer?.exploration.atlas.isSingular(end))
            continue;
          this.settled.add(end);
          const { form, x } = lineage.shrunk(end, this.steady.curve.parametersAt(end));
          yield* this.through(this.layer(form, x), x, false, form ? 1e-4 : 0.01);
        }
      }
    }
  }

  /** The branch through the solution near `guess`, at its λ or, to be clear of a special point, a little `aside`. */
  private *through(layer: Layer, guess: Float64Array, searched: boolean, aside = 0): Generator<DiagramEvent> {
    const curve = layer.curve.of(guess);
    const { low, high } = curve.interval;
    const moved = guess.slice();
    moved[curve.size] += aside * curve.span * Math.sign((low + high) / 2 - guess[curve.size]);
    const point = correct(curve, curve.metricAt(guess), moved, curve.parameterRow(), 0.1);
    if (typeof point === 'string') return;
    point.x[curve.size] = moved[curve.size];
    yield* this.record(layer, layer.exploration.branchThroughSolution(point.x, searched));
  }

  private recorderOf(layer: Layer): Recorder {
    const { curve, exploration, form } = layer;
    const lineage = form && this.lineageFor(form);
    return (layer.recorder ??= new Recorder(curve, exploration.atlas, this.control.marks, this.header, lineage));
  }

  private record(layer: Layer, findings: Iterable<Finding>): Generator<DiagramEvent> {
    return this.recorderOf(layer).events(findings);
  }
}
