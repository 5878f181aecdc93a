// Travelling waves and steady patterns on a periodic domain: where they are born, and how a guess leads to one.
import type { KnownSpecial } from '../continuation/atlas';
import { lambdaOf, withLambda, type Curve } from '../continuation/curve';
import type { Source } from '../continuation/offshoot';
import { eigenvectors } from '../linear/eigenvectors';
import type { ComplexVector } from '../linear/linearisation';
import { addScaled, appended, difference, maxNorm, scale } from '../linear/vector';
import { type Periodic, WaveProblem } from '../problems/wave/wave-problem';
import type { Lineage } from './lineage';
import { nullVectors } from './mode';

/** The problem on the grid of a wave's state. */
function onGridOf(base: Periodic, state: Float64Array): Periodic {
  const resolution = state.length === base.size + 1 ? undefined : base.grid?.resolutionOf?.(state.length - 1);
  return resolution === undefined ? base : (base.grid?.at(resolution).problem as Periodic);
}

/**
 * Each eigenvector q of a uniform state is a sum of e^(ikx) and e^(−ikx), and (1 ± ∂x / ik) q / 2 picks them out.
 * Re(q e^(iωt)) then travels at the speed ∓ω/k. Of two mirror images only the one that goes right is kept.
 */
function travellingModes(parent: Curve, x: Float64Array, omega: number): { mode: Float64Array; speed: number }[] {
  const { translation } = parent.problem as Periodic;
  const [p, metric] = [parent.parametersAt(x).slice(), parent.metricAt(x)];
  const size = ({ re, im }: ComplexVector): number =>
    Math.hypot(metric.norm(parent.join(re, 0)), metric.norm(parent.join(im, 0)));
  const linearisation = parent.problem.linearise(x, p);
  const { right } = eigenvectors(linearisation, parent.state(metric.scales), { re: 0, im: omega });
  const q = { re: translation.ripple(right.re), im: translation.ripple(right.im) };
  if (!(size(q) > 1e-3 * size(right))) return [];
  const slope = { re: translation.slope(q.re, p), im: translation.slope(q.im, p) };
  const k = size(slope) / size(q);
  const parts = [-1, 1].map((sign) => ({
    re: addScaled(q.re.slice(), sign / k, slope.im),
    im: addScaled(q.im.slice(), -sign / k, slope.re),
    speed: (-sign * omega) / k,
  }));
  const present = parts.filter((part) => size(part) > 1e-4 * size(q));
  const [first] = present;
  const mirrored = first.speed < 0 ? translation.reflected(first.re, p) : null;
  if (mirrored) return [{ mode: mirrored, speed: -first.speed }];
  return present.slice(0, translation.reflected(first.re, p) ? 1 : 2).map(({ re, speed }) => ({ mode: re, speed }));
}

/** A drift gives the two pairs that cross at once different frequencies. */
function frequencies(parent: Curve, { x, omega = 0, multiplicity = 1 }: KnownSpecial): number[] {
  if (multiplicity < 2) return [omega];
  const linearisation = parent.problem.linearise(x, parent.parametersAt(x));
  const crossing = linearisation
    .spectrum(parent.state(parent.metricAt(x).scales))
    .eigenvalues.filter(({ re, im }) => Math.abs(re) < 1e-6 * im)
    .map(({ im }) => im);
  const all = [omega, ...crossing];
  return all
    .filter((own, k) => all.findIndex((other) => Math.abs(other - own) <= 1e-6 * own) === k)
    .slice(0, multiplicity);
}

function steadyModes(parent: Curve, { x }: KnownSpecial): { mode: Float64Array; speed: number }[] {
  const problem = parent.problem as Periodic;
  const scales = parent.state(parent.metricAt(x).scales);
  const [mode] = nullVectors(problem, problem.linearise(x, parent.parametersAt(x)), scales, 1);
  const step = scale(mode.slice(), 0.01 / maxNorm(mode.map((entry, i) => entry / scales[i])));
  return parent.slides(addScaled(x.slice(), 1, parent.join(step, 0)))
    ? [{ mode: problem.translation.ripple(mode), speed: 0 }]
    : [];
}

export function waveLineage(base: Periodic): Lineage & Required<Pick<Lineage, 'shrunk'>> {
  return {
    form: 'wave',
    describe: ({ type }) => (type === 'HB' ? 'travelling waves' : 'patterns'),
    problemAround: (state, p) => new WaveProblem(onGridOf(base, state), state.slice(), p.slice()),
    isWanted: ({ type }, settings) => (type === 'HB' ? settings.cycles : settings.switchBranches) !== false,
    sources(parent, origin, from): Source[] {
      const { id, type, multiplicity, x } = origin;
      if (from !== undefined || !(type === 'HB' || (type === 'BP' && multiplicity === 2))) return [];
      const modes =
        type === 'HB'
          ? frequencies(parent, origin).flatMap((omega) => travellingModes(parent, x, omega))
          : steadyModes(parent, origin);
      return modes.map(({ mode, speed }) => ({
        special: id,
        x: withLambda(appended(parent.state(x), speed), lambdaOf(x)),
        direction: withLambda(appended(mode, 0), 0),
      }));
    },
    fromSliding: (parent, x) => withLambda(appended(parent.state(x), 0), lambdaOf(x)),
    copiesNear: (u, other, p) =>
      new WaveProblem(base, appended(other, 0), p).images(appended(u, 0), p).map((image) => image.subarray(0, -1)),
    shrunk(x) {
      const u = x.subarray(0, -2);
      return { x: withLambda(difference(u, onGridOf(base, x.subarray(0, -1)).translation.ripple(u)), lambdaOf(x)) };
    },
  };
}
