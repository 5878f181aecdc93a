// The one place where a model of any kind becomes a Problem.
import type { AnyModel, FlowModel } from '../language/model';
import type { Interval, Problem } from '../solve/problem';
import { CavityProblem } from './cavity/cavity-problem';
import { convectionProblem } from './convection/convection-problem';
import { convectionRemarks } from './convection/remarks';
import { fieldStateSize, steadyFields } from './field/steady-fields';
import { evolvingFronts, frontRemarks, frontStateSize, hasFronts, steadyFronts } from './front/fronts';
import { MeltingProblem, refuseSenselessPrandtl } from './melting/melting-problem';
import { graphStateSize, steadyGraph } from './metric-graph/steady-graph';
import type { Anchor } from './ode/hold-laws';
import { OdeProblem } from './ode/ode-problem';
import { steadyModel } from './ode/steady-model';
import { steadyProblem } from './ode/steady-problem';

/** Instant on any grid: a flow allocates nothing until it is evaluated. */
function flowProblem({ flow, grid, parameters }: FlowModel, saved?: number): Problem {
  const names = parameters.map(({ name }) => name);
  switch (flow) {
    case 'cavity':
      return new CavityProblem(grid.resolution, names, grid.place);
    case 'convection':
      return convectionProblem(names, grid.given, saved, grid.place);
    case 'melting':
      return new MeltingProblem([grid.resolution, grid.given.at(1)], names, grid.place);
  }
}

/**
 * The length of a state; where the engine chooses the grid, `saved` if some grid has that length, and else the least.
 * Throws an `InputError` if the model's grid would not fit in memory.
 */
export function stateSize(model: AnyModel, saved?: number): number {
  if (model.kind === 'field') return (hasFronts(model) ? frontStateSize : fieldStateSize)(model, saved);
  if (model.kind === 'graph') return graphStateSize(model, saved);
  return model.kind === 'ode' ? model.unknowns.length : flowProblem(model, saved).size;
}

/** The problem of a model's steady states near the parameters p, and what the user should know of it. */
export function problemOf(
  model: AnyModel,
  p: Float64Array,
  varied?: Interval,
  anchor?: Anchor,
): { problem: Problem; remarks: readonly string[] } {
  if (model.kind === 'flow' && model.flow === 'melting') refuseSenselessPrandtl(p, varied);
  if (model.kind === 'flow') {
    const problem = flowProblem(model, anchor?.state.length);
    return {
      problem,
      remarks: model.flow === 'convection' ? convectionRemarks(problem.parameterNames, p, varied) : [],
    };
  }
  if (model.kind === 'field' && hasFronts(model))
    return { problem: steadyFronts(model, p, anchor), remarks: frontRemarks(model) };
  if (model.kind === 'field') return steadyFields(model, p, varied, anchor);
  if (model.kind === 'graph') return steadyGraph(model, p, varied, anchor);
  const { problem, laws } = steadyProblem(model, p, varied, anchor);
  return { problem, remarks: laws };
}

/** The equations as they evolve, with no conservation law held. With an `anchor`, they are on that state's grid. */
export function evolvingProblem(model: AnyModel, p: Float64Array, anchor?: Anchor): ReturnType<typeof problemOf> {
  if (model.kind === 'ode') return { problem: new OdeProblem(steadyModel(model), p), remarks: [] };
  if (model.kind === 'field' && hasFronts(model))
    return { problem: evolvingFronts(model, p, anchor), remarks: frontRemarks(model) };
  if (model.kind === 'field') return steadyFields(model, p, undefined, anchor, false);
  return problemOf(model, p, undefined, anchor);
}
