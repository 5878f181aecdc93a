// What is drawn of a cavity flow.
import type { Feature, Picture } from '../../solve/view';
import type { Flow } from './scheme';

/** Streamlines of the primary vortex, as shares of its strength. */
const primaryShares = [0.99, 0.95, 0.85, 0.7, 0.55, 0.4, 0.25, 0.1, 0.02, 0.002];
const eddyShares = [0.1, 0.35, 0.7];
/** The vorticity is unbounded at the lid's corners, so even spacing would show nothing else. */
const vorticityLevels = [-8, -6, -5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 8];
const mostVortices = 8;

/** The node of least ψ. */
export function primaryNode({ side, psi }: Flow): number {
  let least = side + 1;
  for (let at = least; at < psi.length; at++) if (psi[at] < psi[least]) least = at;
  return least;
}

/** The nodes where |ψ| peaks, the primary vortex first and then by strength. */
function vortexNodes(flow: Flow): number[] {
  const { side, psi } = flow;
  const primary = primaryNode(flow);
  const around = [-side - 1, -side, -side + 1, -1, 1, side - 1, side, side + 1];
  const peaks: number[] = [];
  for (let at = 0; at < psi.length; at++) {
    const sign = Math.sign(psi[at]);
    // Of two equal neighbours, the first counts.
    const tops = (step: number): boolean =>
      sign * psi[at] > sign * psi[at + step] || (step > 0 && psi[at] === psi[at + step]);
    if (sign !== 0 && at !== primary && around.every(tops)) peaks.push(at);
  }
  return [primary, ...peaks.sort((a, b) => Math.abs(psi[b]) - Math.abs(psi[a]))].slice(0, mostVortices);
}

export function vortices(flow: Flow): Feature[] {
  const { side, psi, laplacian } = flow;
  const counts = new Map<string, number>();
  return vortexNodes(flow).map((at, rank) => {
    const [x, y] = [(at % side) / (side - 1), Math.floor(at / side) / (side - 1)];
    const name = rank === 0 ? 'Primary vortex' : `${y < 0.5 ? 'Lower' : 'Upper'} ${x < 0.5 ? 'left' : 'right'} eddy`;
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    const label = count > 1 ? `${name} ${count}` : name;
    return { label, position: [x, y], names: ['psi', 'omega'], values: [psi[at], -laplacian[at]] };
  });
}

const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** Eddies are thousands of times weaker than the primary vortex, so each gets levels of its own. */
function streamlineLevels([primary, ...eddies]: readonly Feature[]): number[] {
  const levels = primaryShares.map((share) => rounded(share * primary.values[0], share > 0.9 ? 3 : 2));
  for (const eddy of eddies) {
    for (const level of eddyShares.map((share) => rounded(share * eddy.values[0], 1)))
      if (!levels.some((other) => other / level > 0.7 && other / level < 1.4)) levels.push(level);
  }
  return [...new Set(levels)].sort((a, b) => a - b);
}

/** The derivative of ψ along a centre line, which runs between two lines of nodes if their number is even. */
function centreSlope({ side, psi }: Flow, along: number, across: number): Float64Array {
  const [before, after] = [Math.floor((side - 1) / 2) * across, Math.ceil((side - 1) / 2) * across];
  const centre = (k: number): number => (psi[before + k * along] + psi[after + k * along]) / 2;
  const slope = new Float64Array(side);
  for (let k = 1; k < side - 1; k++) slope[k] = ((centre(k + 1) - centre(k - 1)) * (side - 1)) / 2;
  return slope;
}

export function pictures(flow: Flow, features: readonly Feature[]): Picture[] {
  const { side, psi, laplacian } = flow;
  const nodes = Float64Array.from({ length: side }, (_, k) => k / (side - 1));
  const [x, y] = ['x', 'y'].map((name) => ({ name, nodes }));
  const u = centreSlope(flow, side, 1).fill(1, side - 1);
  const v = centreSlope(flow, 1, side).map((slope) => 0 - slope);
  const omega = laplacian.map((value) => 0 - value);
  const levels = streamlineLevels(features);
  return [
    { title: 'Streamlines', name: 'psi', coordinates: [x, y], values: psi.slice(), style: 'lines', levels },
    { title: 'Vorticity', name: 'omega', coordinates: [x, y], values: omega, levels: vorticityLevels },
    { title: 'Horizontal velocity on x = 0.5', name: 'u', coordinates: [y], values: u },
    { title: 'Vertical velocity on y = 0.5', name: 'v', coordinates: [x], values: v },
  ];
}
