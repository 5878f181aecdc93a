// Single solutions and spectra as lines of text.
import { plainNumber } from '../../core/figure/format';
import type { Complex } from '../../core/linear/linearisation';
import { table } from './terminal';

export const residualLine = (residual: number): string => `Residual ${plainNumber(residual, 2)}`;

export function valueTable(names: readonly string[], values: ArrayLike<number>): string[] {
  const rows = names.map((name, index) => [name, plainNumber(values[index])]);
  return table(['', ''], rows).slice(1);
}

export function eigenvalueTable(eigenvalues: readonly (Complex & { multiplicity?: number })[]): string[] {
  const rows = eigenvalues.map(({ re, im, multiplicity }) => [
    plainNumber(re),
    plainNumber(im),
    `${multiplicity ?? ''}`,
  ]);
  return table(['Real', 'Imaginary', 'Multiplicity'], rows);
}
