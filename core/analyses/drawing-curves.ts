// The curves in two parameters of a diagram: which are followed, in what order, and which are left out.
import { endOf, type KnownSpecial } from '../continuation/atlas';
import type { Finding } from '../continuation/findings';
import { ComputationError, InputError } from '../errors';
import { counted } from '../language/wording';
import type { Layers, Offshoot } from './layers';
import { curveKindOf, holdsCycles, isCurve, type CurveKind, type DiagramEvent } from './records';
import type { SavedPoint } from './requests';

/** The curves in two parameters through the special points so far, and through their own. */
export function* followCurves(drawing: Layers): Generator<DiagramEvent> {
  const rank = ({ lineage }: Offshoot): number => drawing.lineages.indexOf(lineage);
  while (drawing.steady.curve.interval.second) {
    const waiting = drawing.findOffshoots().filter((each) => curveKindOf(each.lineage.form) && drawing.isWanted(each));
    if (waiting.length === 0) return yield* curvesThroughEnds(drawing);
    yield* drawing.grow(waiting.reduce((first, other) => (rank(other) < rank(first) ? other : first)));
  }
}

function* curvesThroughEnds(drawing: Layers): Generator<DiagramEvent> {
  const cycles = drawing.layers.get('cycle');
  for (const trace of cycles?.exploration.atlas.traces ?? []) {
    for (const side of [0, 1] as const) {
      const end = endOf(trace, side);
      if (!cycles || drawing.settled.has(end)) continue;
      for (const lineage of drawing.lineages) {
        const ancestry = drawing.tally.ancestryOfBranch(trace.id);
        const x = lineage.curveThroughEnd?.(cycles.curve.of(end), end, trace.ends[side], ancestry);
        if (!x) continue;
        drawing.settled.add(end);
        const layer = drawing.layer(lineage.form, x);
        const findings = function* (): Generator<Finding> {
          if (yield* layer.exploration.curveThrough(x, null)) return;
          const text = `The homoclinic curve through ${layer.curve.describePlace(x)} could not be followed.`;
          yield { type: 'warning', text };
        };
        yield* drawing.record(layer, findings());
      }
    }
  }
}

/** A warning of the special points whose curves are not followed, if there are any. */
export function* warnOfUnfollowed(drawing: Layers): Generator<DiagramEvent> {
  const isLeftOut = ([{ id }, offshoots]: [KnownSpecial, Offshoot[]]): boolean =>
    isCurve(drawing.tally.specials[id - 1].type) && !offshoots.some(({ lineage }) => curveKindOf(lineage.form));
  const count = drawing.steady.curve.interval.second ? [...drawing.offshoots].filter(isLeftOut).length : 0;
  const text = `No curve is followed through ${counted(count, 'special point')}. Curves need a simple critical eigenvalue or pair, and a steady state or a cycle of differential equations.`;
  if (count > 0) yield { type: 'warning', text };
}

/** The curve of one kind through a saved special point. */
export function* followCurveAt(
  drawing: Layers,
  { state, parameters, form }: SavedPoint,
  kind: CurveKind,
): Generator<DiagramEvent> {
  const lineage = drawing.lineages.find(
    (each) => curveKindOf(each.form) === kind && holdsCycles(each.form) === holdsCycles(form) && form !== 'wave',
  );
  const refusal = `No ${kind} curve could be started at this point. Choose a special point of that type.`;
  if (!lineage) throw new InputError(refusal);
  const { curve } = drawing.steady;
  const x = curve.join(lineage.entered?.(state, parameters) ?? state, parameters[curve.interval.parameter]);
  const layer = drawing.layer(lineage.form, x);
  yield* drawing.record(layer, layer.exploration.curveThrough(x, null));
  if (drawing.tally.branches.length === 0) throw new ComputationError(refusal);
}
