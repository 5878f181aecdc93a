// An unknown whose rate is in proportion to itself, as a population's is, may sink to 1e-50 and come back. When it does
// depends on how deep it sank, so it needs its leading digits all the way down.
import type { Model } from '../../language/model';
import type { Mesh } from './mesh';

/** Below this share of its size, an unknown is measured against itself. */
const DEEP = 1e-2;

/** The unknowns of the orbit u that sink deep, and whose rates vanish with them. */
export function sinkingUnknowns(
  model: Model,
  mesh: Mesh,
  u: Float64Array,
  p: Float64Array,
  sizes: Float64Array,
): number[] {
  const n = mesh.unknowns;
  const rates = new Float64Array(n);
  return [...rates.keys()].filter((j) => {
    let [least, greatest, place] = [Infinity, 0, 0];
    for (let at = 0; at < mesh.period; at += n) {
      least = Math.min(least, Math.abs(u[at + j]));
      if (Math.abs(u[at + j]) > greatest) [greatest, place] = [Math.abs(u[at + j]), at];
    }
    if (!(least < DEEP * greatest) || !model.equations[j].evolves) return false;
    const extinct = u.slice(place, place + n).fill(0, j, j + 1);
    model.residual(extinct, p, rates);
    return rates[j] === 0 && greatest > 1e-9 * sizes[j];
  });
}

/** The largest size of unknown j on each interval. */
export function localSizes(mesh: Mesh, u: Float64Array, j: number): Float64Array {
  const { unknowns: n, element, period } = mesh;
  return mesh.widths.map((_, i) => {
    let size = 1e-280;
    for (let k = 0; k <= element.degree; k++)
      size = Math.max(size, Math.abs(u[((i * element.degree + k) * n + j) % period]));
    return size;
  });
}

/** Lowers the sizes by which pivots are chosen, so that no larger number's rounding swamps a sunken unknown. */
export function lowerScales(mesh: Mesh, u: Float64Array, sinking: readonly number[], scales: Float64Array): void {
  const { unknowns: n, element } = mesh;
  for (const j of sinking) {
    const sizes = localSizes(mesh, u, j);
    for (let k = 0; k < mesh.times.length; k++)
      scales[k * n + j] = Math.min(scales[k * n + j], sizes[Math.floor(k / element.degree)] / DEEP);
  }
}

/** Whether one has sunk to where a double cannot hold it. */
export function underflows(mesh: Mesh, u: Float64Array, sinking: readonly number[]): boolean {
  return sinking.some((j) => localSizes(mesh, u, j).some((size) => size < 1e-250));
}
