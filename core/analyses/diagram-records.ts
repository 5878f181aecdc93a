// Translates between what an exploration finds and the records that are stored.
import type { Trace } from '../continuation/atlas';
import type { Curve } from '../continuation/curve';
import type { Exploration, Finding } from '../continuation/explore';
import type { Diagram, DiagramEvent, PointBatch } from './records';

export class Recorder {
  private readonly covered = { low: Infinity, high: -Infinity };
  private readonly reported: Float64Array[];
  private fraction = 0;
  private doubted = false;

  constructor(
    private readonly curve: Curve,
    private readonly exploration: Exploration,
    private readonly marks: readonly number[],
  ) {
    const drawn = exploration.atlas.traces.flatMap(({ sides }) => sides.flat());
    this.reported = drawn.filter((x) => marks.includes(x[curve.size]));
  }

  *events(findings: Iterable<Finding>): Generator<DiagramEvent> {
    for (const finding of findings) {
      if (finding.type === 'station') yield* this.stationEvents(finding);
      else if (finding.type === 'end') yield finding;
      else if (finding.type === 'activity') yield { type: 'progress', text: finding.text, fraction: this.fraction };
      else if (finding.type !== 'branch') yield { type: 'warning', text: finding.text };
      else {
        Object.assign(this.covered, { low: Infinity, high: -Infinity });
        yield { type: 'branch', branch: { id: finding.id, kind: 'steady', origin: finding.origin } };
      }
    }
  }

  private *stationEvents(finding: Finding & { type: 'station' }): Generator<DiagramEvent> {
    const { curve } = this;
    const { branch, index, station } = finding;
    const { x, unstable, special } = station;
    const state = x.slice(0, curve.size);
    const varied = x.slice(curve.size);
    const values = curve.problem.values(state, curve.parametersAt(x));
    const points = {
      indices: Int32Array.of(index),
      varied,
      values,
      unstable: Int32Array.of(unstable ?? -1),
      states: [state],
    };
    yield { type: 'points', branch, points };

    const marked = { branch, index, varied, values };
    if (special && finding.special !== null) {
      const count = this.exploration.atlas.specials.filter(({ type }) => type === special.type).length;
      const label = `${special.type}${count}`;
      yield {
        type: 'special',
        point: { ...marked, ...special, id: finding.special, label, error: special.error[curve.size] },
      };
    }
    if (this.marks.includes(varied[0]) && this.isFirstAt(x))
      yield { type: 'solution', solution: { ...marked, unstable } };
    if (curve.doubt && !this.doubted) yield { type: 'warning', text: `From ${curve.describePlace(x)}: ${curve.doubt}` };
    this.doubted = curve.doubt !== undefined;
    yield* this.progress(branch, x);
  }

  /** A solution where branches meet, or where one closes, is reported once. */
  private isFirstAt(x: Float64Array): boolean {
    const { curve } = this;
    const metric = curve.metricAt(x);
    const isTwin = (other: Float64Array): boolean =>
      other[curve.size] === x[curve.size] && metric.distance(curve.imageNear(other, x), x) < 1e-12;
    if (this.reported.some(isTwin)) return false;
    this.reported.push(x);
    return true;
  }

  /** How much is left cannot be known, so this counts the range a branch has covered and the junctions that wait. */
  private *progress(branch: number, x: Float64Array): Generator<DiagramEvent> {
    const { covered, curve, exploration } = this;
    const lambda = x[curve.size];
    covered.low = Math.min(covered.low, lambda);
    covered.high = Math.max(covered.high, lambda);
    const count = exploration.atlas.traces.length;
    const fraction = (count - 1 + (covered.high - covered.low) / curve.span) / (count + exploration.junctions.length);
    if (curve.effort.lavish && Math.abs(fraction - this.fraction) < 0.05) return;
    this.fraction = fraction;
    yield {
      type: 'progress',
      text: `Following branch ${branch}${curve.effort.lavish ? '' : ` at ${curve.describePlace(x)}`}`,
      fraction,
    };
  }
}

/** Tells an exploration what a stored diagram holds, and gives the trace of one branch, whose junctions are reopened. */
export function restore(
  { atlas, junctions }: Exploration,
  curve: Curve,
  diagram: Diagram<PointBatch>,
  id: number,
): Trace {
  for (const { id, ends, points } of diagram.branches) {
    const all = points.states.map((state, row) => curve.join(state, points.varied[row]));
    const origin = points.indices.indexOf(0);
    atlas.traces.push({ id, ends: [...ends], sides: [all.slice(0, origin + 1).reverse(), all.slice(origin)] });
  }
  const traceOf = (branch: number): Trace => atlas.traces[diagram.branches.findIndex(({ id }) => id === branch)];
  for (const { id: special, type, multiplicity, error, branch, index } of diagram.special) {
    const x = traceOf(branch).sides[index < 0 ? 0 : 1][Math.abs(index)];
    // Only the parameter's error is stored; the state's is taken to be a generous multiple.
    const relative = Math.max(error / curve.span, 1e-10);
    const known = {
      id: special,
      type,
      multiplicity,
      x,
      error: curve.metricAt(x).scales.map((size) => size * relative),
    };
    atlas.specials.push(known);
    if (type !== 'BP') continue;
    for (const trace of atlas.traces) {
      const passes = trace.sides.flat().filter((other) => other.every((entry, i) => entry === x[i]));
      for (const pass of passes) atlas.markSingular(pass);
      if (passes.length > 0 && trace.id === id) junctions.push(known);
    }
  }
  return traceOf(id);
}
