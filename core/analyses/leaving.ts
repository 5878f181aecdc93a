// Which other forms of solution leave a special point.
import { Curve, withLambda } from '../continuation/curve';
import { toStepper } from '../continuation/kinds';
import { sourcesOf } from './lineage';
import { lineagesOf, plainPoint } from './lineages';
import { prepare, type Prepared } from './prepare';
import { curveKindOf } from './records';
import type { InspectRequest, Leaving } from './requests';

export function leavingAt({ problem, parameters, varied }: Prepared, request: InspectRequest): Leaving[] {
  const { model, settings, point, critical } = request;
  if (!critical || !varied || curveKindOf(point.form)) return [];
  const steady = point.form ? prepare(model, undefined, settings.vary ?? [], plainPoint(point)).problem : problem;
  const lineages = lineagesOf(steady).filter(({ form }) => !curveKindOf(form));
  if (lineages.length === 0) return [];
  const curve = new Curve(problem, parameters, varied, problem.scales(point.state, parameters, varied));
  const x = withLambda(point.state, parameters[varied.parameter]);
  const origin = { ...critical, type: toStepper(critical.type), id: 0, x, error: new Float64Array(x.length) };
  return lineages
    .filter((lineage) => sourcesOf(lineage, curve, origin, point.form).length > 0)
    .map((lineage) => ({ form: lineage.form, words: lineage.describe(origin) }));
}
