// The requests that analyses take, made from what a project holds.
import { extent } from 'd3-array';
import type { Crossing } from '../analyses/drawn';
import { type Diagram, extraNames } from '../analyses/records';
import { sliceOf } from '../analyses/report';
import type { DiagramSettings, InspectRequest, SavedPoint, SearchRequest } from '../analyses/requests';
import { InputError } from '../errors';
import type { Project } from './project';
import type { PointAddress } from './records';

export type SearchBudget = Pick<DiagramSettings, 'searchValues' | 'searchTries' | 'at'>;

/** What to follow in place of a search. */
export type Lead = Pick<SearchRequest, 'through' | 'leaving'>;

/** As it is kept in the log of searches. */
export const loggedLead = ({ through, leaving }: Lead): object => ({ through: through?.parameters, leaving });

export function pointRequest(project: Project, address: PointAddress): InspectRequest {
  const { diagram } = project.loadRun(address.run);
  const critical = diagram?.special.find(({ branch, index }) => branch === address.branch && index === address.index);
  const request = project.request(address.run);
  // An extension may have widened the range that the run began with.
  const settings = { ...request.settings, vary: diagram?.header.vary };
  const extents = diagram?.header.unknownCount === 2 ? extentsOf(diagram) : undefined;
  return { ...request, settings, point: project.savedPoint(address), critical, extents };
}

/** Over the branches that stay bounded, with the extremes of their cycles. */
function extentsOf({ header, branches }: Diagram): number[][] {
  const { valueNames } = header;
  const bounded = branches.filter(({ ends }) => !ends.includes('unbounded') && !ends.includes('undefined'));
  return valueNames.slice(0, header.unknownCount).map((name, place) => {
    const reached = bounded.flatMap(({ form, points: { values, extras = new Float64Array() } }) => {
      const names = extraNames(form, header);
      const isExtreme = (k: number): boolean => [`min ${name}`, `max ${name}`].includes(names[k % names.length]);
      return [...values.filter((_, k) => k % valueNames.length === place), ...extras.filter((_, k) => isExtreme(k))];
    });
    return extent(reached).filter((end) => end !== undefined);
  });
}

/** The point has another value of the second varied parameter than the run's ordinary branches. */
function isOffSlice(diagram: Diagram, { parameters }: SavedPoint): boolean {
  const [slice, { vary, parameterNames }] = [sliceOf(diagram), diagram.header];
  return vary.length > 1 && slice?.value !== parameters[parameterNames.indexOf(vary[1].name)];
}

/** What `changes` leaves out is as in the run. */
export function searchRequest(
  project: Project,
  run: number,
  changes: DiagramSettings,
  through?: SavedPoint,
): SearchRequest {
  const diagram = project.loadDiagramWithStates(run);
  if (!diagram?.branches.length) throw new InputError(`Run ${run} has no diagram to search. Compute one first.`);
  if (through && isOffSlice(diagram, through))
    throw new InputError(
      `This solution has a value of ${diagram.header.vary[1].name} at which run ${run} has no branches. Compute a diagram at that value.`,
    );
  const request = project.request(run);
  const { name, low, high } = diagram.header.vary[0];
  const outside = changes.at?.find((value) => !(value >= low && value <= high));
  if (outside !== undefined)
    throw new InputError(`${name} = ${outside} lies outside the range ${low} to ${high}. Extend a branch to it first.`);
  const at = [...(request.settings.at ?? []), ...(changes.at ?? [])];
  const given = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
  return { ...request, settings: { ...request.settings, search: true, ...given, at }, diagram, through };
}

/** The steps of the run's branches of steady solutions that pass the point's value of the varied parameter. */
export function crossingsAt(project: Project, address: PointAddress): Crossing[] {
  const { run } = address;
  const { diagram } = project.loadRun(run);
  if (!diagram) return [];
  const { vary, parameterNames } = diagram.header;
  const point = project.savedPoint(address);
  if (isOffSlice(diagram, point)) return [];
  const level = point.parameters[parameterNames.indexOf(vary[0].name)];
  return diagram.branches
    .filter(({ kind, form }) => !form || kind === 'steady')
    .flatMap(({ id: branch, points: { indices, varied } }) =>
      Array.from(indices).flatMap((index, row): Crossing[] => {
        const next = Math.min(row + 1, indices.length - 1);
        const [from, to] = [varied[row * vary.length], varied[next * vary.length]];
        const share = from === level ? 0 : (level - from) / (to - from);
        if (!(share >= 0 && share < 1)) return [];
        const ends = [index, share > 0 ? index + 1 : index].map((index) => project.savedPoint({ run, branch, index }));
        return [{ branch, ends, share }];
      }),
    );
}
