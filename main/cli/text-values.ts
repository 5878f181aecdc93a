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
