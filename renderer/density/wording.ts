import type { DensityData, DensityRequest, Exponents } from '../../core/analyses/density-records';
import type { Failure } from '../../core/errors';
import { counted } from '../common/numbers';

export const describeData = (data: DensityData): string =>
  data.kind === 'samples'
    ? `${counted(data.columns[0]?.length ?? 0, 'sample')} of ${data.names.join(', ')}`
    : `${counted(data.moments.length, 'moment')} in ${counted(data.names.length, 'dimension')}`;

export const describeRequest = ({ data, settings: { order } }: DensityRequest): string =>
  order === undefined ? describeData(data) : `${describeData(data)}, to order ${order}`;

/** With its place, and without the command line's options. */
export function faultInWords({ message, place }: Failure): string {
  const words = message
    .replace(' with --columns', '')
    .replace('Give --decimal point or --decimal comma', 'Choose the decimal mark under Advanced');
  return place ? `Line ${place.line}: ${words}` : words;
}

/** As they are typed: "4 0; 0 4". */
export const writeConstraints = (constraints: readonly Exponents[] = []): string =>
  constraints.map((exponents) => exponents.join(' ')).join('; ');

/** Null unless each has a whole exponent for every coordinate. */
export function readConstraints(text: string, dimension: number): Exponents[] | null {
  const typed = text.split(';').filter((part) => part.trim());
  const constraints = typed.map((part) => part.trim().split(/[\s,]+/));
  const isSound = constraints.every((words) => words.length === dimension && words.every((word) => /^\d+$/.test(word)));
  return isSound ? constraints.map((words) => words.map(Number)) : null;
}
