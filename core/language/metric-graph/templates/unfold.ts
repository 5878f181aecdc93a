// Turns a `graph` statement into vertices and edges.
import { InputError } from '../../../errors';
import type { StatementOf } from '../../declarations';
import { limits } from '../../limits';
import type { Expression } from '../../syntax';
import { closest } from '../../wording';
import { operandsOf, templates } from './catalogue';
import type { Point, Template } from './template';

function templateNamed({ template: name, place }: StatementOf<'graph'>): Template {
  const template = templates.get(name);
  if (template) return template;
  const guess = closest(name, templates.keys());
  const mend = guess ? `Did you mean "${guess}"?` : `The templates are ${[...templates.keys()].join(', ')}.`;
  throw new InputError(`There is no graph template "${name}". ${mend}`, place);
}

export function unfoldTemplate(
  statement: StatementOf<'graph'>,
  count: (expression: Expression, what: string, least: number) => number,
): { positions: readonly Point[]; edges: { from: number; to: number; length: Expression }[] } {
  const template = templateNamed(statement);
  const { operands, place } = statement;
  const names = operandsOf(template);
  const usage = `Write ${statement.template}(${names.join(', ')}); the lengths may be left out.`;
  if (operands.length > names.length)
    throw new InputError(`This is one operand too many. ${usage}`, operands[names.length].place);
  const counts = template.counts.map(({ name, least, otherwise }, i) => {
    if (i < operands.length) return count(operands[i], `The count "${name}"`, least);
    if (otherwise !== undefined) return otherwise;
    throw new InputError(`The count "${name}" is missing. ${usage}`, place);
  });
  if ((template.size?.(...counts) ?? 0) > limits.edges)
    throw new InputError(`A graph may have at most ${limits.edges} edges, and this has more. Lower its counts.`, place);

  const number = (value: number): Expression => ({ kind: 'number', value, digits: String(value), place });
  const lengths: Expression[] = [];
  for (const otherwise of Object.values(template.lengths))
    lengths.push(operands.at(counts.length + lengths.length) ?? (otherwise ? number(otherwise) : lengths[0]));
  const { positions, links } = template.sketch(...counts);
  return {
    positions,
    edges: links.map(([from, to, kind = 0, factor]) => {
      const unit = lengths[kind];
      if (factor === undefined) return { from, to, length: unit };
      return {
        from,
        to,
        length: { kind: 'binary', operator: '*', left: number(factor), right: unit, place: unit.place },
      };
    }),
  };
}
