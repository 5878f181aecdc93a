import { InputError } from '../errors';
import { readModel } from './read-model';

/** The value of a constant expression, by the model language's own reader; NaN if it is anything else. */
export function constantValue(expression: string): number {
  if (/[\n\r#=]/.test(expression)) return NaN;
  try {
    const [{ value, range }] = readModel({ format: 'model', text: `par given = ${expression}\nu' = u` }).parameters;
    return range ? NaN : value;
  } catch (error) {
    if (error instanceof InputError) return NaN;
    throw error;
  }
}
