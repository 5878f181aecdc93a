// Which other forms of solution leave a special point.
import { Curve, withLambda } from '../continuation/curve';
import { sourcesOf } from './lineage';
import { lineagesOf } from './lineages';
import type { Prepared } from './prepare';
import type { InspectRequest, Leaving } from './requests';

export function leavingAt({ problem, parameters, varied }: Prepared, { point, critical }: InspectRequest): Leaving[] {
  const lineages = lineagesOf(problem);
  if (!critical || !varied || lineages.length === 0) return [];
  const curve = new Curve(problem, parameters, varied, problem.scales(point.state, parameters, varied));
  const x = withLambda(point.state, parameters[varied.parameter]);
  const origin = { ...critical, id: 0, x, error: new Float64Array(x.length) };
  return lineages
    .filter((lineage) => sourcesOf(lineage, curve, origin, point.form).length > 0)
    .map((lineage) => ({ form: lineage.form, words: lineage.describe(origin) }));
}
