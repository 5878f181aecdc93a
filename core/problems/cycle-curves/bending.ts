// How pᵀ(Jq + F_T s) changes with a cycle and the parameters. Second derivatives are symmetric, so that is the change of
// the first derivatives along (q, s), which two evaluations give.
import { lazily } from '../../lazily';
import { CENTRAL_STEP, slope } from '../../linear/differences';
import { dot } from '../../linear/vector';
import type { Bending } from '../curves/bending';
import { combined } from '../curves/bordering';
import type { CollocationJacobian } from '../cycle/jacobian';

/** `q` holds the nodes and then s, and `end` is its value at the end of the period. */
export function bendingOfCycle(
  jacobian: CollocationJacobian,
  scales: Float64Array,
  q: Float64Array,
  end: Float64Array,
): Bending {
  const { collocation, p, size, blocks, nodes: m, width: n, slopes } = jacobian;
  const u = jacobian.u;
  const step = CENTRAL_STEP / (q.reduce((most, entry, at) => Math.max(most, Math.abs(entry) / scales[at]), 0) || 1);
  const change = new Float64Array(u.length);
  change.set(q);

  type Table = (state: Float64Array) => Float64Array;
  function differenced(table: Table, direction: Float64Array): Float64Array {
    const [behind, ahead] = [-step, step].map((shift) => table(combined(u, shift, direction)));
    const here = lazily(() => table(u));
    for (let i = 0; i < behind.length; i++)
      behind[i] = slope(behind[i], Number.isFinite(behind[i] + ahead[i]) ? 0 : here()[i], ahead[i], step);
    return behind;
  }
  /** A state is periodic and q need not be, so the last interval is evaluated with q's end in place of its start. */
  function along(table: Table): Float64Array {
    const result = differenced(table, change);
    if (end.every((entry, j) => entry === q[j])) return result;
    const wrapped = change.slice();
    wrapped.set(end);
    const last = (result.length / blocks) * (blocks - 1);
    result.set(differenced(table, wrapped).subarray(last), last);
    return result;
  }
  const ofSlopes = lazily(() => along((state) => collocation.linearise(state, p).slopes));
  const ofPeriod = lazily(() => along((state) => collocation.periodDerivative(state, p)));

  function byState(left: Float64Array): Float64Array {
    const { evolves, mesh } = collocation;
    const [bent, gradient] = [ofSlopes(), new Float64Array(u.length)];
    for (let at = 0; at < size; at++) {
      const [block, point] = [Math.floor(at / (m * n)), Math.floor(at / n) % m];
      const first = block * m * n;
      for (let j = 0, entry = at * n; j < n; j++, entry++) {
        if (!evolves[at % n]) {
          gradient[(first + (point + 1) * n + j) % size] += left[at] * bent[entry];
          continue;
        }
        const share = left[at] * mesh.widths[block] * (u[size] * bent[entry] + q[size] * slopes[entry]);
        for (let node = 0; share !== 0 && node <= m; node++)
          gradient[(first + node * n + j) % size] -= share * mesh.element.toValues[point * (m + 1) + node];
      }
    }
    gradient[size] = dot(ofPeriod(), left);
    return gradient;
  }
  const byParameter = (parameter: number): Float64Array =>
    along((state) => {
      const out = new Float64Array(size);
      collocation.parameterDerivative(state, p, parameter, out);
      return out;
    });
  return { byState, byParameter };
}
