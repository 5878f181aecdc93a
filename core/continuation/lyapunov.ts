import { lyapunovCoefficient } from '../solve/lyapunov';
import type { Arc } from './arc';
import type { Criticality } from './kinds';
import type { Point } from './point';

/** Whether the cycles born at a simple Hopf point are stable within the centre manifold. */
export function hopfCriticality(
  { curve, metric }: Arc,
  { x, jacobian }: Point,
  omega: number,
): { criticality: Criticality; lyapunov: number } | undefined {
  const scales = curve.state(metric.scales);
  const found = lyapunovCoefficient(curve.problem, x, curve.parametersAt(x), jacobian.state, scales, omega);
  if (!found) return undefined;
  if (Math.abs(found.value) <= 1e-10 * found.size) return { criticality: 'degenerate', lyapunov: 0 };
  return { criticality: found.value < 0 ? 'supercritical' : 'subcritical', lyapunov: found.value };
}
