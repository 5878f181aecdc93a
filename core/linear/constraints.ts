import { ComputationError } from '../errors';
import { selectEntries, type DenseMatrix } from './dense-matrix';

/** An entry this small beside the terms that it was summed from is rounding error. */
const CANCELLED = 64 * Number.EPSILON;

/** The dynamics x' = A x that remain when the algebraic equations are used up. */
export interface Reduction {
  readonly matrix: DenseMatrix;
  /** The size of each entry's terms before they cancelled. */
  readonly termSizes: DenseMatrix;
  /** The largest ratio of an entry to the pivot of its row: large if the algebraic block is nearly singular. */
  readonly growth: number;
}

interface Pivot {
  readonly row: number;
  readonly column: number;
  /** Relative to the largest entry of its row. */
  readonly quality: number;
}

/**
 * Removes the infinite eigenvalues of a scaled pencil whose mass is 1 at the `differential` indices and 0 at the
 * `algebraic` ones. A regular algebraic block leaves its Schur complement. Beyond index one, an equation binds the
 * differential unknowns alone: it removes one of them, and its time derivative is a new algebraic equation.
 */
export function eliminateConstraints(
  jacobian: DenseMatrix,
  differential: readonly number[],
  algebraic: readonly number[],
): Reduction {
  const n = jacobian.rows;
  const a = jacobian.data.slice();
  const sizes = a.map(Math.abs);
  const states = [...differential];
  const constraints = [...algebraic];
  const multipliers = [...algebraic];
  let growth = 1;

  function addRow(target: number, factor: number, source: number): void {
    if (factor === 0) return;
    for (let j = 0; j < n; j++) {
      const entry = target * n + j;
      const term = factor * a[source * n + j];
      a[entry] += term;
      // Inherited sizes are not summed: that bound grows exponentially, and the errors do not.
      sizes[entry] = Math.max(sizes[entry] + Math.abs(term), Math.abs(factor) * sizes[source * n + j]);
    }
  }

  function isSignificant(row: number, column: number): boolean {
    return Math.abs(a[row * n + column]) > CANCELLED * sizes[row * n + column];
  }

  function findPivot(columns: readonly number[]): Pivot | undefined {
    let best: Pivot | undefined;
    for (const row of constraints) {
      let largest = 0;
      for (let j = 0; j < n; j++) largest = Math.max(largest, Math.abs(a[row * n + j]));
      for (const column of columns) {
        const quality = Math.abs(a[row * n + column]) / largest;
        if (quality > (best?.quality ?? CANCELLED) && isSignificant(row, column)) best = { row, column, quality };
      }
    }
    return best;
  }

  function substitute({ row, column, quality }: Pivot): void {
    growth = Math.max(growth, 1 / quality);
    remove(constraints, row);
    for (const target of [...states, ...constraints]) {
      if (isSignificant(target, column)) addRow(target, -a[target * n + column] / a[row * n + column], row);
      a[target * n + column] = 0;
    }
  }

  function differentiate({ row, column }: Pivot): void {
    remove(states, column);
    for (const i of states) if (isSignificant(row, i)) addRow(column, a[row * n + i] / a[row * n + column], i);
    for (const j of multipliers) a[row * n + j] = 0;
    constraints.push(column);
  }

  function couples(rows: readonly number[], columns: readonly number[]): boolean {
    return rows.some((row) => columns.some((column) => isSignificant(row, column)));
  }

  // Once the coupling runs one way only, the equations that are left cannot move an eigenvalue.
  while (couples(constraints, states) && couples(states, multipliers)) {
    const regular = findPivot(multipliers);
    const pivot = regular ?? findPivot(states);
    if (!pivot) {
      throw new ComputationError(
        'The algebraic equations depend on each other here, so stability is undefined. Remove a redundant one.',
      );
    }
    if (regular) remove(multipliers, pivot.column);
    else differentiate(pivot);
    substitute(pivot);
  }
  return {
    matrix: selectEntries({ ...jacobian, data: a }, states, states),
    termSizes: selectEntries({ ...jacobian, data: sizes }, states, states),
    growth,
  };
}

function remove(indices: number[], index: number): void {
  indices.splice(indices.indexOf(index), 1);
}
