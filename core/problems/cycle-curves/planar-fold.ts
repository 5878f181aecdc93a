// In the plane a cycle has one multiplier, and by Liouville's formula its logarithm is T ∫ tr ∂f/∂u dt. Unlike a bordered
// system, that keeps its accuracy along a canard and beside a homoclinic orbit.
import { lazily } from '../../lazily';
import { CENTRAL_STEP, slope } from '../../linear/differences';
import { dot } from '../../linear/vector';
import type { Conditions, Evaluation, Place } from '../curves/conditions';
import type { CycleProblem } from '../cycle/cycle-problem';
import { legendre } from '../field/axes/polynomial';

export function vanishingDivergence(cycle: CycleProblem, reference: Place, scales: Float64Array): Conditions {
  const { collocation, mesh } = cycle;
  const { degree: m, toValues, points } = mesh.element;
  const gauss = points.map((place) => (4 * place * (1 - place)) / (m * legendre(m - 1, place)) ** 2);
  const weights = mesh.times.map((_, k) => mesh.widths[Math.floor(k / m)] * gauss[k % m]);
  const diagonal = (u: Float64Array, p: Float64Array, of: (a: number, b: number) => number): Float64Array => {
    const { slopes } = collocation.linearise(u, p);
    return weights.map((_, k) => of(slopes[4 * k], slopes[4 * k + 3]));
  };
  const traces = (u: Float64Array, p: Float64Array): Float64Array => diagonal(u, p, (a, b) => a + b);
  const termSize = lazily(() =>
    dot(
      weights,
      diagonal(reference.u, reference.p, (a, b) => Math.abs(a) + Math.abs(b)),
    ),
  );

  function at({ u, p }: Place): Evaluation {
    const here = traces(u, p);
    const differenced = (step: number, shifted: (shift: number) => Float64Array): Float64Array => {
      const [behind, ahead] = [shifted(-step), shifted(step)];
      return here.map((trace, k) => slope(behind[k], trace, ahead[k], step));
    };
    function gradient(): Float64Array {
      const state = new Float64Array(cycle.size);
      for (const j of [0, 1]) {
        const moved = (shift: number): Float64Array =>
          u.map((entry, index) => (index < mesh.period && index % 2 === j ? entry + shift : entry));
        differenced(CENTRAL_STEP * scales[j], (shift) => traces(moved(shift), p)).forEach((change, k) => {
          for (let node = 0, point = k % m; node <= m; node++)
            state[(2 * (k - point + node) + j) % mesh.period] += weights[k] * change * toValues[point * (m + 1) + node];
        });
      }
      return state;
    }
    return {
      values: [dot(weights, here)],
      gradients: () => [{ state: gradient(), own: [] }],
      // As second derivatives of the rates, so that the step follows the unknowns' sizes and not the parameter's.
      slopes: (parameter) => [dot(weights, traceSlopes(u, p, parameter))],
    };
  }

  function traceSlopes(u: Float64Array, p: Float64Array, parameter: number): Float64Array {
    const places = collocation.atPoints(u);
    const rates = new Float64Array(2);
    const rate = (k: number, j: number, shift: number): number => {
      const place = places.slice(2 * k, 2 * k + 2);
      place[j] += shift;
      collocation.model.parameterDerivative(place, p, parameter, rates);
      return rates[j];
    };
    const change = (k: number, j: number, step = CENTRAL_STEP * scales[j]): number =>
      slope(rate(k, j, -step), rate(k, j, 0), rate(k, j, step), step);
    return weights.map((_, k) => change(k, 0) + change(k, 1));
  }
  return { scales: [], at, termSizes: () => [termSize()] };
}
