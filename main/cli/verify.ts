// `ramify verify`.
import { applyEvents, branchOf } from '../../core/analyses/assemble';
import { computeDiagram } from '../../core/analyses/diagram';

import { prepare } from '../../core/analyses/prepare';
import type { Diagram, DiagramEvent, MarkedPoint } from '../../core/analyses/records';
import { namedNumbers, reportVerification } from '../../core/analyses/report';
import type { DiagramRequest, SavedPoint, Verification } from '../../core/analyses/requests';
import { startingSolution } from '../../core/analyses/starting-solution';
import { chooseGrids, verifyPoint } from '../../core/analyses/verify';
import { InputError } from '../../core/errors';
import { chosenBranches } from '../../core/figure/export';
import { plainNumber } from '../../core/figure/format';

import { about } from './failure';
import { showingProgress } from './follow';
import { chooseRun, findPoint, isProject, readModelFile, withProject } from './input';
import { parseGrids, parseSettings, type Options } from './options';
import { table, type Answer } from './terminal';

type Position = Pick<MarkedPoint, 'branch' | 'index'>;

interface Verified {
  /** Absent for a solution that belongs to no diagram. */
  readonly position?: Position & { readonly label?: string };
  readonly parameterNames: readonly string[];
  readonly point: SavedPoint;
  readonly verification: Verification;
}

function verifyInDiagram(
  request: DiagramRequest,
  diagram: Diagram,
  { branch, index }: Position,
  point: SavedPoint,
  grids?: number[],
): Verified {
  const special = diagram.special.find((other) => other.branch === branch && other.index === index);
  const settings = { ...request.settings, vary: diagram.header.vary };
  const verification = verifyPoint({ ...request, settings, point, special: special?.type, grids });
  return {
    position: { branch, index, label: special?.label },
    parameterNames: diagram.header.parameterNames,
    point,
    verification,
  };
}

function inProject(file: string, options: Options, grids?: number[]): Promise<Verified[]> {
  if (Object.keys(parseSettings(options)).length > 0)
    throw new InputError(
      "A saved point keeps its run's parameters and settings. Give only --point, --grids and --run.",
    );
  return withProject(file, 'write', (project) => {
    const run = chooseRun(project, options);
    const [request, diagram] = [project.request(run.id), chosenBranches(run)];
    const positions =
      options.point === undefined
        ? [...diagram.special, ...diagram.solutions]
        : [findPoint(run.id, diagram, '--point', options.point)];
    return about({ file, text: run.model.text }, () => {
      chooseGrids(prepare(run.model, request.settings.set).problem, grids);
      if (positions.length === 0)
        throw new InputError(`Run ${run.id} has no special points. Name a point to verify, as in --point 1:0.`);
      const addresses = new Map(
        positions.map(({ branch, index }) => [`${branch}:${index}`, { run: run.id, branch, index }]),
      );
      return [...addresses.values()].map((address) => {
        const verified = verifyInDiagram(request, diagram, address, project.savedPoint(address), grids);
        project.saveVerification(address, verified.verification);
        return verified;
      });
    });
  });
}

/** A point that `findPoint` has found among the events of a diagram. */
function pointAmong(events: readonly DiagramEvent[], diagram: Diagram, { branch, index }: Position): SavedPoint {
  const { header } = diagram;
  const batches = events.flatMap((event) => (event.type === 'points' && event.branch === branch ? [event.points] : []));
  const [points] = batches.filter(({ indices }) => indices.includes(index));
  const row = points.indices.indexOf(index);
  const parameters = header.parameterValues.slice();
  header.vary.forEach(
    ({ name }, k) => (parameters[header.parameterNames.indexOf(name)] = points.varied[row * header.vary.length + k]),
  );
  return { state: points.states[row], parameters, form: branchOf(diagram, branch)?.form };
}

function inModel(file: string, options: Options, grids?: number[]): Promise<Verified[]> {
  if (options.run !== undefined) throw new InputError('--run needs a project. Leave it out for a model file.');
  const request = { model: readModelFile(file), settings: parseSettings(options) };
  return about({ file, text: request.model.text }, () => {
    const { problem, parameters } = prepare(request.model, request.settings.set);
    chooseGrids(problem, grids);
    if (options.point === undefined) {
      const { u } = startingSolution(problem, parameters, { seed: request.settings.seed });
      const point = { state: u, parameters };
      return [
        { parameterNames: problem.parameterNames, point, verification: verifyPoint({ ...request, point, grids }) },
      ];
    }
    const events = [...showingProgress(computeDiagram(request))];
    const diagram = applyEvents(null, events) as Diagram;
    const position = findPoint(1, diagram, '--point', options.point);
    return [verifyInDiagram(request, diagram, position, pointAmong(events, diagram, position), grids)];
  });
}

function inWords({ position, parameterNames, point, verification }: Verified): string[] {
  const { names, grids, limit, summary } = verification;
  const name = position ? (position.label ?? `Point ${position.index} of branch ${position.branch}`) : 'The solution';
  const place = parameterNames.map((parameter, i) => `${parameter} = ${plainNumber(point.parameters[i])}`);
  const row = (heading: string, values: Float64Array | null, digits?: number): string[] => [
    heading,
    ...names.map((_, i) => (values ? plainNumber(values[i], digits) : 'not found')),
  ];
  const rows = grids.map(({ resolution, values }) => row(String(resolution), values));
  if (limit) rows.push(row('limit', limit.values), row('error', limit.errors, 2));
  return [`${name}${place.length > 0 ? ` at ${place.join(', ')}` : ''}`, ...table(['Grid', ...names], rows), summary];
}

export async function verify(file: string, options: Options): Promise<Answer> {
  const all = await (isProject(file) ? inProject : inModel)(file, options, parseGrids(options));
  const points = all.map(({ position, parameterNames, point, verification }) => ({
    ...position,
    parameters: namedNumbers(parameterNames, point.parameters),
    ...reportVerification(verification),
  }));
  return { json: { points }, text: () => all.flatMap((verified) => ['', ...inWords(verified)]).slice(1) };
}
