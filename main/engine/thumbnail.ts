// The gallery's picture of a model.
import { applyEvents } from '../../core/analyses/assemble';
import { computeDensity } from '../../core/analyses/density';
import { computeDiagram } from '../../core/analyses/diagram';
import { prepare } from '../../core/analyses/prepare';
import type { DiagramEvent } from '../../core/analyses/records';
import type { ModelSource } from '../../core/analyses/requests';
import { densityOf } from '../../core/analyses/study-records';
import { traceSolve } from '../../core/analyses/trace-solve';
import { drawMarginal, marginalAxes } from '../../core/figure/density-plot';
import { describeFigure } from '../../core/figure/describe';
import { svgRoot } from '../../core/figure/drawing';
import { chosenBranches } from '../../core/figure/export';
import { pictureThumbnailSvg } from '../../core/figure/picture-svg';
import { plotThumbnailSvg } from '../../core/figure/plot';
import { thumbnailSvg } from '../../core/figure/svg';
import { gatherTrace } from '../../core/figure/trace';
import { tracePlot } from '../../core/figure/trace-plots';
import { findSolution } from '../../core/solve/find-solution';
import { isPlanar } from '../../core/solve/refine';
import type { DataExample } from '../protocol';
import { readData } from './data-files';
import { openingSolve, openingVary } from './example-solve';

/** A small picture does with a short search. */
const settings = { searchValues: 3, searchTries: 6 };

const mostDoubledPoints = 60;

/** Doubled cycles are dear and hardly show at this size, so a long cascade must not hold up the gallery. */
function* cutShort(events: Iterable<DiagramEvent>): Generator<DiagramEvent> {
  const [doublings, doubled] = [new Set<number | null>(), new Set<number>()];
  let count = 0;
  for (const event of events) {
    if (event.type === 'special' && event.point.type === 'PD') doublings.add(event.point.id);
    if (event.type === 'branch' && doublings.has(event.branch.origin)) doubled.add(event.branch.id);
    if (event.type === 'points' && doubled.has(event.branch) && ++count > mostDoubledPoints) return;
    yield event;
  }
}

/** The solve it opens with, or its diagram; or its first solution where that is slow: in a plane, and for fronts, pulses and waves on a graph. */
export function drawThumbnail(model: ModelSource): string {
  const solve = openingSolve(model.text);
  const plot = solve && tracePlot(gatherTrace([...traceSolve({ ...solve, model })]));
  if (plot) return plotThumbnailSvg(plot);
  const { problem, parameters } = prepare(model, undefined, []);
  if (problem.countsIndex || isPlanar(problem) || problem.truncation) {
    const view = problem.view(
      problem.sketch?.(parameters) ?? findSolution(problem, problem.guess(parameters), parameters).u,
      parameters,
    );
    if (view.kind === 'fields' && view.pictures.length > 0) return pictureThumbnailSvg(view.pictures[0]);
  }
  const vary = openingVary(model.text);
  const events = computeDiagram({ model, settings: { ...settings, vary, ...(vary && { cycles: false }) } });
  const diagram = chosenBranches({
    diagram: applyEvents(null, problem.dynamics === 'flow' ? cutShort(events) : events),
    styles: {},
  });
  return thumbnailSvg(describeFigure(diagram, {}, {}));
}

/** The last of its marginals, over the histogram. */
export function drawDensityThumbnail({ path, settings }: DataExample): string {
  const result = densityOf([...computeDensity({ data: readData({ file: { path }, kind: 'samples' }), settings })]);
  const marginal = result?.marginals.at(-1);
  if (!result || !marginal) throw new Error(`${path} gave no density.`);
  const frame = { width: 320, height: 180 };
  return svgRoot(frame, {}, [drawMarginal(marginal, marginalAxes(result, marginal, frame), frame, 'light')]);
}
