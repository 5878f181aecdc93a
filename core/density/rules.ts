// Quadrature rules on [−1, 1].
import { denseMatrix } from '../linear/dense-matrix';
import { tridiagonalEigenvalues } from '../linear/tridiagonal-qr';
import { addScaled, dot, norm, scale } from '../linear/vector';

export interface Rule {
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

export const pointsAtLevel = (level: number): number => (level <= 1 ? level : 2 ** (level - 1) + 1);

const clenshawCurtisRules: Rule[] = [];

/** Each level's points begin with those of the level before. */
export function clenshawCurtis(level: number): Rule {
  if (level === 1) return { points: Float64Array.of(0), weights: Float64Array.of(2) };
  return (clenshawCurtisRules[level] ??= nestedRule(2 ** (level - 1)));
}

function nestedRule(m: number): Rule {
  const indices = [m / 2, 0, m];
  for (let gap = m / 4; gap >= 1; gap /= 2) for (let k = gap; k < m; k += 2 * gap) indices.push(k);
  const cosines = Float64Array.from({ length: m }, (_, k) => Math.cos((2 * Math.PI * k) / m));
  const weights = Float64Array.from({ length: m / 2 + 1 }, (_, k) => {
    let sum = 0;
    for (let j = m / 2; j >= 1; j--) sum += ((j === m / 2 ? 1 : 2) * cosines[(j * k) & (m - 1)]) / (4 * j * j - 1);
    return ((k === 0 ? 1 : 2) / m) * (1 - sum);
  });
  return {
    // cos(π k / m), written so that the points are symmetric to the last bit.
    points: Float64Array.from(indices, (k) => Math.sin((Math.PI * (m / 2 - k)) / m)),
    weights: Float64Array.from(indices, (k) => weights[Math.min(k, m - k)]),
  };
}

export function trapezoid(count: number): Rule {
  const points = Float64Array.from({ length: count }, (_, k) => (2 * k) / (count - 1) - 1);
  return { points, weights: points.map((x) => (Math.abs(x) === 1 ? 1 : 2) / (count - 1)) };
}

/** A positive function on [−1, 1]. */
export type Shape = (x: number) => number;

/**
 * The rule that is exact for `shape` times any polynomial of degree below 2 · count, and so has its points where the
 * shape has its mass. Stieltjes's procedure gives the recurrence of the orthogonal polynomials.
 */
export function gaussRule(shape: Shape, count: number): Rule {
  const fine = clenshawCurtis(count > 200 ? 13 : 11);
  let current = fine.points.map((x, q) => Math.sqrt(shape(x) * fine.weights[q]));
  const mass = dot(current, current);
  scale(current, 1 / Math.sqrt(mass));
  let previous = new Float64Array(current.length);
  const [centres, couplings] = [[] as number[], [0]];
  const jacobi = denseMatrix(count, count);
  for (let k = 0; k < count; k++) {
    const next = current.map((value, q) => value * fine.points[q] - couplings[k] * previous[q]);
    centres.push(dot(next, current));
    couplings.push(norm(addScaled(next, -centres[k], current)));
    scale(next, 1 / couplings[k + 1]);
    [previous, current] = [current, next];
    jacobi.data[k * count + k] = centres[k];
    if (k > 0) jacobi.data[k * count + k - 1] = couplings[k];
  }
  const points = Float64Array.from(tridiagonalEigenvalues(jacobi), ({ re }) => re).sort();
  const weights = points.map((x) => {
    let [before, value, squares] = [0, 1, 0];
    for (let k = 0; k < count; k++) {
      squares += value * value;
      [before, value] = [value, ((x - centres[k]) * value - couplings[k] * before) / couplings[k + 1]];
    }
    return mass / squares / shape(x);
  });
  return { points, weights };
}
