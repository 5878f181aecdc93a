import type { Expression } from '../syntax';
import type { Assignment, Declarations } from './declarations';
import { NAME, NUMBER, numberAt } from './formula';
import type { Passage } from './passage';

const WHOLE_NAME = new RegExp(`^${NAME}$`, 'u');
const LEADING_NUMBER = new RegExp(`^([-+]?)(${NUMBER})`);

export function checkedName(passage: Passage): string {
  if (WHOLE_NAME.test(passage.text)) return passage.text;
  throw passage.error(
    `Expected a name${passage.text && ` in place of "${passage.text.slice(0, 40)}"`}. A name starts with a letter, and goes on with letters, digits and _.`,
  );
}

/** Reads `a=1, b=2 c`: commas or spaces separate, and a name without a value is 0. */
export function readList(list: Passage, file: Declarations): Assignment[] {
  return Array.from(list.text.matchAll(/(?=[^ ,;])([^ ,;=]*)( *= *([^ ,;]*))?/g), (match) => {
    const [item, nameText, assignment, valueText] = match;
    const end = match.index + item.length;
    const nameInFile = list.slice(match.index, match.index + nameText.length);
    const name = checkedName(nameInFile);
    const place = nameInFile.place();
    if (assignment === undefined) return { name, place, value: numberAt(0, place) };
    if (valueText === '') throw list.error(`"${name}" has no value. Write a number after the "=".`, match.index, end);
    if (assignment.startsWith('= ')) {
      file.note(
        `${name} is read as ${valueText}, but XPP reads 0 because of the space after "=". Remove the space.`,
        place,
      );
    }
    return { name, place, value: leadingNumber(list.slice(end - valueText.length, end), file) };
  });
}

/** Where XPP wants a number it takes as much as looks like one, so that 1/2 is 1. */
export function leadingNumber(passage: Passage, file: Declarations): Expression {
  const [read = '', sign = '', digits = '0'] = LEADING_NUMBER.exec(passage.text) ?? [];
  const value = Number(sign + digits);
  if (!Number.isFinite(value)) throw passage.error('This number is too large: the largest is 1.7e308.');
  if (read !== passage.text) {
    file.note(
      `"${passage.text}" is read as ${value}, as in XPP, which takes a plain number here and no formula. Write the number out.`,
      passage.place(),
    );
  }
  return numberAt(value, passage.place(), digits);
}

/** Reads `@ name=value, …`. XPP passes over an option with spaces at its "=", or with none after the @. */
export function readOptions(line: Passage, file: Declarations): void {
  for (const match of line.text.matchAll(/(?<!\w)(\w+)( *= *)([^ ,]+)/g)) {
    const [item, written, equals, value] = match;
    const name = /^meth/i.test(written) ? 'meth' : written.toLowerCase();
    if (name === 'meth' && isDiscrete(value) && (equals !== '=' || match.index === 1)) {
      throw line.error(
        'XPP passes over this option because of its spacing, and takes the map for a flow. Write "@ meth=discrete".',
        match.index,
        match.index + item.length,
      );
    }
    file.options.set(name, value);
  }
}

export function isDiscrete(method: string | undefined): boolean {
  return /^[d0]/i.test(method ?? '');
}
