// Translates between what an exploration finds and the records that are stored.
import { isSame, type Atlas, type Trace } from '../continuation/atlas';
import { lambdaOf, withLambda, type Curve } from '../continuation/curve';
import type { Finding } from '../continuation/findings';
import { toStepper } from '../continuation/kinds';
import { iteratesOf } from './assemble';
import type { Lineage } from './lineage';
import {
  curveKindOf,
  type Diagram,
  type DiagramEvent,
  type DiagramHeader,
  type Form,
  type PointBatch,
  type Seeding,
  type Solution,
} from './records';

function multipliersAt(curve: Curve, x: Float64Array): Pick<Solution, 'multipliers' | 'trivialError'> {
  if (!curve.problem.orbit) return {};
  const { multipliers, trivialError } = curve.jacobian(x).state.spectrum(curve.metricAt(x).scales, { thorough: true });
  return { ...(multipliers && { multipliers }), ...(trivialError !== undefined && { trivialError }) };
}

export class Recorder {
  private readonly covered = { low: Infinity, high: -Infinity };
  private readonly reported: Float64Array[];
  private fraction = 0;
  private doubted = false;
  /** The error of a short domain in the latest warning of it. */
  private cutShort?: number;
  /** The latest point's. */
  private latest?: { readonly lambda: number; readonly limit?: number };

  constructor(
    private readonly curve: Curve,
    private readonly atlas: Atlas,
    private readonly marks: readonly number[],
    private header: DiagramHeader,
    private readonly lineage?: Lineage,
  ) {
    const drawn = atlas.traces.flatMap(({ sides }) => sides.flat());
    this.reported = drawn.filter((x) => marks.includes(lambdaOf(x)));
  }

  *events(findings: Iterable<Finding>): Generator<DiagramEvent> {
    for (const finding of findings) {
      if (finding.type === 'station') yield* this.stationEvents(finding);
      else if (finding.type === 'end') yield this.ended(finding);
      else if (finding.type === 'activity') yield { type: 'progress', text: finding.text, fraction: this.fraction };
      else if (finding.type === 'searched') yield this.searched(finding.lambda);
      else if (finding.type !== 'branch') yield { type: 'warning', text: finding.text };
      else {
        Object.assign(this.covered, { low: Infinity, high: -Infinity });
        const { id, origin, searched, x } = finding;
        const [curve, form] = [this.curve.of(x), this.lineage?.form];
        const kind =
          curveKindOf(form) ??
          (curve.problem.orbit
            ? 'cycle'
            : curve.problem.travels?.(curve.state(x), curve.parametersAt(x))
              ? 'wave'
              : 'steady');
        yield { type: 'branch', branch: { id, kind, origin, ...(form && { form }), ...(searched && { searched }) } };
      }
    }
  }

  /** A saddle-node on a cycle is a fold of the steady states, whose place is known far better. */
  private ended(finding: Finding & { type: 'end' }): DiagramEvent {
    const { lambda = NaN, limit } = this.latest ?? {};
    if (limit === undefined || finding.reason === null) return finding;
    this.latest = undefined;
    const isSame = (fold: { type: string; lambda: number }): boolean =>
      fold.type === 'LP' && Math.abs(fold.lambda - limit) < Math.abs(lambda - limit) / 5;
    return { ...finding, limit: this.atlas.tally.specials.find(isSame)?.lambda ?? limit };
  }

  /** Announces a search at this many more values. */
  plan(count: number, tries: number): DiagramEvent {
    const values = this.header.search?.values ?? [];
    this.header = { ...this.header, search: { ...this.header.search, values, planned: values.length + count, tries } };
    return { type: 'header', header: this.header };
  }

  seeded(seeded: Seeding, tries: number): DiagramEvent {
    this.header = { ...this.header, search: { values: [], planned: 0, tries, ...this.header.search, seeded } };
    return { type: 'header', header: this.header };
  }

  private searched(lambda: number): DiagramEvent {
    const { search } = this.header;
    this.header = { ...this.header, search: search && { ...search, values: [...search.values, lambda] } };
    return { type: 'header', header: this.header };
  }

  private *stationEvents(finding: Finding & { type: 'station' }): Generator<DiagramEvent> {
    const { branch, index, station } = finding;
    const { x, unstable, special, doubt } = station;
    this.latest = { lambda: lambdaOf(x), limit: station.limit };
    const curve = this.curve.of(x);
    const state = x.slice(0, curve.size);
    const varied = curve.variedAt(x);
    const values = curve.problem.values(state, curve.parametersAt(x));
    const further = curve.problem.extras?.(state, curve.parametersAt(x));
    const extras = further?.length ? { extras: further } : undefined;
    const points = {
      ...extras,
      ...iteratesOf(this.header, this.lineage?.form, () => [state]),
      indices: Int32Array.of(index),
      varied,
      values,
      unstable: Int32Array.of(unstable ?? -1),
      states: [this.lineage?.stored?.(state, curve.parametersAt(x)) ?? state],
    };
    yield { type: 'points', branch, points };

    const marked = { branch, index, varied, values, ...extras };
    const isWatched = special || this.cutShort === undefined || this.marks.includes(varied[0]) || index % 4 === 0;
    const truncation = isWatched ? curve.problem.truncation?.(state, curve.parametersAt(x), curve.interval) : undefined;
    // The first warning names the least error, which must not pass for that of the whole diagram.
    if (truncation?.warning && (this.cutShort === undefined || truncation.error > 30 * this.cutShort)) {
      this.cutShort = Math.max(truncation.error, 1e-7);
      yield { type: 'warning', text: `From ${curve.describePlace(x)}: ${truncation.warning}` };
    }
    if (special && finding.special !== null) {
      const error = special.error[curve.size] + (truncation?.error ?? 0) * curve.span;
      const { specials } = this.atlas.tally;
      const { type } = specials[finding.special - 1];
      const label = `${type}${specials.filter((other) => other.type === type).length}`;
      yield {
        type: 'special',
        point: { ...marked, ...special, type, id: finding.special, label, error },
      };
    }
    if (this.marks.includes(varied[0]) && this.isFirstAt(x))
      yield { type: 'solution', solution: { ...marked, unstable, ...(unstable !== null && multipliersAt(curve, x)) } };
    if (doubt && !this.doubted) yield { type: 'warning', text: `From ${curve.describePlace(x)}: ${doubt}` };
    this.doubted ||= doubt !== undefined;
    yield* this.progress(branch, x);
  }

  /** A solution where branches meet, or where one closes, is reported once. */
  private isFirstAt(x: Float64Array): boolean {
    const curve = this.curve.of(x);
    const metric = curve.metricAt(x);
    const isTwin = (other: Float64Array): boolean =>
      lambdaOf(other) === lambdaOf(x) &&
      metric.distance(curve.imageNear(other, x), x) < 1e-12 + curve.mismatch(other, x);
    if (this.reported.some(isTwin)) return false;
    this.reported.push(x);
    return true;
  }

  /** How much is left cannot be known, so this counts the range a branch has covered and the junctions that wait. */
  private *progress(branch: number, x: Float64Array): Generator<DiagramEvent> {
    const { covered, curve, atlas } = this;
    const lambda = lambdaOf(x);
    covered.low = Math.min(covered.low, lambda);
    covered.high = Math.max(covered.high, lambda);
    const count = atlas.tally.branches.length;
    const fraction = (count - 1 + (covered.high - covered.low) / curve.span) / (count + atlas.unopened.length);
    if (curve.effort.lavish && Math.abs(fraction - this.fraction) < 0.05) return;
    this.fraction = fraction;
    yield {
      type: 'progress',
      text: `Following branch ${branch}${curve.effort.lavish ? '' : ` at ${curve.describePlace(x)}`}`,
      fraction,
    };
  }
}

/** Enters a stored diagram's branches of one form in an atlas, and reopens the branch points on the branch `id`. */
export function restore(atlas: Atlas, family: Curve, diagram: Diagram<PointBatch>, form?: Form, id?: number): void {
  for (const { id, ends, points } of diagram.branches.filter((branch) => branch.form === form)) {
    const all = points.states.map((state, row) => withLambda(state, points.varied[row * diagram.header.vary.length]));
    const origin = points.indices.indexOf(0);
    atlas.traces.push({ id, ends: [...ends], sides: [all.slice(0, origin + 1).reverse(), all.slice(origin)] });
  }
  const traceOf = (branch?: number): Trace | undefined => atlas.traces.find(({ id }) => id === branch);
  for (const { id: special, type: shown, multiplicity, omega, secondOmega, error, branch, index } of diagram.special) {
    const type = toStepper(shown);
    const x = traceOf(branch)?.sides[index < 0 ? 0 : 1][Math.abs(index)];
    if (!x) continue;
    // Only the parameter's error is stored; the state's is taken to be a generous multiple.
    const relative = Math.max(error / family.span, 1e-10);
    const errors = family
      .of(x)
      .metricAt(x)
      .scales.map((size) => size * relative);
    const known = { id: special, type, multiplicity, omega, secondOmega, x, error: errors };
    atlas.enter(known);
    if (type !== 'BP') continue;
    for (const trace of atlas.traces) {
      const passes = trace.sides.flat().filter((other) => isSame(other, x));
      for (const pass of passes) atlas.markSingular(pass);
      if (passes.length > 0 && trace.id === id) atlas.unopened.push(known);
    }
  }
}
