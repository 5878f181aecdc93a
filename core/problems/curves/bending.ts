// How pᵀJq changes with the state and the parameters, for one vector q and any p.
import { lazily } from '../../lazily';
import { CENTRAL_STEP, slope } from '../../linear/differences';
import { dot } from '../../linear/vector';
import type { Problem } from '../../solve/problem';
import { combined } from './bordering';
import type { Place } from './conditions';

/** An exact gradient takes a second derivative for each unknown. For more, two Jacobians give it to eight digits. */
const MOST_EXACT = 40;

export interface Bending {
  /** pᵀ F_uu[q, ·]. */
  byState(p: Float64Array): Float64Array;
  /** F_uλ q, where λ is this parameter. */
  byParameter(parameter: number): Float64Array;
}

export function bendingAlong(base: Problem, { u, p }: Place, scales: Float64Array, q: Float64Array): Bending {
  const n = base.size;
  const length = q.reduce((most, entry, i) => Math.max(most, Math.abs(entry) / Math.max(scales[i], Math.abs(u[i]))), 0);
  // The large constant entries of a differential operator cancel in the difference, and ask for a longer step.
  const step = (base.grid ? 1e-4 : CENTRAL_STEP) / (length || 1);
  const states = [-step, 0, step].map((shift) => combined(u, shift, q));
  const differenced = (evaluate: (side: number, out: Float64Array) => void): Float64Array => {
    const at = (side: number): Float64Array => {
      const out = new Float64Array(n);
      evaluate(side, out);
      return out;
    };
    const [behind, ahead, here] = [at(0), at(2), lazily(() => at(1))];
    return behind.map((entry, i) => slope(entry, Number.isFinite(entry + ahead[i]) ? 0 : here()[i], ahead[i], step));
  };
  const jacobians = states.map((state) => lazily(() => base.linearise(state, p)));
  const columns = lazily(() =>
    Array.from(u, (_, j) => {
      const column = new Float64Array(n);
      base.secondDerivative?.(u, p, q, new Float64Array(n).fill(1, j, j + 1), column);
      return column;
    }),
  );
  return {
    byState: (left) =>
      base.secondDerivative && n <= MOST_EXACT
        ? Float64Array.from(columns(), (column) => dot(left, column))
        : differenced((side, out) => jacobians[side]().applyTransposed(left, out)),
    byParameter: (parameter) => differenced((side, out) => base.parameterDerivative(states[side], p, parameter, out)),
  };
}
