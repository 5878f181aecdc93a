// A pair of eigenvalues z = c ± √D held on the imaginary axis, or a pair of multipliers on the unit circle.
// With real borders g(z) = E ± √D·O, where E and O are real and smooth in D. So E = O = 0 are two conditions that stay
// regular where the pair meets on the real axis, as at a Bogdanov-Takens point, and the curve can end exactly there.
import { lazily } from '../../lazily';
import { modulus } from '../../linear/complex';
import type { Linearisation, Spectrum } from '../../linear/linearisation';
import { addScaled, dot, scale } from '../../linear/vector';
import { lyapunovCoefficient } from '../../solve/lyapunov';
import type { Bound, Test } from '../../solve/plane';
import type { Problem } from '../../solve/problem';
import { bendingAlong } from './bending';
import { Bordering, combined, nullVectorsAt, timesMass } from './bordering';
import type { Conditions, Defining, Evaluation, Place } from './conditions';
import { crossingTests, OtherModes } from './other-modes';

/** The pair as a function of the one unknown κ: c, D and their derivatives. */
type Locus = (kappa: number) => { c: number; D: number; cSlope: number; DSlope: number };

/** κ = ω². */
const imaginaryAxis: Locus = (kappa) => ({ c: 0, D: -kappa, cSlope: 0, DSlope: -1 });
/** κ = 1 − cos θ, for the multipliers 1 + z = exp(±iθ). */
const unitCircle: Locus = (kappa) => ({ c: -kappa, D: kappa * (kappa - 2), cSlope: -1, DSlope: 2 * kappa - 2 });

/** As a share of the typical rate: a pair that is closer than this is evaluated this far apart. */
const LEAST_GAP = 1e-6;

/** A quantity at both eigenvalues is even ± √D·odd. */
type Parts = readonly [even: Float64Array, odd: Float64Array];

function pairAt(jacobian: Linearisation, borders: Bordering, c: number, D: number): { E: number; q: Parts; p: Parts } {
  const gap = Math.sqrt(Math.abs(D));
  const at = (re: number, im: number): ReturnType<typeof nullVectorsAt> =>
    nullVectorsAt(jacobian, borders.scales, borders, { re, im });
  if (D < 0) {
    const { g, right, left } = at(c, gap);
    return { E: g.re, q: [right.re, scale(right.im, 1 / gap)], p: [left.re, scale(left.im, 1 / gap)] };
  }
  const [above, below] = [at(c + gap, 0), at(c - gap, 0)];
  const parts = (side: 'right' | 'left'): Parts => [
    scale(combined(above[side].re, 1, below[side].re), 0.5),
    scale(combined(above[side].re, -1, below[side].re), 0.5 / gap),
  ];
  return { E: (above.g.re + below.g.re) / 2, q: parts('right'), p: parts('left') };
}

/** What is recorded and watched at a point, given its Jacobian. */
type Readings = (place: Place, jacobian: Linearisation) => Pick<Evaluation, 'tests' | 'extras'>;

function holdingPair(
  base: Problem,
  reference: Place,
  scales: Float64Array,
  locus: Locus,
  readings: Readings,
): Conditions {
  const borders = new Bordering(base, reference, scales);
  const first = base.linearise(reference.u, reference.p);
  const start = locus(reference.own[0]);
  const roughRate = base.dynamics === 'map' ? 1 : borders.slowestRate(first);
  const frequency = Math.sqrt(Math.max(-start.D, 0)) || LEAST_GAP * roughRate;
  borders.fit(first, { re: start.c, im: frequency });
  // The change of z over which the null vector changes by its own size. It is near ω, but stays finite where that vanishes.
  const rate =
    base.dynamics === 'map' ? 1 : Math.min(frequency * borders.elongation, Math.max(frequency, 1e3 * roughRate));

  function at(place: Place): Evaluation {
    const jacobian = base.linearise(place.u, place.p);
    const { c, D: wanted, cSlope, DSlope } = locus(place.own[0]);
    const least = (LEAST_GAP * rate) ** 2;
    const D = Math.abs(wanted) < least ? -least : wanted;
    const { E, q, p } = pairAt(jacobian, borders, c, D);
    /** The even and odd parts of a product, from the products of the parts of p and q. */
    const product = (of: (i: number, j: number) => number): number[] => [of(0, 0) + D * of(1, 1), of(0, 1) + of(1, 0)];
    const masses = q.map((part) => timesMass(jacobian, part));
    const overlap = (i: number, j: number): number => dot(p[i], masses[j]);
    // g′(z) = p(z)ᵀ M q(z), and the divided difference O is p(z₋)ᵀ M q(z₊), in which nothing cancels.
    const O = overlap(0, 0) - D * overlap(1, 1);
    const byCentre = product(overlap);
    const bySquare = [byCentre[1] / 2, overlap(1, 1)];
    const bendings = lazily(() => q.map((part) => bendingAlong(base, place, scales, part)));
    return {
      values: [E, O].map((value, k) => value + (wanted - D) * bySquare[k]),
      gradients() {
        const term = (i: number, j: number): Float64Array => bendings()[j].byState(p[i]);
        return [addScaled(term(0, 0), D, term(1, 1)), addScaled(term(0, 1), 1, term(1, 0))].map((state, k) => ({
          state: scale(state, -1),
          own: [byCentre[k] * cSlope + bySquare[k] * DSlope],
        }));
      },
      slopes(parameter) {
        const changes = bendings().map((bending) => bending.byParameter(parameter));
        const inMass = massChanges(base, place, parameter, q, masses);
        inMass?.forEach((change, j) => addScaled(changes[1 - j], j === 0 ? -1 : -D, change));
        return product((i, j) => -dot(p[i], changes[j]));
      },
      isStale: () => borders.hasTurned(q[0], p[0]) || -D > 4 * rate ** 2 || isOutpaced(q, scales, rate),
      ...readings(place, jacobian),
    };
  }
  const termSizes = (place: Place): number[] => {
    const size = borders.termSize(place);
    return [size, size / rate];
  };
  return { scales: [rate ** 2], at, termSizes };
}

/** Whether the null vector now changes with z far faster than the chart's rate says. */
function isOutpaced([even, odd]: Parts, scales: Float64Array, rate: number): boolean {
  const square = (part: Float64Array): number => part.reduce((sum, entry, i) => sum + (entry / scales[i]) ** 2, 0);
  return rate ** 2 * square(odd) > 9 * square(even);
}

/** ∂M/∂λ times each part of q. Only on a domain, whose size may be the parameter, can the mass matrix depend on one. */
function massChanges(
  base: Problem,
  { u, p }: Place,
  parameter: number,
  q: Parts,
  masses: Float64Array[],
): Float64Array[] | undefined {
  if (!base.grid) return undefined;
  const step = 1e-7 * (Math.abs(p[parameter]) || 1);
  const moved = base.linearise(
    u,
    p.map((value, k) => (k === parameter ? value + step : value)),
  );
  return q.map((part, j) => scale(addScaled(timesMass(moved, part), -1, masses[j]), 1 / step));
}

/** The Lyapunov coefficient has a pole where a real eigenvalue passes zero, and this factor has a zero there. */
function poleRemover({ eigenvalues }: Spectrum, omega: number): number {
  const sign = (-1) ** eigenvalues.filter(({ re, im }) => im === 0 && re > 0).length;
  return sign * eigenvalues.reduce((least, value) => Math.min(least, modulus(value) / omega), 1);
}

function hopfReadings(base: Problem, scales: Float64Array, watchesSpectrum: boolean): Readings {
  const others = new OtherModes(scales);
  return ({ u, own: [kappa], p }, jacobian) => {
    const omega = Math.sqrt(Math.max(kappa, 0));
    const lyapunov = lazily(
      () => (omega > 0 && lyapunovCoefficient(base, u, p, jacobian, scales, omega)) || { value: NaN, size: NaN },
    );
    function tests(): Test[] {
      const pair = [omega, -omega].map((im) => ({ re: 0, im }));
      const rest = watchesSpectrum ? others.beside(jacobian, pair) : { eigenvalues: [], noise: 0 };
      // Towards a Bogdanov-Takens point it grows as 1/ω³.
      const remover = poleRemover(rest, omega);
      const factor = omega ** 3 * remover;
      // With a symmetry there is no pole, and the remover's own zero is left.
      const isClear = Math.abs(remover) > 1e-9 + (100 * rest.noise) / omega;
      const { value, size } = lyapunov();
      return [
        {
          value: value * factor,
          noise: 1e-12 * Math.abs(size * factor),
          meaning: isClear ? { special: { type: 'GH', omega } } : undefined,
        },
        ...crossingTests(rest, (secondOmega) => ({
          special: secondOmega > 0 ? { type: 'HH', omega, secondOmega } : { type: 'ZH', omega },
        })),
      ];
    }
    return { tests, extras: () => Float64Array.of(omega, lyapunov().value) };
  };
}

/** Their own unknown is ω². Beyond its zero lie neutral saddles. */
export function hopfPoints(watchesSpectrum: boolean): Defining {
  return {
    ownCount: 1,
    bounds: [{ index: 0, value: 0, side: -1, meaning: { special: { type: 'BT' }, end: 'joined' } }],
    around: (base, reference, scales) =>
      holdingPair(base, reference, scales, imaginaryAxis, hopfReadings(base, scales, watchesSpectrum)),
  };
}

const resonance = (value: number, side: Bound['side']): Bound => ({
  index: 0,
  value,
  side,
  meaning: { end: 'joined' },
});

/** Of a map's fixed points. Their own unknown is 1 − cos θ, and they end on a fold or a period doubling. */
export const torusPoints: Defining = {
  ownCount: 1,
  bounds: [resonance(0, -1), resonance(2, 1)],
  around: (base, reference, scales) =>
    holdingPair(base, reference, scales, unitCircle, ({ own: [kappa] }) => ({
      extras: () => Float64Array.of(2 * Math.asin(Math.sqrt(kappa / 2))),
    })),
};
