import { InputError } from '../errors';
import { limits } from './limits';
import { parseModel } from './parse-model';
import type { ModelSource, ModelSyntax } from './syntax';
import { parseXpp } from './xpp/read-xpp';

/** The syntax tree of a text in either language. */
export function parseSource({ text, format }: ModelSource): ModelSyntax {
  if (text.length > limits.characters) {
    const message = `The text is longer than the limit of ${limits.characters} characters. Is this a model file?`;
    throw new InputError(message, { line: 1, column: 1, length: 0 });
  }
  return format === 'xpp' ? parseXpp(text) : parseModel(text);
}
