import type { SparsePattern } from '../linear/colouring';
import { CENTRAL_STEP, colouredJacobian, slope } from '../linear/differences';
import { matrixLinearisation } from '../linear/matrix-linearisation';
import { multiplySparse, type SparseMatrix } from '../linear/sparse-matrix';
import type { Problem } from './problem';

type Derivatives = Pick<Problem, 'linearise' | 'parameterDerivative' | 'termSizes'>;

/** A step in a parameter must change some equation by this fraction of its terms, or rounding spoils the slope. */
const NOTICEABLE = 1e-8;
const MOST_ENLARGEMENTS = 8;

/** What a problem that gives only its residual, and the pattern of its Jacobian, needs in order to be continued. */
export function derivativesByDifferences(
  problem: Pick<Problem, 'residual' | 'scales'>,
  pattern: SparsePattern,
  mass?: Float64Array | SparseMatrix,
): Derivatives {
  function residual(u: Float64Array, p: Float64Array): Float64Array {
    const out = new Float64Array(pattern.size);
    problem.residual(u, p, out);
    return out;
  }

  function jacobian(u: Float64Array, p: Float64Array, kind: 'forward' | 'central'): SparseMatrix {
    const at = { u, value: residual(u, p), scales: problem.scales(u.subarray(0, pattern.size), p) };
    return colouredJacobian((moved, out) => problem.residual(moved, p, out), pattern, at, kind);
  }

  /** The terms cannot be seen, so they are taken to be those of the linearisation: each J_ij u_j, and F − J u. */
  function termSizes(u: Float64Array, p: Float64Array, out: Float64Array): void {
    const matrix = jacobian(u, p, 'forward');
    const linear = new Float64Array(pattern.size);
    multiplySparse(matrix, u, linear);
    multiplySparse({ ...matrix, values: matrix.values.map(Math.abs) }, u.map(Math.abs), out);
    residual(u, p).forEach((value, i) => (out[i] += Math.abs(value - linear[i])));
  }

  /** A parameter has no scale, and may be passing through zero, so the step grows until it is noticed. */
  function parameterDerivative(u: Float64Array, p: Float64Array, parameter: number, out: Float64Array): void {
    const here = residual(u, p);
    const sizes = new Float64Array(pattern.size);
    termSizes(u, p, sizes);
    const isNoticed = (value: number, i: number): boolean => !(Math.abs(value - here[i]) <= NOTICEABLE * sizes[i]);
    let step = CENTRAL_STEP * (Math.abs(p[parameter]) || 1e-6);
    for (let enlargements = 0; ; enlargements++, step *= 100) {
      const [behind, ahead] = [-step, step].map((change) =>
        residual(
          u,
          p.map((value, k) => (k === parameter ? value + change : value)),
        ),
      );
      if (enlargements < MOST_ENLARGEMENTS && !behind.some(isNoticed) && !ahead.some(isNoticed)) continue;
      return here.forEach((value, i) => (out[i] = slope(behind[i], value, ahead[i], step)));
    }
  }

  return { linearise: (u, p) => matrixLinearisation(jacobian(u, p, 'central'), mass), parameterDerivative, termSizes };
}
