// Single solutions and spectra as lines of text.
import { plainNumber } from '../../core/figure/format';
import type { Complex } from '../../core/linear/linearisation';
import type { Feature } from '../../core/solve/view';
import { table } from './terminal';

export const residualLine = (residual: number): string => `Residual ${plainNumber(residual, 2)}`;

export function valueTable(names: readonly string[], values: ArrayLike<number>): string[] {
  const rows = names.map((name, index) => [name, plainNumber(values[index])]);
  return table(['', ''], rows).slice(1);
}

/** Of a cycle, whose `extras` are the period, each value's least, and each value's greatest. */
export function extremesTable(names: readonly string[], extras: Float64Array): string[] {
  const rows = names.map((name, k) => [name, ...[0, names.length].map((skip) => plainNumber(extras[1 + skip + k]))]);
  return table(['Value', 'Min', 'Max'], rows);
}

export function featureTable(features: readonly Feature[]): string[] {
  const columns = [...new Set(features.flatMap(({ names }) => names))];
  const rows = features.map(({ label, position, names, values }) => [
    label,
    position.map((coordinate) => plainNumber(coordinate, 5)).join(', '),
    ...columns.map((name) => (names.includes(name) ? plainNumber(values[names.indexOf(name)]) : '')),
  ]);
  return table(['Name', 'Position', ...columns], rows);
}

export function eigenvalueTable(eigenvalues: readonly (Complex & { multiplicity?: number })[]): string[] {
  const rows = eigenvalues.map(({ re, im, multiplicity }) => [
    plainNumber(re),
    plainNumber(im),
    `${multiplicity ?? ''}`,
  ]);
  return table(['Real', 'Imaginary', 'Multiplicity'], rows);
}
