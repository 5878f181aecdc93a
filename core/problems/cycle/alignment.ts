// Shifts an orbit in time until it lies beside another.
import type { Mesh } from './mesh';

const MOST_SHIFTS = 6;

export interface Target {
  readonly mesh: Mesh;
  readonly reference: Float64Array;
  readonly sizes: Float64Array;
  /** The phase condition, and its change as u is shifted. The reference may be far smaller than u. */
  phase(u: Float64Array): number;
  phaseSlope(u: Float64Array): number;
}

/** The times at which u passes nearest to the place where the reference is fastest, less the time that that is at. */
function passes({ mesh, reference, sizes }: Target, from: Mesh, u: Float64Array): number[] {
  const n = mesh.unknowns;
  const slopes = mesh.slopes(reference);
  const length = (entry: (j: number) => number): number =>
    sizes.reduce((sum, size, j) => sum + (entry(j) / size) ** 2, 0);
  const speeds = mesh.times.map((_, k) => length((j) => slopes[k * n + j]));
  const anchor = speeds.reduce((best, speed, k) => (speed > speeds[best] ? k : best), 0);
  const distances = from.times.map((_, k) => length((j) => u[k * n + j] - reference[anchor * n + j]));
  const count = distances.length;
  return [...distances.keys()]
    .filter((k) => distances[k] < distances[(k + 1) % count] && distances[k] <= distances[(k + count - 1) % count])
    .sort((a, b) => distances[a] - distances[b])
    .slice(0, MOST_SHIFTS)
    .map((k) => from.times[k] - mesh.times[anchor]);
}

/** u on the target's mesh, at each shift that meets its phase condition beside the reference; the nearest first. */
export function alignments(target: Target, from: Mesh, u: Float64Array): Float64Array[] {
  const { mesh, reference, sizes } = target;
  const settle = (first: number): Float64Array => {
    let [shift, image] = [first, mesh.resample(from, u, first)];
    let slope = target.phaseSlope(image);
    for (let count = 0, misfit = target.phase(image); count < 8; count++) {
      const step = -misfit / slope;
      if (!(Math.abs(step) > 1e-15 && Math.abs(step) < 0.1)) break;
      const moved = mesh.resample(from, u, shift + step);
      const after = target.phase(moved);
      if (!(Math.abs(after) < Math.abs(misfit))) break;
      [shift, slope, image, misfit] = [shift + step, (after - misfit) / step, moved, after];
    }
    return image;
  };
  const distance = (image: Float64Array): number => {
    let sum = 0;
    for (let at = 0; at < mesh.period; at++)
      sum +=
        mesh.weights[Math.floor(at / mesh.unknowns)] * ((image[at] - reference[at]) / sizes[at % mesh.unknowns]) ** 2;
    return sum;
  };
  const shifts = passes(target, from, u);
  return (shifts.length > 0 ? shifts : [0])
    .map(settle)
    .map((image) => ({ image, distance: distance(image) }))
    .sort((a, b) => a.distance - b.distance)
    .map(({ image }) => image);
}
