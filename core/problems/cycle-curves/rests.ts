// Where a long cycle all but rests, time can be added or taken away by the mesh alone: the nodes keep their values.
import { maxNorm } from '../../linear/vector';
import type { Place } from '../curves/conditions';
import { joined } from '../curves/curve-problem';
import type { CycleProblem } from '../cycle/cycle-problem';
import type { Mesh } from '../cycle/mesh';
import { lingering } from './lingering';

/** The cycle rests where it is slower than its pace by so many factors of e. */
export const RESTING_DEPTH = 4;

/** Some intervals of the mesh, in order. */
type Rest = readonly number[];

export const shareOf = ({ widths }: Mesh, rest: Rest): number => rest.reduce((sum, i) => sum + widths[i], 0);

/** The slowest part of each of the `count` deepest slow stretches, in their order along the cycle. */
export function restsOf(mesh: Mesh, u: Float64Array, count: number): Rest[] {
  const { pace, speeds } = lingering(mesh, u);
  const { intervals, element } = mesh;
  const fastest = mesh.widths.map((_, i) => maxNorm(speeds.subarray(i * element.degree, (i + 1) * element.degree)));
  const first = fastest.indexOf(maxNorm(fastest));
  const stretches: number[][] = [[]];
  for (let k = 0; k < intervals; k++) {
    const i = (first + k) % intervals;
    if (count === 1 || fastest[i] < pace) stretches[stretches.length - 1].push(i);
    else stretches.push([]);
  }
  const least = (stretch: Rest): number => Math.min(...stretch.map((i) => fastest[i]));
  const deepest = [...stretches].sort((a, b) => least(a) - least(b) || 0).slice(0, count);
  return stretches
    .filter((stretch) => stretch.length > 0 && deepest.includes(stretch))
    .map((stretch) => {
      const slow = Math.max(pace * Math.exp(-RESTING_DEPTH), least(stretch));
      return stretch.filter((i) => fastest[i] <= slow);
    });
}

export function depthsOf(mesh: Mesh, u: Float64Array, rests: readonly Rest[]): number[] {
  const { pace, speeds } = lingering(mesh, u);
  const { degree } = mesh.element;
  const least = (i: number): number => Math.min(...speeds.subarray(i * degree, (i + 1) * degree));
  return rests.map((rest) => Math.log(pace / Math.min(...rest.map(least))));
}

/** The affine map that lengthens each rest by its factor. */
export function stretching(
  mesh: Mesh,
  rests: readonly Rest[],
  factors: readonly number[],
): (u: Float64Array) => Float64Array {
  const widths = mesh.widths.slice();
  rests.forEach((rest, k) => rest.forEach((i) => (widths[i] *= factors[k])));
  const growth = widths.reduce((sum, width) => sum + width);
  const starts = new Float64Array(mesh.intervals);
  for (let i = 1; i < starts.length; i++) starts[i] = starts[i - 1] + widths[i - 1] / growth;
  return (u) => {
    const moved = u.slice(0, mesh.size);
    moved[mesh.period] *= growth;
    moved.set(starts, mesh.period + 1);
    return moved;
  };
}

/** How a growth of the period divides among the rests: the flights between them keep their shapes, and only shift. */
export function sharesOfGrowth(
  cycle: CycleProblem,
  { u, p }: Place,
  parameter: number,
  rests: readonly Rest[],
): number[] {
  if (rests.length === 1) return [1];
  const { mesh, size, sizes } = cycle;
  const [column, row, change] = [size, size + 1, size + 1].map((length) => new Float64Array(length));
  cycle.parameterDerivative(u, p, parameter, column);
  row[mesh.period] = 1 / cycle.period(u);
  change[size] = 1;
  cycle
    .linearise(u, p)
    .factorise(joined(cycle.scales(u), [1]), { columns: [column], rows: [row] })
    .solve(change);

  const slopes = mesh.slopes(u);
  const [n, height] = [mesh.unknowns, mesh.period / mesh.intervals];
  // Each is how the time of the flight after a rest changes with the period, counted from the first rest's start.
  const origin = mesh.starts[rests[0][0]];
  const delays = rests.map((rest, k) => {
    let [delay, total] = [0, 0];
    const next = rests[(k + 1) % rests.length][0] * height;
    for (let at = rest[rest.length - 1] * height; at !== next; at = (at + 1) % mesh.period) {
      const weight = (cycle.weights[at] * slopes[at]) / sizes[at % n] ** 2;
      delay += weight * (slopes[at] * ((mesh.times[Math.floor(at / n)] - origin + 1) % 1) - change[at]);
      total += weight * slopes[at];
    }
    return delay / total;
  });
  return delays.map((delay, k) => delay - (delays[k - 1] ?? delays[delays.length - 1] - 1));
}
