// How nearly a cycle comes to rest. Its least speed is what it lacks of passing through a steady state, and so bounds
// its distance from a homoclinic orbit, whatever the saddle's rates.
import { swings } from '../cycle/adaptation';
import type { Mesh } from '../cycle/mesh';
import { speeds } from '../cycle/saddles';

/** The pace is the speed that the cycle keeps up on all but so much of its way, in swings. */
const SLOW_WAY = 0.1;
/** Past a saddle, period times pace is about 2. It grows as the saddle nears a fold, here to a thousandth of a swing. */
const BOTTLENECK = 40;

export interface Lingering {
  /** In swings per period. */
  readonly pace: number;
  /** ln(pace / least speed). */
  readonly depth: number;
  /** At each node, in swings per period. */
  readonly speeds: Float64Array;
}

export function lingering(mesh: Mesh, u: Float64Array): Lingering {
  const spans = swings(mesh, u).map((swing, j) => Math.max(swing, 1e-3 * Math.abs(u[j])) || 1);
  const speed = speeds(mesh, u, spans).map((entry) => entry * u[mesh.period]);
  const ascending = [...speed.keys()].sort((a, b) => speed[a] - speed[b]);
  let way = 0;
  const pace = speed[ascending.find((k) => (way += speed[k] * mesh.weights[k]) > SLOW_WAY) ?? ascending[0]];
  return { pace, depth: Math.log(pace / speed[ascending[0]]), speeds: speed };
}

/** Whether the cycle creeps through a saddle-node. */
export const isBottleneck = ({ pace }: Lingering): boolean => pace > BOTTLENECK;
