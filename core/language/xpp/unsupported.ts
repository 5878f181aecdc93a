import { InputError, type Place } from '../../errors';

const NOISE = 'Replace it by its mean value.';
const FORMULA = 'Write it as a formula.';

/** What XPP can simulate but continuation cannot follow: what each construct is, and the mend. */
const CONSTRUCTS = {
  global: ['a jump of the state at an event', 'Remove the line to study the smooth equations between events.'],
  delay: ['a delayed value', 'For steady states without their stability, write x in place of delay(x, tau).'],
  del_shft: ['a delayed value', 'For steady states without their stability, write shift in its place.'],
  wiener: ['white noise', NOISE],
  markov: ['a random jump process', NOISE],
  ran: ['a random number', NOISE],
  normal: ['a random number', NOISE],
  poisson: ['a random number', NOISE],
  volterra: ['an integral equation', 'Rewrite it as differential equations.'],
  int: ['a Volterra integral', 'Rewrite it as differential equations.'],
  table: ['a tabulated function', FORMULA],
  special: ['a network operator', 'Write it with sum(…)of(…) and shift.'],
  vector: ['a view of an array', 'Write it with shift.'],
  export: ['a call of compiled code', 'Write the right-hand sides as formulas.'],
  mksol: ['a chemical solution of the pHtools extension', 'Write the equation for the pH as a formula.'],
  set: ['an assignment within a formula', FORMULA],
  ishift: ['the address of a variable', FORMULA],
  hom_bcs: ['a homoclinic boundary condition', 'Use it only in a bdry line.'],
  shift: ['with an offset that is not a constant', 'Name the variable itself.'],
  sum: ['with limits that are not constants', 'Give the limits as numbers.'],
} as const;

export type Construct = keyof typeof CONSTRUCTS;

/** A use of something that cannot be continued. It stops the model only if the equations depend on it. */
export interface Obstacle {
  readonly construct: Construct;
  readonly place: Place;
}

export function describe({ construct }: Obstacle): string {
  return `"${construct}" (${CONSTRUCTS[construct][0]})`;
}

export function refusal(obstacle: Obstacle): InputError {
  const mend = CONSTRUCTS[obstacle.construct][1];
  return new InputError(`${describe(obstacle)} is not supported in continuation. ${mend}`, obstacle.place);
}
