// What a simulation is asked and what it gives. All of it is plain data.
import type { Picture, SolutionView } from '../solve/view';
import type { ModelRequest, SavedPoint } from './requests';

/** Each name with its description. The first two adapt their steps; the others keep one. */
export const integrators = {
  explicit: 'Adaptive Runge-Kutta',
  stiff: 'Adaptive implicit',
  imex: 'Third-order IMEX',
  'crank-nicolson': 'Crank-Nicolson',
  leapfrog: 'Leapfrog',
} as const;
export type Integrator = keyof typeof integrators;

export const simulationDefaults = { frames: 200, tolerance: 1e-8 } as const;

export interface SimulationRequest extends ModelRequest {
  /** Time runs from 0 to this. */
  readonly until: number;
  /** Start here, not from the model's `init`. Its parameters take the place of `set`. */
  readonly start?: SavedPoint;
  /** The time that had passed before `start`. Equations that use the time go on from there; frames count from 0. */
  readonly elapsed?: number;
  /** The size of a random smooth change to the start, relative to the solution's scale. */
  readonly nudge?: number;
  /** By default the engine chooses. */
  readonly method?: Integrator;
  readonly step?: number;
  readonly tolerance?: number;
  /** Into how many equal parts the time is cut. There is one frame more. */
  readonly frames?: number;
}

export interface SimulationHeader {
  readonly until: number;
  readonly method: Integrator;
  readonly parameterNames: readonly string[];
  readonly parameters: Float64Array;
  /** Scalar unknowns, then measures. */
  readonly valueNames: readonly string[];
}

export interface Frame {
  readonly time: number;
  readonly values: Float64Array;
  readonly view: SolutionView;
}

export const picturesOf = (frame?: Frame): readonly Picture[] =>
  frame?.view.kind === 'fields' ? frame.view.pictures : [];

/** Bad input is thrown before the first event. The header is sent again if the method changes. */
export type SimulationEvent =
  | { readonly type: 'header'; readonly header: SimulationHeader }
  | { readonly type: 'frame'; readonly frame: Frame }
  /** The last state, in the form in which a diagram or another simulation can start from it. */
  | { readonly type: 'end'; readonly point: SavedPoint; readonly steps: number }
  | { readonly type: 'warning'; readonly text: string }
  | { readonly type: 'progress'; readonly text: string; readonly fraction: number };
