import { applyEvents } from '../../../core/analyses/assemble';
import { computeDiagram } from '../../../core/analyses/diagram';
import { solveModel } from '../../../core/analyses/solve';

export const source = (text) => ({ text: `${text};wave speed c`.replaceAll(';', '\n'), format: 'model' as const });
export const diagramOf = (text, settings = {}) => applyEvents(null, computeDiagram({ model: source(text), settings }))!;
export const solve = (text, more = {}) => solveModel({ model: source(text), ...more });
export const speedOf = (text) => solve(text).solutions[0].values[0];

export const nagumo = (end, a = '0.1') =>
  `domain x in [-${end}, ${end}];par a = ${a};u_t = u_xx + u*(1 - u)*(u - a);at x = -${end}: u = 1;at x = ${end}: u = 0`;
export const nagumoSpeed = (a) => (1 - 2 * a) / Math.SQRT2;

/** The speed at each point of a branch, by its parameter. */
export const speedsOn = ({ header, branches: [{ points }] }) =>
  Array.from(points.varied, (value, k) => [value, points.values[k * header.valueNames.length]]);
