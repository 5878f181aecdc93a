// The methods that are made for a constant step. Each factorises its matrix once.
import type { Linearisation } from '../linear/linearisation';
import { addScaled, allFinite, difference, scale } from '../linear/vector';
import { scaledMaxNorm } from '../solve/rounding';
import { ImplicitSolver } from './implicit-solver';
import { combination, perStep, type Scheme } from './stepper';
import type { Slopes } from './slopes';
import type { System } from './system';

/** The algebraic equations hold at the end of a step, and are not averaged. */
export function crankNicolson(system: System): Scheme {
  const solver = perStep((step) => new ImplicitSolver(system, step / 2));
  return {
    order: 2,
    advance: (time, u, step) =>
      solver(step).solve(time + step, u, system.differential(system.rate(time, u))) ?? u.map(() => NaN),
  };
}

const mostSweeps = 20;

/** Half a kick, a drift, and half a kick. `isVelocity` holds 1 for each unknown that is kicked. */
export function leapfrog(system: System, slopes: Slopes, isVelocity: Uint8Array): Scheme {
  let last: { u: Float64Array; slope: Float64Array } | undefined;
  const moved = (u: Float64Array, part: 0 | 1, step: number, slope: Float64Array): Float64Array => {
    const next = u.slice();
    for (let i = 0; i < next.length; i++) if (isVelocity[i] === part) next[i] += step * slope[i];
    return next;
  };
  return {
    order: 2,
    advance(time, u, step) {
      const end = time + step;
      const kicked = moved(u, 1, step / 2, last?.u === u ? last.slope : slopes.at(time, u));
      const drifted = slopes.consistent(end, moved(kicked, 0, step, slopes.at(time + step / 2, kicked)));
      // With friction the force depends on the velocity, and the second kick is implicit.
      for (let sweep = 0, next = drifted; sweep < mostSweeps; sweep++) {
        const slope = slopes.at(end, next);
        const better = slopes.consistent(end, moved(drifted, 1, step / 2, slope));
        const change = scaledMaxNorm(difference(better, next), system.sizes(next));
        next = better;
        if (change <= 0.1 * system.tolerance) return (last = { u: next, slope }).u;
      }
      return u.map(() => NaN);
    },
  };
}

// The (4,4,3) scheme of Ascher, Ruuth and Spiteri, "Implicit-explicit Runge-Kutta methods for time-dependent partial
// differential equations", 1997. Both tables begin with the step's start, and the implicit diagonal is 1/2.
const times = [1 / 2, 2 / 3, 1 / 2, 1];
const explicitRows = [[1 / 2], [11 / 18, 1 / 18], [5 / 6, -5 / 6, 1 / 2], [1 / 4, 7 / 4, 3 / 4, -7 / 4]];
const implicitRows = [[0], [0, 1 / 6], [0, -1 / 2, 1 / 2], [0, 3 / 2, -3 / 2, 1 / 2]];

function product(matrix: Linearisation, x: Float64Array): Float64Array {
  const out = new Float64Array(x.length);
  matrix.apply(x, out);
  return out;
}

/** The Jacobian at 0; or at `start`, if F has none at 0 or the algebraic equations are nonlinear. */
function linearPart(system: System, start: Float64Array): Linearisation {
  const { constraints, scales } = system;
  const [atZero, atStart] = [scale(scales.slice(), 1e-30), start].map((u) => system.linearise(0, u));
  const [first, second] = [atZero, atStart].map((jacobian) => product(jacobian, scales));
  return allFinite(first) && constraints.every((row) => first[row] === second[row]) ? atZero : atStart;
}

/** F = L u + N(u), where L is implicit. */
export function imex(system: System, start: Float64Array): Scheme {
  const { constraints, scales, size } = system;
  const operator = linearPart(system, start);
  const factorsFor = perStep((step) => system.factorise(operator, step / 2));
  const terms = new Float64Array(size);
  system.problem.termSizes(scales, system.clock(0), terms);

  /** Corrects a stage in place for algebraic equations that are nonlinear or vary in time, and gives F there. */
  function constrainedRate(time: number, stage: Float64Array, step: number): Float64Array {
    for (let sweep = 0; sweep < mostSweeps; sweep++) {
      const rate = system.rate(time, stage);
      if (constraints.every((row) => Math.abs(rate[row]) <= 1e-13 * terms[row])) return rate;
      const change = new Float64Array(size);
      for (const row of constraints) change[row] = rate[row];
      factorsFor(step).solve(change);
      if (scaledMaxNorm(change, system.sizes(stage)) <= 0.01 * system.tolerance) return rate;
      addScaled(stage, -1, change);
    }
    return stage.fill(NaN).slice();
  }

  let last: { u: Float64Array; rate: Float64Array } | undefined;
  return {
    order: 3,
    advance(time, u, step) {
      let [stage, rate] = [u, last?.u === u ? last.rate : system.rate(time, u)];
      const [linear, rest]: Float64Array[][] = [[], []];
      for (let i = 0; i < times.length; i++) {
        linear.push(product(operator, stage));
        rest.push(difference(rate, linear[i]));
        // (L − 2M/step)(stage − u) = −source.
        const source = combination(combination(linear[0], 2, explicitRows[i], rest), 2, implicitRows[i], linear);
        for (const row of constraints) source[row] = linear[0][row] + rest[i][row];
        factorsFor(step).solve(source);
        stage = difference(u, source);
        rate = constrainedRate(time + times[i] * step, stage, step);
      }
      last = { u: stage, rate };
      return stage;
    },
  };
}
