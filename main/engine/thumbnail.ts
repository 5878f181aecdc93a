// The gallery's picture of a model.
import { applyEvents } from '../../core/analyses/assemble';
import { computeDiagram } from '../../core/analyses/diagram';
import { prepare } from '../../core/analyses/prepare';
import type { ModelSource } from '../../core/analyses/requests';
import { describeFigure } from '../../core/figure/describe';
import { chosenBranches } from '../../core/figure/export';
import { pictureThumbnailSvg } from '../../core/figure/picture-svg';
import { thumbnailSvg } from '../../core/figure/svg';
import { findSolution } from '../../core/solve/find-solution';
import { isPlanar } from '../../core/solve/refine';

/** A small picture does with a short search. */
const settings = { searchValues: 3, searchTries: 6 };

/** Its diagram; or its first solution where that takes seconds: in two dimensions, and for waves on a graph. */
export function drawThumbnail(model: ModelSource): string {
  const { problem, parameters } = prepare(model, undefined, []);
  if (problem.countsIndex || isPlanar(problem)) {
    const view = problem.view(findSolution(problem, problem.guess(parameters), parameters).u, parameters);
    if (view.kind === 'fields' && view.pictures.length > 0) return pictureThumbnailSvg(view.pictures[0]);
  }
  const diagram = chosenBranches({ diagram: applyEvents(null, computeDiagram({ model, settings })), styles: {} });
  return thumbnailSvg(describeFigure(diagram, {}, {}));
}
