// How the branches of a diagram are reached: from what is drawn already, and by the search.
import { endOf } from '../continuation/atlas';
import { correct } from '../continuation/corrector';
import type { ExplorationControl, Finding } from '../continuation/findings';
import { followCurves } from './drawing-curves';
import { type Layer, Layers, type Offshoot } from './layers';
import type { Lineage } from './lineage';
import { curveKindOf, type DiagramEvent } from './records';
import { findSeeds, planSeeding } from './seeds';
import { fateBeside, mayHaveStrayCycles, STRAY_BUDGET } from './stray-cycles';
import { leftToUser } from './unasked';

export class Drawing extends Layers {
  private readonly warnings = new Set<string | undefined>();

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
    const left = parent && holdsOrigin ? leftToUser(parent.curve.of(origin.x), origin, parent.exploration.atlas) : null;
    if (!left) return yield* this.grow(offshoot);
    this.settled.add(offshoot);
    if (left.warning && !this.warnings.has(left.warning)) yield { type: 'warning', text: left.warning };
    this.warnings.add(left.warning);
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
    yield* followCurves(this);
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
    if (this.settings.cycles !== false && mayHaveStrayCycles(curve)) yield* this.seekStrayCycles(values);
  }

  /** Simulates at a few of the values where no cycle is drawn, and no steady state is stable. */
  private *seekStrayCycles(values: readonly number[]): Generator<DiagramEvent> {
    const { curve, exploration } = this.steady;
    let left = STRAY_BUDGET.simulations;
    for (const lambda of values) {
      if (left === 0 || this.layers.get('cycle')?.exploration.atlas.reaches(lambda)) continue;
      const fate = fateBeside(curve, exploration.atlas.statesAt(lambda), lambda);
      if (fate) left--;
      if (!fate?.cycle) continue;
      const x = curve.join(fate.cycle, lambda);
      const layer = this.layer('cycle', x);
      yield* this.connected(layer, layer.exploration.branchThroughSolution(x));
    }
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
}
