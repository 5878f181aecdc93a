// The test problems of Watson, Billups and Morgan (1985) and of Irani et al. (1991), typed as models.
import { expect } from 'vitest';
import { solveModel } from '../../../core/analyses/solve';
import { source } from '../models';

export const trackers = ['ode', 'normal-flow', 'augmented'];

const upTo = (n) => Array.from({ length: n }, (_, i) => i + 1);
const names = (n) => upTo(n).map((k) => `x${k}`);
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const withSum = (n, equations) => [`var ${names(n)}`, `let S = ${names(n).join(' + ')}`, ...equations].join(';');

export const brown = (n) =>
  withSum(
    n,
    upTo(n).map((k) => (k === 1 ? `${names(n).join('*')} = 1` : `x${k} + S = ${n + 1}`)),
  );
export const exponential = (n) =>
  withSum(
    n,
    upTo(n).map((k) => `x${k} = exp(cos(${k}*S))`),
  );

export function turning(n, a) {
  const equation = (i) => {
    const F = `atan(sin(x${i}*${i % 100})) - (${names(n)
      .slice(Math.max(0, i - 2), i + 1)
      .join(' + ')})/20`;
    return `(1 - 0.8*t)*(x${i} - ${a}) + 0.8*t*(${F}) = 0; init x${i} = ${a}`;
  };
  return [`par t = 0; var ${names(n)}`, ...upTo(n).map(equation)].join(';');
}

export function follow(text, settings = {}) {
  const { solutions, homotopy, warnings } = solveModel({ model: source(text), method: 'homotopy', ...settings });
  return { ...homotopy, x: [...solutions[0].values], warnings };
}

const brownLengths = [2.7114, 3.7199, 4.4861, 5.1259, 5.6855, 6.1886, 6.6491, 7.0762, 7.4761, 7.8533];
/** From the explicit curve λ = S / Σ exp(cos kS), for n = 2 to 10. */
const explicit = {
  lengths: [1.6199, 5.1125, 6.5195, 14.8282, 17.2603, 24.4338, 48.7126, 63.0356, 87.5039],
  sums: [1.47502078, 3.33395147, 3.66914641, 5.19287771, 5.47476193, 6.81043371, 9.02160189, 10.0085908, 11.40715623],
  turns: [0, 4, 4, 10, 12, 18, 24, 34, 48],
};

export function checkBrown(n, settings) {
  const { x, arcLength, turningPoints, failures } = follow(brown(n), settings);
  expect([failures, turningPoints]).toEqual([[], []]);
  expect(Math.max(...x.map((value) => Math.abs(value - 1)))).toBeLessThan(1e-8);
  expect(Math.abs(arcLength - brownLengths[n / 5 - 1])).toBeLessThan(1e-4);
}

export function checkExponential(n, settings) {
  const { x, arcLength, turningPoints, failures } = follow(exponential(n), settings);
  expect(failures).toEqual([]);
  expect(Math.abs(total(x) - explicit.sums[n - 2])).toBeLessThan(1e-8);
  x.forEach((value, i) => expect(value).toBeCloseTo(Math.exp(Math.cos((i + 1) * total(x))), 9));
  expect(Math.abs(arcLength - explicit.lengths[n - 2])).toBeLessThan(1e-4);
  expect(turningPoints).toHaveLength(explicit.turns[n - 2]);
  const lambdaAt = (S) => S / total(upTo(n).map((k) => Math.exp(Math.cos(k * S))));
  for (const { lambda, values } of turningPoints) {
    const S = total(values);
    expect(lambda).toBeCloseTo(lambdaAt(S), 9);
    expect((lambdaAt(S + 1e-6) - lambdaAt(S - 1e-6)) / 2e-6).toBeCloseTo(0, 5);
  }
}

export function checkTurning(settings) {
  const result = follow(turning(20, 5), { homotopy: 't', ...settings });
  const { x, arcLength, turningPoints, failures } = result;
  expect(failures).toEqual([]);
  [6.56284285, 5.05470962, 110.09803768].forEach((value, k) =>
    expect(Math.abs([x[0], x[19], total(x)][k] - value)).toBeLessThan(1e-8),
  );
  expect(arcLength).toBeCloseTo(7.851269, 4);
  expect(turningPoints).toHaveLength(12);
  expect([0, 10, 11].map((k) => turningPoints[k].lambda)).toEqual(
    [0.130907, 0.887007, 0.405108].map((value) => expect.closeTo(value, 5)),
  );
  return result;
}
