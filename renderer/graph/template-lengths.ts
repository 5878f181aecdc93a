// The lengths of a template's edges as text, so that writing it out keeps its parameters.
import { unfoldTemplate } from '../../core/language/metric-graph/templates/unfold';
import type { Expression } from '../../core/language/syntax';

/** Exactly, and as a multiple of pi if it is one. */
export function written(value: number): string {
  const multiple = Number((value / Math.PI).toPrecision(4));
  if (value === 0 || multiple * Math.PI !== value) return String(value);
  return multiple === 1 ? 'pi' : `${multiple}*pi`;
}

function textOf(length: Expression): string {
  if (length.kind === 'binary') return `${textOf(length.left)}*(${textOf(length.right)})`;
  return length.kind === 'number' ? written(length.value) : length.kind === 'name' ? length.name : '';
}

/** None if a count is a formula, whose value only the engine knows. */
export function templateLengths(template: string, operands: readonly string[]): string[] {
  const place = { line: 1, column: 1, length: 0 };
  let isKnown = true;
  const { edges } = unfoldTemplate(
    // Each operand passes through the template as one name.
    { kind: 'graph', template, operands: operands.map((name) => ({ kind: 'name', name, place })), place },
    (operand, _, least) => {
      isKnown &&= /^\d+$/.test(textOf(operand));
      return isKnown ? Number(textOf(operand)) : least;
    },
  );
  return isKnown ? edges.map(({ length }) => textOf(length)) : [];
}
