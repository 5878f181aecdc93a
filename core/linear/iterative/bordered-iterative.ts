import { ComputationError } from '../../errors';
import type { Operator } from '../krylov/arnoldi';
import type { Solver } from '../krylov/incomplete-lu';
import type { Border } from '../linearisation';
import { multiplySparse, multiplySparseTransposed, type SparseMatrix } from '../sparse-matrix';
import { borderedMatrix } from '../sparse/bordered-matrix';
import { SparseSolver } from '../sparse/sparse-solver';
import { difference, maxNorm, norm } from '../vector';
import { checkedSolver } from './checked-solver';
import { parseLinearSolver, type LinearSolverChoice } from './choice';
import { ITERATIONS, type PreconditionedSystem } from './iterations';
import { chooseLastRow, unsplit, withLastRow } from './last-row';
import { preconditionerOf } from './preconditioners';
import { isSymmetric, scaledSystem } from './scaled-system';
import { emptyTally, type IterationTally } from './tally';

export interface IterativeOptions {
  /** The typical size of each unknown, the border's too. With them the matrix is equilibrated, and units play no part. */
  readonly scales?: Float64Array;
  /** Of the true residual, relative to the right side. */
  readonly tolerance?: number;
  /** Of one run. */
  readonly mostIterations?: number;
  /** Add to this tally, and so count over many matrices. */
  readonly tally?: IterationTally;
  /** If false, throw a ComputationError where the sparse LU would take over. */
  readonly fallback?: boolean;
}

type Settings = Omit<LinearSolverChoice, 'method'> & {
  readonly method: keyof typeof ITERATIONS;
  readonly scales?: Float64Array;
  readonly tolerance: number;
  readonly mostIterations: number;
  readonly tally: IterationTally;
};

/** A run that leaves more of the residual than this has stalled. From less, refinement may reach the tolerance. */
const STALLED = 1e-6;

/**
 * Solves with [B f; cᵀ d] by iteration; the answer is that of the given border, whichever last row the iteration uses.
 * The row should be near the null vector of [B f], as a curve's last tangent is. With no border, or several, the
 * matrix is iterated on as it stands. Once the iteration has failed, the sparse LU solves, and the tally says so.
 * The matrix and the border are kept, and must not change.
 */
export function borderedIterative(
  matrix: SparseMatrix,
  border: Border,
  choice: LinearSolverChoice = parseLinearSolver(),
  options: IterativeOptions = {},
): Solver & { readonly tally: IterationTally } {
  const size = matrix.size + border.rows.length;
  const { scales, tolerance = 1e-10, mostIterations = Math.max(600, 2 * size), tally = emptyTally() } = options;
  const { method } = choice;
  let iterative: Solver | undefined;
  let direct: Solver | undefined;

  function solve(b: Float64Array, how: 'solve' | 'solveTransposed'): void {
    tally.solves++;
    if (!direct && method !== 'lu') {
      try {
        iterative ??= scaledSolver(matrix, border, { ...choice, method, scales, tolerance, mostIterations, tally });
        return iterative[how](b);
      } catch (error) {
        if (!(error instanceof ComputationError)) throw error;
        if (options.fallback === false)
          throw new ComputationError(`The iterative solver failed, because ${error.message}. Try gmres+ilu or lu.`);
        tally.reason ??= error.message;
      }
    }
    if (method !== 'lu') tally.fallbacks++;
    direct ??= new SparseSolver(matrix).factorise(scales ?? new Float64Array(size).fill(1), border);
    direct[how](b);
  }
  return { size, tally, solve: (b) => solve(b, 'solve'), solveTransposed: (b) => solve(b, 'solveTransposed') };
}

/** A solve that throws leaves its argument as it was. */
function scaledSolver(given: SparseMatrix, givenBorder: Border, settings: Settings): Solver {
  const { split, preconditioner, scales, tolerance } = settings;
  const hasOneBorder = givenBorder.rows.length === 1;
  const needsSymmetry = preconditioner === 'gill-murray' || (split && hasOneBorder);
  if (needsSymmetry && !isSymmetric(hasOneBorder ? given : borderedMatrix(given, givenBorder)))
    throw new ComputationError(
      `${split ? 'splitting' : 'Gill-Murray'} needs a symmetric Jacobian, and this one is not`,
    );
  const { matrix, border, rowFactors, columnFactors } = scaledSystem(given, givenBorder, scales, needsSymmetry);
  const whole = borderedMatrix(matrix, border);

  function throughLastRow(): Solver {
    const tangent = columnFactors.map((factor, i) => (givenBorder.rows[0][i] * (scales?.[i] ?? 1) ** 2) / factor);
    const [column] = border.columns;
    const row = chooseLastRow(settings.lastRow, column, tangent);
    const inner = iterated(borderedMatrix(matrix, { columns: [split ? row : column], rows: [row] }), settings);
    return withLastRow(split ? unsplit(inner, column, row) : inner, border.rows[0]);
  }
  const checked = checkedSolver(whole, hasOneBorder ? throughLastRow() : iterated(whole, settings), tolerance);

  const between = (before: Float64Array, solve: Solver['solve'], after: Float64Array) => (b: Float64Array) => {
    const x = before.map((factor, i) => factor * b[i]);
    solve(x);
    b.set(after.map((factor, i) => factor * x[i]));
  };
  return {
    size: whole.size,
    solve: between(rowFactors, checked.solve, columnFactors),
    solveTransposed: between(columnFactors, checked.solveTransposed, rowFactors),
  };
}

/** Each solve is one run of the iteration, which throws if it stalls. */
function iterated(matrix: SparseMatrix, settings: Settings): Solver {
  const { method, tolerance, mostIterations, depth, tally } = settings;
  const preconditioner = preconditionerOf(matrix, settings.preconditioner);
  const apply: Operator = (x, out) => multiplySparse(matrix, x, out);
  const applyTransposed: Operator = (x, out) => multiplySparseTransposed(matrix, x, out);
  const transposed = { solve: preconditioner.solveTransposed, solveTransposed: preconditioner.solve };

  const runOn = (system: PreconditionedSystem) => (b: Float64Array) => {
    if (maxNorm(b) === 0) return;
    const { x, iterations } = ITERATIONS[method](system, b, { tolerance, mostIterations, depth });
    tally.runs++;
    tally.iterations += iterations;
    tally.longestRun = Math.max(tally.longestRun, iterations);
    const image = new Float64Array(b.length);
    system.apply(x, image);
    const left = norm(difference(b, image)) / norm(b);
    const isCapped = iterations >= mostIterations;
    if (!(left <= tolerance + (isCapped ? 0 : STALLED)))
      throw new ComputationError(
        isCapped ? `it did not converge in ${mostIterations} iterations` : 'the iteration stalled or diverged',
      );
    b.set(x);
  };
  return {
    size: matrix.size,
    solve: runOn({ apply, applyTransposed, preconditioner }),
    solveTransposed: runOn({ apply: applyTransposed, applyTransposed: apply, preconditioner: transposed }),
  };
}
