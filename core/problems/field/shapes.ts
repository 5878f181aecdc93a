// Random smooth fields.
import { addScaled, maxNorm, scale } from '../../linear/vector';
import type { Axes } from './sites';

/** What a shape does at an end: it vanishes, has no slope, or neither. */
export type EndBehaviour = 'zero' | 'level' | 'free';

/** A sum of waves whose amplitudes fall beyond `roughness` half waves. Its largest absolute value is 1. */
export function randomField(
  axes: Axes,
  random: () => number,
  roughness: number,
  behaviour: (axis: number, end: number) => EndBehaviour,
  modes = Math.ceil(3 * roughness) + 1,
): Float64Array {
  const [along, across] = axes.map(({ nodes, periodic }, axis) => {
    const ends = [0, 1].map((end) => behaviour(axis, end));
    return Array.from({ length: Math.max(1, Math.min(modes, Math.floor(nodes.length / 3))) }, (_, k) => {
      const phaseAt = (end: EndBehaviour): number =>
        end === 'zero' ? 0.5 : end === 'level' ? 0 : 0.25 * (1 + random());
      const start = periodic ? (k === 0 ? 0 : random()) : -phaseAt(ends[0]);
      const halfWaves = periodic ? 2 * k : k + phaseAt(ends[1]) - start;
      const amplitude = 1 / (1 + (k / roughness) ** 3);
      return nodes.map((node) => amplitude * Math.cos(Math.PI * (start + halfWaves * node)));
    });
  });
  const width = axes[0].nodes.length;
  const values = new Float64Array(width * axes[1].nodes.length);
  for (const profile of across) {
    const line = along.reduce<Float64Array>((sum, wave) => addScaled(sum, random(), wave), new Float64Array(width));
    profile.forEach((factor, j) => addScaled(values.subarray(j * width, (j + 1) * width), factor, line));
  }
  return scale(values, 1 / (maxNorm(values) || 1));
}
