// Brent, "Algorithms for Minimization without Derivatives" (1973), chapters 4 and 5.

/** An argument and the function's value there. */
export interface Evaluation {
  readonly at: number;
  readonly value: number;
}

/**
 * A zero between two evaluations of opposite sign, by inverse interpolation safeguarded with bisection.
 * Stops when the zero is known to `tolerance`, or when `evaluate` gives null, and returns the best evaluation.
 */
export function findZero<E extends Evaluation>(
  evaluate: (at: number) => E | null,
  first: E,
  second: E,
  tolerance: number,
): E {
  let [opposite, previous, best] = [first, first, second];
  let step = second.at - first.at;
  let earlierStep = step;
  for (;;) {
    if (Math.abs(opposite.value) < Math.abs(best.value)) [previous, best, opposite] = [best, opposite, best];
    const least = tolerance + 2 * Number.EPSILON * Math.abs(best.at);
    const half = (opposite.at - best.at) / 2;
    if (best.value === 0 || Math.abs(half) <= least) return best;

    const proposed = interpolatedStep(best, previous, opposite);
    const trusted = proposed / half > 0 && proposed / half < 1.5 && Math.abs(proposed) < Math.abs(earlierStep) / 2;
    // Departs from Brent, who would spend an evaluation on closing the bracket: they are costly here.
    if (trusted && Math.abs(proposed) <= least && Math.abs(best.value) < Math.abs(previous.value) / 10) return best;
    [earlierStep, step] = trusted && Math.abs(earlierStep) > least ? [step, proposed] : [half, half];

    const next = evaluate(best.at + (Math.abs(step) > least ? step : least * Math.sign(half)));
    if (!next || Number.isNaN(next.value)) return best;
    [previous, best] = [best, next];
    if (Math.sign(best.value) === Math.sign(opposite.value)) {
      opposite = previous;
      earlierStep = step = best.at - previous.at;
    }
  }
}

/** From `a` to the zero of the inverse quadratic through all three, or of the secant if two are the same. */
function interpolatedStep(a: Evaluation, b: Evaluation, c: Evaluation): number {
  const secant = (b.at - a.at) / (b.value - a.value);
  if (b === c) return -a.value * secant;
  const bend = ((c.at - b.at) / (c.value - b.value) - secant) / (c.value - a.value);
  return -a.value * (secant - b.value * bend);
}

/** The least value between `low` and `high` of a function with one minimum, by golden section. */
export function findMinimum<E extends Evaluation>(
  evaluate: (at: number) => E,
  low: number,
  high: number,
  tolerance: number,
): E {
  const golden = (3 - Math.sqrt(5)) / 2;
  let best = evaluate(low + golden * (high - low));
  while (high - low > tolerance) {
    const far = best.at - low > high - best.at ? low : high;
    const trial = evaluate(best.at + golden * (far - best.at));
    const worse = trial.value < best.value ? best : trial;
    if (worse === best) best = trial;
    if (worse.at < best.at) low = worse.at;
    else high = worse.at;
  }
  return best;
}
