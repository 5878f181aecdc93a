// The built-in flows, as far as the language knows them.
import { InputError, type Place } from '../errors';

/** One number of a flow's `grid` line. */
export interface GridNumber {
  /** What it counts: "points along a side". */
  readonly counts: string;
  /** None for a number that is rarely given. */
  readonly usual?: number;
  readonly least: number;
}

export interface BuiltInFlow {
  readonly title: string;
  /** Its fields. */
  readonly unknowns: readonly string[];
  readonly parameters: readonly {
    readonly name: string;
    readonly value: number;
    readonly range?: readonly [number, number];
  }[];
  readonly measures: readonly string[];
  /** A model may leave out the later numbers, or all. */
  readonly grid: readonly [Required<GridNumber>, ...GridNumber[]];
  /** Why it has no evolution, and so no stability. */
  readonly steadyOnly?: string;
  /** Its equations as TeX, one a line. */
  readonly typeset: readonly string[];
}

const cavity: BuiltInFlow = {
  title: 'Driven cavity',
  unknowns: ['psi'],
  parameters: [{ name: 'Re', value: 0, range: [0, 1000] }],
  measures: ['psi_min', 'omega'],
  grid: [{ counts: 'points along a side of the square, walls included', usual: 65, least: 5 }],
  typeset: [
    String.raw`\omega_t + u\,\omega_x + v\,\omega_y = \frac{\Delta\omega}{\mathit{Re}}`,
    String.raw`u = \psi_y, \quad v = -\psi_x, \quad \omega = -\Delta\psi`,
    String.raw`u = 1,\ v = 0 \text{ on the lid } y = 1`,
    String.raw`u = v = 0 \text{ on the other walls}`,
  ],
};

const melting: BuiltInFlow = {
  title: 'Convection under a melting front',
  unknowns: ['u', 'v', 'P', 'theta', 'h'],
  parameters: [
    { name: 'Ra', value: 0, range: [0, 5000] },
    { name: 'alpha', value: 0, range: [-Math.PI / 2, Math.PI / 2] },
    { name: 'Pr', value: 1 },
  ],
  measures: ['Nu', 'h_min', 'h_max', 'psi_max'],
  grid: [
    { counts: 'points along a side of the melt, walls included', usual: 43, least: 7 },
    { counts: 'points up the solid, both ends included', usual: 23, least: 3 },
  ],
  steadyOnly: 'the motion of its front would depend on a latent heat, which it does not have',
  typeset: [
    String.raw`\nabla\cdot\mathbf{u} = 0, \quad \nabla\cdot(\mathbf{u}\theta) = \Delta\theta \text{ in the melt } y < h(x)`,
    String.raw`\nabla\cdot(\mathbf{u}\mathbf{u}) = -\nabla P + \mathit{Pr}\,\Delta\mathbf{u} + \mathit{Ra}\,\mathit{Pr}\,\theta\,(-\sin\alpha, \cos\alpha)`,
    String.raw`\Delta\theta = 0 \text{ in the solid } y > h(x)`,
    String.raw`\theta = 0 \text{ and } \theta_n \text{ is continuous on } y = h(x)`,
    String.raw`\theta = 1 \text{ on } y = 0, \quad \theta = -1 \text{ on } y = 2`,
    String.raw`\theta_x = 0 \text{ on } x = 0, 1, \quad \mathbf{u} = 0 \text{ around the melt}`,
  ],
};

const convection: BuiltInFlow = {
  title: 'Binary-fluid convection',
  unknowns: ['psi', 'theta', 'eta'],
  parameters: [
    { name: 'R', value: 1750, range: [1750, 2000] },
    { name: 'S', value: -0.127 },
    { name: 'sigma', value: 6.86 },
    { name: 'tau', value: 0.0083 },
    { name: 'Gamma', value: 2 },
  ],
  measures: ['Nu', 'c', 'Ek'],
  grid: [
    { counts: 'points along x', usual: 56, least: 4 },
    { counts: 'polynomials in z', usual: 48, least: 8 },
    { counts: 'points along x for velocity and temperature', least: 4 },
    { counts: 'polynomials in z for velocity and temperature', least: 8 },
  ],
  typeset: [
    String.raw`\mathbf{u}_t + (\mathbf{u}\cdot\nabla)\mathbf{u} = -\nabla p + \sigma\Delta\mathbf{u} + R\sigma\,[(1 + S)\Theta + S\eta]\,\mathbf{e}_z`,
    String.raw`\Theta_t + \mathbf{u}\cdot\nabla\Theta = w + \Delta\Theta`,
    String.raw`\eta_t + \mathbf{u}\cdot\nabla\eta = \tau\Delta\eta - \Delta\Theta`,
    String.raw`\nabla\cdot\mathbf{u} = 0, \quad \mathbf{u} = (u, w), \quad x \text{ has the period } \Gamma`,
    String.raw`u = w = \Theta = \eta_z = 0 \text{ on } z = 0, 1`,
  ],
};

export const builtInFlows = { cavity, convection, melting };
export type FlowName = keyof typeof builtInFlows;

/** A `grid` line to suggest. */
export const usualGridLine = ({ grid }: BuiltInFlow): string =>
  `grid ${grid.flatMap(({ usual }) => usual ?? []).join(' ')}`;

/** Checks the number at this `position` of a `grid` line. */
export function checkResolution({ grid }: BuiltInFlow, resolution: number, place?: Place, position = 0): void {
  const { counts, usual, least } = grid[position];
  if (Number.isInteger(resolution) && resolution >= least) return;
  const fault = Number.isInteger(resolution) ? 'is too small' : 'is not a whole number';
  throw new InputError(
    `Grid ${resolution} ${fault}. Give the number of ${counts}: at least ${least}${usual ? `, such as ${usual}` : ''}.`,
    place,
  );
}

/** For the analyses of motion in time. */
export function refuseSteadyFlow(flow: FlowName): void {
  const { steadyOnly }: BuiltInFlow = builtInFlows[flow];
  if (!steadyOnly) return;
  throw new InputError(
    `"use ${flow}" has no growth rates and cannot be simulated: ${steadyOnly}. Compute its diagram, or solve it.`,
  );
}
