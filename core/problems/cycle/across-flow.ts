// Parts the trivial multiplier from the others, by seeing each map in frames whose first axis lies along the flow:
// Fairgrieve and Jepson, "O. K. Floquet multipliers" (1991).

/** Replaces a velocity by the w of the reflection I − w wᵀ that takes it to the first axis, and gives its place there. */
function toReflection(velocities: Float64Array, start: number, n: number): number {
  let square = 0;
  for (let j = 0; j < n; j++) square += velocities[start + j] ** 2;
  const length = (velocities[start] < 0 ? -1 : 1) * Math.sqrt(square);
  velocities[start] += length;
  const factor = 1 / Math.sqrt(length * velocities[start]);
  for (let j = 0; j < n; j++) velocities[start + j] *= factor;
  return -length;
}

/** Reflects the n vectors of `map` that lie `apart`, and whose entries are a `step` apart. */
function reflect(map: Float64Array, n: number, apart: number, step: number, normals: Float64Array, at: number): void {
  for (let i = 0; i < n; i++) {
    let sum = 0;
    for (let j = 0; j < n; j++) sum += normals[at + j] * map[i * apart + j * step];
    for (let j = 0; j < n; j++) map[i * apart + j * step] -= sum * normals[at + j];
  }
}

/**
 * The maps of order n − 1 that act across the flow, and the trivial multiplier. `velocities` has one for the start of
 * each map, and is overwritten.
 *
 * In the frames a map is [a b; c D], where c and a's departure from the ratio of the speeds are errors of the orbit.
 * Dropping them would spoil a multiplier in which fast decay and growth cancel, as on a canard. They lie along the fast
 * direction c, so D is changed along c alone, by what keeps the map's determinant.
 */
export function acrossFlow(
  maps: Float64Array,
  velocities: Float64Array,
  n: number,
): { factors: Float64Array; trivial: number } {
  const [count, d] = [velocities.length / n, n - 1];
  const speeds = new Float64Array(count).map((_, k) => toReflection(velocities, k * n, n));
  const [factors, map] = [new Float64Array(count * d * d), new Float64Array(n * n)];
  let trivial = 1;
  for (let k = 0; k < count; k++) {
    const next = (k + 1) % count;
    for (let at = 0; at < n * n; at++) map[at] = maps[k * n * n + at];
    reflect(map, n, n, 1, velocities, k * n);
    reflect(map, n, 1, n, velocities, next * n);
    const excess = (map[0] * speeds[k]) / speeds[next] - 1;
    trivial *= 1 + excess;
    let square = 0;
    for (let i = 1; i < n; i++) square += map[i * n] ** 2;
    for (let j = 1; j < n; j++) {
      let along = 0;
      for (let i = 1; i < n; i++) along += map[i * n] * (map[i * n + j] -= (map[i * n] * map[j]) / map[0]);
      const share = square > 0 ? (excess * along) / square : 0;
      for (let i = 1; i < n; i++) factors[(k * d + i - 1) * d + j - 1] = map[i * n + j] + share * map[i * n];
    }
  }
  return { factors, trivial };
}

/** Likewise, where the trivial multiplier belongs to the unknowns that `leads` marks, and the others have their own. */
export function acrossFlowInParts(
  maps: Float64Array,
  velocities: Float64Array,
  leads: readonly boolean[],
): ReturnType<typeof acrossFlow> {
  const n = leads.length;
  const [leading, others] = [true, false].map((wanted) => leads.flatMap((is, j) => (is === wanted ? [j] : [])));
  if (others.length === 0) return acrossFlow(maps, velocities, n);
  const [count, m, d] = [velocities.length / n, leading.length, n - 1];
  const [ownMaps, ownVelocities] = [new Float64Array(count * m * m), new Float64Array(count * m)];
  for (let k = 0; k < count; k++) {
    for (let i = 0; i < m; i++) {
      ownVelocities[k * m + i] = velocities[k * n + leading[i]];
      for (let j = 0; j < m; j++) ownMaps[(k * m + i) * m + j] = maps[(k * n + leading[i]) * n + leading[j]];
    }
  }
  const own = acrossFlow(ownMaps, ownVelocities, m);
  const [factors, e] = [new Float64Array(count * d * d), m - 1];
  for (let k = 0; k < count; k++) {
    for (let i = 0; i < e; i++)
      for (let j = 0; j < e; j++) factors[(k * d + i) * d + j] = own.factors[(k * e + i) * e + j];
    for (let i = e; i < d; i++)
      for (let j = e; j < d; j++) factors[(k * d + i) * d + j] = maps[(k * n + others[i - e]) * n + others[j - e]];
  }
  return { factors, trivial: own.trivial };
}
