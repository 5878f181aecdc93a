// The built-in flows, as far as the language knows them.
import { InputError, type Place } from '../errors';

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
  readonly defaultGrid: number;
  readonly smallestGrid: number;
  /** Its equations as TeX, one a line. */
  readonly typeset: readonly string[];
}

const cavity: BuiltInFlow = {
  title: 'Driven cavity',
  unknowns: ['psi'],
  parameters: [{ name: 'Re', value: 0, range: [0, 1000] }],
  measures: ['psi_min', 'omega'],
  defaultGrid: 65,
  smallestGrid: 5,
  typeset: [
    String.raw`\omega_t + u\,\omega_x + v\,\omega_y = \frac{\Delta\omega}{\mathit{Re}}`,
    String.raw`u = \psi_y, \quad v = -\psi_x, \quad \omega = -\Delta\psi`,
    String.raw`u = 1,\ v = 0 \text{ on the lid } y = 1`,
    String.raw`u = v = 0 \text{ on the other walls}`,
  ],
};

export const builtInFlows = { cavity };
export type FlowName = keyof typeof builtInFlows;

/** Names that the language keeps for flows that this version lacks. */
export const reservedFlows = ['convection', 'melting'];

export function checkResolution({ smallestGrid, defaultGrid }: BuiltInFlow, resolution: number, place?: Place): void {
  if (Number.isInteger(resolution) && resolution >= smallestGrid) return;
  const fault = Number.isInteger(resolution) ? 'is too small' : 'is not a whole number';
  throw new InputError(
    `Grid ${resolution} ${fault}. Give the number of points along a side, walls included: ` +
      `at least ${smallestGrid}, such as ${defaultGrid}.`,
    place,
  );
}
