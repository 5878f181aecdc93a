// Conservation laws make the Jacobian singular. Each takes the place of one redundant equation, as a constraint, so
// the unknowns stay as they are and the spectrum loses only the zero eigenvalues.
import type { Model } from '../../language/model';
import { linearPolynomial } from '../../polynomial';
import type { PlacedLaw } from './find-laws';
import { derivedModel, jacobianInPattern, patternOf } from './steady-model';
import { incidence } from './structure';

/** A state whose totals are to be kept, and its parameters. */
export interface Anchor {
  readonly state: Float64Array;
  readonly parameters: Float64Array;
}

export interface HeldModel {
  readonly model: Model;
  /** For each law, "X + XI is conserved; it is held at 30". */
  readonly descriptions: readonly string[];
}

const mostTermsShown = 8;

/** Holds cᵀu at cᵀ·init(p), shifted by a constant if need be to agree with `anchor`. */
export function holdLaws(
  model: Model,
  laws: readonly PlacedLaw[],
  p: Float64Array,
  anchor?: Anchor,
  varied?: number,
): HeldModel {
  const initial = new Float64Array(model.unknowns.length);
  const initialSlopes = new Float64Array(model.unknowns.length);
  const excess = (law: PlacedLaw, c: Float64Array, u: Float64Array): number =>
    combine(law, c, u) - combine(law, c, initial);

  if (anchor) model.initial(anchor.parameters, initial);
  const shifts = laws.map((law) => (anchor ? excess(law, law.coefficients(anchor.parameters), anchor.state) : 0));

  model.initial(p, initial);
  if (varied !== undefined) model.initialDerivative(p, varied, initialSlopes);
  const sums = laws.map((law) =>
    sumInWords(Array.from(law.coefficients(p), (c, k) => [c, model.unknowns[law.unknowns[k]]])),
  );
  const descriptions = laws.map((law, k) => {
    const total = combine(law, law.coefficients(p), initial) + shifts[k];
    const follows = varied !== undefined && combine(law, law.coefficients(p), initialSlopes) !== 0;
    const rest = follows ? ` at first, and follows ${model.parameters[varied].name}` : '';
    return `${sums[k]} is conserved; it is held at ${inDigits(total)}${rest}`;
  });

  const equations = [...model.equations];
  const rows = incidence(model.jacobianPattern).unknownsOf.map((unknowns): readonly number[] => [...unknowns]);
  laws.forEach(({ equation, unknowns }, k) => {
    rows[equation] = unknowns;
    equations[equation] = { ...equations[equation], label: `the conservation of ${sums[k]}`, evolves: false };
  });
  const jacobianPattern = patternOf(rows);
  const jacobianOfRates = jacobianInPattern(model, jacobianPattern);

  const held = derivedModel(model, {
    equations,
    jacobianPattern,
    residual(u, p, out) {
      model.residual(u, p, out);
      model.initial(p, initial);
      laws.forEach((law, k) => (out[law.equation] = excess(law, law.coefficients(p), u) - shifts[k]));
    },
    steadyPolynomials(p) {
      const polynomials = model.steadyPolynomials(p);
      model.initial(p, initial);
      laws.forEach((law, k) => {
        const c = law.coefficients(p);
        const total = combine(law, c, initial) + shifts[k];
        polynomials[law.equation] = linearPolynomial(initial.length, law.unknowns, c, -total);
      });
      return polynomials;
    },
    jacobian(u, p, out) {
      jacobianOfRates(u, p, out);
      for (const law of laws) out.set(law.coefficients(p), jacobianPattern.rowStart[law.equation]);
    },
    parameterDerivative(u, p, parameter, out) {
      model.parameterDerivative(u, p, parameter, out);
      model.initial(p, initial);
      model.initialDerivative(p, parameter, initialSlopes);
      for (const law of laws) {
        const ofCoefficients = law.slopes ? excess(law, law.slopes(p, parameter), u) : 0;
        out[law.equation] = ofCoefficients - combine(law, law.coefficients(p), initialSlopes);
      }
    },
    secondDerivative(u, p, a, b, out) {
      model.secondDerivative(u, p, a, b, out);
      for (const { equation } of laws) out[equation] = 0;
    },
    thirdDerivative(u, p, a, b, c, out) {
      model.thirdDerivative(u, p, a, b, c, out);
      for (const { equation } of laws) out[equation] = 0;
    },
    termSizes(u, p, out) {
      model.termSizes(u, p, out);
      model.initial(p, initial);
      laws.forEach((law, k) => {
        const c = law.coefficients(p);
        const terms = law.unknowns.reduce((sum, i, j) => sum + Math.abs(c[j] * u[i]) + Math.abs(c[j] * initial[i]), 0);
        out[law.equation] = Math.sqrt(c.length) * terms + Math.abs(shifts[k]);
      });
    },
  });
  return { model: held, descriptions };
}

function combine({ unknowns }: PlacedLaw, coefficients: Float64Array, u: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < unknowns.length; k++) sum += coefficients[k] * u[unknowns[k]];
  return sum;
}

export function inDigits(value: number): string {
  return String(Number(value.toPrecision(8)));
}

export function sumInWords(parts: readonly (readonly [coefficient: number, name: string])[]): string {
  const terms = parts.map(([coefficient, name]) => {
    const factor = inDigits(Math.abs(coefficient));
    return `${coefficient < 0 ? '-' : '+'} ${factor === '1' ? '' : `${factor}*`}${name}`;
  });
  if (terms.length > mostTermsShown) terms.splice(3, terms.length - 4, '+ …');
  return terms.join(' ').replace(/^\+ /, '').replace(/^- /, '-');
}
