import { applyEvents } from '../../core/analyses/assemble';
import { computeDiagram } from '../../core/analyses/diagram';

export const ring = 'domain x in [0, 2*pi] periodic';
export const modelOf = (...lines: string[]) => ({ text: lines.join('\n'), format: 'model' as const });

/** A λ-ω system. Its wave train of wavenumber 1 has the amplitude √(μ − 1) and the speed 3 − β (μ − 1). */
export const lambdaOmega = (beta: number, ...lines: string[]) =>
  modelOf(
    `par mu = 2 in [0.5, 3], beta = ${beta}`,
    ring,
    'wave speed c',
    'let square = u^2 + v^2',
    'u_t = u_xx + (mu - square)*u - (3 - beta*square)*v',
    'v_t = v_xx + (mu - square)*v + (3 - beta*square)*u',
    'measure amplitude = max(u), period = 2*pi/(1 + c)',
    ...lines,
  );

export const diagramOf = (model, settings = {}, start?) =>
  applyEvents(null, [...computeDiagram({ model, settings: { search: false, ...settings }, start })])!;
