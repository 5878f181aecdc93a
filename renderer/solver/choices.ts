// The solver's methods and their options, in words. The first of each list is the default.
import type { SolveChoices } from '../../core/analyses/requests';

export const methods = {
  automatic: { name: 'Automatic', hint: 'Tries one method after another' },
  newton: { name: 'Newton', hint: 'Fastest from a good guess' },
  'newton-krylov': { name: 'Newton-GMRES', hint: 'For fields; factorises no Jacobian' },
  'trust-region': { name: 'Trust region', hint: 'More careful, for a rough guess' },
  'time-stepping': { name: 'Time stepping', hint: 'Lets the system settle' },
  ebe: { name: 'Equation by equation', hint: 'Adds one equation at a time' },
  homotopy: { name: 'Homotopy', hint: 'Deforms an easy problem into this one' },
  polynomial: { name: 'All complex roots', hint: 'For polynomial equations; needs no guess' },
} as const;

export type Method = keyof typeof methods;

export const stepRules = { total: 'Along the curve (fewer passes)', printed: 'As Hao and Harlim print it' };
export const homotopies = { zero: 'Zero finding', 'fixed-point': 'Fixed point' };
export const trackers = { 'normal-flow': 'Normal flow', ode: 'ODE', augmented: 'Augmented Jacobian' };

export const methodOf = ({ method }: SolveChoices): Method =>
  (Object.keys(methods) as Method[]).find((known) => known === method) ?? 'automatic';

/** For the list of jobs: the method, and the options that differ from its defaults. */
export function choicesInWords(choices: SolveChoices): string {
  const wordsOf = (words: object, key?: string): string | undefined =>
    new Map(Object.entries(words)).get(key ?? '') ?? key;
  return [
    methods[methodOf(choices)].name,
    choices.step === 'printed' && 'Printed step',
    wordsOf(homotopies, choices.homotopy),
    wordsOf(trackers, choices.tracker),
    choices.linear,
    choices.scaling === false && 'Unscaled',
    choices.projective === false && 'Not projective',
  ]
    .filter(Boolean)
    .join(' · ');
}
