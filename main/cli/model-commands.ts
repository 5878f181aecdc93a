// `ramify check`, and what the commands about a model at fixed parameters share.
import { defaultVariation, prepareAny } from '../../core/analyses/prepare';
import type { ModelRequest } from '../../core/analyses/requests';
import { plainNumber } from '../../core/figure/format';
import type { GraphShape } from '../../core/language/metric-graph/shape';
import { counted } from '../../core/language/wording';
import { about } from './failure';
import { readModelOrProject } from './input';
import { overriding, parseAssignments, parseSeed, type Options } from './options';
import { section, table, warningSection, type Answer } from './terminal';

export async function withModel(
  file: string,
  options: Options,
  use: (request: ModelRequest) => Answer | Promise<Answer>,
): Promise<Answer> {
  const { model, set } = await readModelOrProject(file);
  const request = { model, set: overriding(set, parseAssignments(options)), seed: parseSeed(options) };
  return about({ file, text: model.text }, () => use(request));
}

const dynamicsInWords = { flow: 'differential equations', map: 'a map', none: 'algebraic equations' };

function describeGraph({ vertices, edges }: GraphShape): string {
  const total = plainNumber(edges.reduce((sum, { length }) => sum + length, 0));
  const corners = vertices.length === 1 ? '1 vertex' : `${vertices.length} vertices`;
  return `${corners} and ${counted(edges.length, 'edge')}, of total length ${total}`;
}

export function check(file: string, options: Options): Promise<Answer> {
  return withModel(file, options, (request) => {
    const { model, problem, parameters: values, warnings } = prepareAny(request.model, request.set);
    const { title = null, unknowns, measures, dynamics } = model;
    const parameters = model.parameters.map((own, index) => ({ ...own, value: values[index] }));
    const vary = defaultVariation(model);
    const rows = parameters.map(({ name, value, range }) => {
      const ends = (name === vary?.name ? vary.range : range)?.map((end) => plainNumber(end));
      return [
        name,
        plainNumber(value),
        ends?.join(' to ') ?? '',
        ends && name === vary?.name ? 'varied by default' : '',
      ];
    });
    const grid = problem.grid?.resolution;
    const graph = model.kind === 'graph' ? model.shape(values) : undefined;
    const kind =
      grid === undefined ? `${dynamicsInWords[dynamics]} in` : `partial differential equations on grid ${grid}, with`;
    return {
      json: { title, dynamics, unknowns, size: problem.size, grid, graph, parameters, measures, vary, warnings },
      text: () => [
        `${title ?? file}: ${kind} ${counted(problem.size, 'unknown')}`,
        ...section('Graph', graph ? [`  ${describeGraph(graph)}`] : []),
        ...section('Unknowns', [`  ${unknowns.join(', ')}`]),
        ...section('Parameters', table(['Name', 'Value', 'Range', ''], rows)),
        ...section('Measures', measures.length > 0 ? [`  ${measures.join(', ')}`] : []),
        ...warningSection(warnings),
      ],
    };
  });
}
