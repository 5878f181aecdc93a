import { InputError, type Place } from '../errors';
import type { Declarations } from './declarations';
import type { Graph, Node } from './graph';
import type { Lowering } from './lower';
import type { Model, Parameter } from './model';
import { removeSingularities } from './singularities/remove';
import { evaluate, findInputs } from './walk';

export function finite(value: number, what: string, place: Place): number {
  if (Number.isFinite(value)) return value;
  throw new InputError(`${what} is ${value}, not a finite number. Check the values that go into it.`, place);
}

/** Works out the values and ranges of the parameters, which may be declared from one another. */
export function readParameters(
  graph: Graph,
  model: Declarations,
  lowering: Lowering,
): Pick<Model, 'parameters' | 'parameterValues'> {
  const declared = model.parameters;
  // Three formulas a parameter: its value and the ends of its range.
  const written = declared.flatMap(({ value, range }) => [value, ...(range ?? [value, value])]);
  const formulas = removeSingularities(
    graph,
    written.map((expression) => lowering.lower(expression)),
  );
  const valueFormulas = declared.map((_, index) => formulas[3 * index]);
  findInputs(formulas, ({ kind }) => kind === 'u').forEach((unknown, position) => {
    if (!unknown) return;
    const { name, place } = declared[Math.floor(position / 3)];
    const culprit = model.unknowns.at(unknown.value)?.name;
    const cause = `The parameter "${name}" depends on ${culprit ? `the unknown "${culprit}"` : 'a field or a coordinate'}.`;
    throw new InputError(`${cause} Write "let ${name} = …" instead.`, place);
  });

  const parameterValues = (overrides: ReadonlyMap<number, number>): Float64Array => {
    const meaning = (index: number): Node => {
      const override = overrides.get(index);
      return override === undefined ? valueFormulas[index] : graph.constant(override);
    };
    const values = evaluate(
      graph,
      declared.map((_, index) => meaning(index)),
      (input) => meaning(input.value),
    );
    return Float64Array.from(declared, ({ name, place }, i) => finite(values[i], `The parameter "${name}"`, place));
  };
  const p = parameterValues(new Map());

  const values = evaluate(graph, formulas, (input) => valueFormulas[input.value]);
  const parameters = declared.map(({ name, range }, index): Parameter => {
    if (!range) return { name, value: p[index] };
    const [low, high] = range.map(({ place }, end) =>
      finite(values[3 * index + 1 + end], 'This end of the range', place),
    );
    if (low < high) return { name, value: p[index], range: [low, high] };
    const fault = low === high ? 'is empty. Give two different ends.' : `is reversed. Write [${high}, ${low}].`;
    throw new InputError(`The range of "${name}" ${fault}`, range[0].place);
  });

  return { parameters, parameterValues };
}
