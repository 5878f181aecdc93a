// The explorations of one diagram, one for each form of solution, and the turning of their findings into events.
import { endOf, Tally, type KnownSpecial } from '../continuation/atlas';
import type { Curve } from '../continuation/curve';
import { Exploration } from '../continuation/explore';
import type { ExplorationControl, Finding } from '../continuation/findings';
import type { Source } from '../continuation/offshoot';
import type { Crew } from '../continuation/tasks';
import { Recorder, restore } from './diagram-records';
import { curvesOf, type Lineage, sourcesOf } from './lineage';
import { curveLineagesOf, lineageFor, lineagesOf } from './lineages';
import {
  curveKindOf,
  specialTypeInWords,
  type Diagram,
  type DiagramEvent,
  type DiagramHeader,
  type Form,
  type PointBatch,
} from './records';
import type { DiagramSettings } from './requests';

/** The branches of one form. */
export interface Layer {
  readonly form?: Form;
  readonly curve: Curve;
  readonly exploration: Exploration;
  /** Made late, so that it sees what a stored diagram has put in the atlas. */
  recorder?: Recorder;
}

export interface Offshoot {
  readonly lineage: Lineage;
  readonly origin: KnownSpecial;
  /** Without a direction, it is an ordinary point of a curve in two parameters. */
  readonly source: Source | Pick<Source, 'x'>;
}

export class Layers {
  readonly steady: Layer;
  readonly layers = new Map<Form | undefined, Layer>();
  readonly tally = new Tally();
  readonly lineages: readonly Lineage[];
  /** What grows from each special point that has been looked at. */
  readonly offshoots = new Map<KnownSpecial, Offshoot[]>();
  /** The ends and the offshoots that have been dealt with. */
  readonly settled = new WeakSet<object>();

  constructor(
    curve: Curve,
    protected readonly control: ExplorationControl,
    readonly header: DiagramHeader,
    protected readonly settings: DiagramSettings,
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

  isWanted({ lineage, origin }: Offshoot): boolean {
    return lineage.isWanted(origin, this.settings, this.tally.ancestry(origin.id));
  }

  /** Makes every source known to its layer, and gives the offshoots that have not been dealt with. */
  findOffshoots(): Offshoot[] {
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

  *grow(offshoot: Offshoot): Generator<DiagramEvent> {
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

  protected recorderOf(layer: Layer): Recorder {
    const { curve, exploration, form } = layer;
    const lineage = form && this.lineageFor(form);
    return (layer.recorder ??= new Recorder(curve, exploration.atlas, this.control.marks, this.header, lineage));
  }

  record(layer: Layer, findings: Iterable<Finding>): Generator<DiagramEvent> {
    return this.recorderOf(layer).events(findings);
  }
}
