// Floquet multipliers: the eigenvalues of the product of the maps that carry a change of state along a cycle.
// See Lust, "Improved numerical Floquet multipliers" (2001).
import { requireFinite, sortEigenvalues } from '../../linear/eigenvalues';
import type { Complex, Spectrum } from '../../linear/linearisation';
import { productEigenvalues, type ProductEigenvalue } from '../../linear/periodic-schur';
import { allFinite } from '../../linear/vector';
import { legendre } from '../field/axes/polynomial';
import { acrossFlowInParts } from './across-flow';
import { swings } from './adaptation';
import type { CollocationJacobian } from './jacobian';
import { pacemaker } from './pacemaker';
import { Variations } from './variations';

export interface FloquetOptions {
  /** Multipliers far inside the unit circle are to be accurate too. */
  readonly thorough?: boolean;
  /** The equations depend on time, so that no multiplier is trivial. */
  readonly isForced?: boolean;
}

type Multiplier = Complex & { readonly logSize: number };

/** Logarithms of moduli. Below `small` a multiplier does not bear on stability; `squarable` bounds those that are watched. */
const LOG = { small: -12, squarable: 230, representable: 700 };
/** A cycle that swings less than this share of its scales has lost the flow's direction to rounding. */
const AT_REST = 1e-5;
const LEAST_NOISE = 1e-9;
const DOUBT = 'the cycle is too stiff for its multipliers to be resolved, so its stability may be wrong.';

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

function valueOf({ re, im, logSize }: Multiplier, mostLog = LOG.representable): Complex {
  const size = Math.exp(Math.min(logSize, mostLog));
  return { re: re * size || 0, im: im * size || 0 };
}

function spectrumOf(found: readonly Multiplier[], noise: number): Spectrum {
  const watched = found.map((multiplier) => valueOf(multiplier, LOG.squarable));
  const multipliers = [...found].sort((a, b) => b.logSize - a.logSize).map((multiplier) => valueOf(multiplier));
  const eigenvalues = sortEigenvalues(watched.map(({ re, im }) => ({ re: re - 1, im })));
  return { eigenvalues, multipliers, noise };
}

/** The multipliers of a product of n × n steps, the first step first. Only the `count` greatest are kept. */
export function productSpectrum(steps: Float64Array, n: number, count: number): Spectrum {
  requireFinite({ rows: steps.length / n, columns: n, data: steps });
  const found = productEigenvalues(steps, n).sort((a, b) => b.logSize - a.logSize || 0);
  return spectrumOf(found.slice(0, count), (16 * Number.EPSILON * steps.length) / n);
}

/** Liouville's formula exp ∫ div f dt, by Gauss's rule. */
function inPlane(jacobian: CollocationJacobian): Spectrum {
  const { slopes, blocks, nodes: m } = jacobian;
  const weights = jacobian.collocation.mesh.element.points.map(
    (x) => (4 * x * (1 - x)) / (m * legendre(m - 1, x)) ** 2,
  );
  let [logSize, terms] = [0, 0];
  for (let block = 0, at = 0; block < blocks; block++) {
    for (let point = 0; point < m; point++, at += 4) {
      const term = jacobian.duration(block) * weights[point] * (slopes[at] + slopes[at + 3]);
      logSize += term;
      terms += Math.abs(term);
    }
  }
  return spectrumOf([{ re: 1, im: 0, logSize }], LEAST_NOISE * (1 + terms));
}

/** The two multipliers nearest 1 may be ill conditioned, but their product is not, and one of them is 1. */
function withoutTrivial(all: readonly Multiplier[]): { found: Multiplier[]; trivialError: number } {
  const gap = (multiplier: Multiplier): number => Math.hypot(valueOf(multiplier).re - 1, valueOf(multiplier).im);
  const [nearest, ...others] = [...all].sort((a, b) => gap(a) - gap(b));
  const partner = others.find(({ im }) => im === -nearest.im);
  const merged = (other: Multiplier): Multiplier =>
    other === partner ? { re: other.im ? 1 : other.re, im: 0, logSize: other.logSize + nearest.logSize } : other;
  return { found: others.map(merged), trivialError: gap(nearest) };
}

/** The maps of a cycle, with each interval in as many equal parts as its multipliers need. */
class Monodromy {
  private readonly variations: Variations;
  private readonly order: number;
  private readonly leads?: readonly boolean[];
  /** A bound on the work. */
  private readonly mostParts: number;
  private parts: number[] = [];
  private readonly maps: Float64Array[] = [];

  constructor(
    private readonly jacobian: CollocationJacobian,
    scales: Float64Array,
    /** Of each unknown, relative to its scale, if the flow's direction is to be parted from the others. */
    relativeSwings?: Float64Array,
  ) {
    this.variations = new Variations(jacobian, scales);
    this.order = this.variations.free.length;
    this.leads = relativeSwings && pacemaker(jacobian.collocation.model, relativeSwings, this.variations.free);
    this.mostParts = 3 * jacobian.blocks + Math.min(4000, 2e6 / jacobian.width ** 3);
  }

  /** Resolves growth and turning, which a long step would hide. */
  private firstParts(): number[] {
    const { jacobian, variations } = this;
    const { blocks } = jacobian;
    const lengths = Array.from({ length: blocks }, (_, block) => jacobian.duration(block) / variations.reach);
    const rates = lengths.map((length, block) =>
      variations.liveliness(block, 1 / Math.max(length, lengths[(block + blocks - 1) % blocks])),
    );
    return lengths.map((length, block) => Math.ceil(length * Math.max(rates[block], rates[(block + 1) % blocks])) || 1);
  }

  /** Takes the parts that are wanted, or what share of the new ones the bound allows, and gives that share. */
  private divide(wanted: readonly number[]): number {
    const { parts, maps } = this;
    const present = wanted.map((_, block) => parts[block] ?? 1);
    const share = Math.min(1, (this.mostParts - sum(present)) / (sum(wanted) - sum(present) || 1));
    this.parts = present.map((count, block) => count + Math.floor(share * (wanted[block] - count)));
    this.parts.forEach((count, block) => count === parts[block] || (maps[block] = this.variations.maps(block, count)));
    return share;
  }

  private factors(): { factors: Float64Array; trivial?: number } {
    const { order: n, parts } = this;
    const maps = new Float64Array(sum(parts) * n * n);
    const [velocities, velocity] = [new Float64Array(sum(parts) * n), new Float64Array(n)];
    for (let block = 0, k = 0; block < parts.length; k += parts[block++]) {
      maps.set(this.maps[block], k * n * n);
      for (let part = 0; this.leads && part < parts[block]; part++) {
        this.variations.velocity(block, part / parts[block], velocity);
        velocities.set(velocity, (k + part) * n);
      }
    }
    const across = this.leads && acrossFlowInParts(maps, velocities, this.leads);
    if (across && allFinite(across.factors)) return across;
    requireFinite({ rows: maps.length / n, columns: n, data: maps });
    return { factors: maps };
  }

  /** For each interval, how many times too steeply a multiplier's directions decay in its steepest part. */
  private strains(factors: Float64Array, n: number, { low, high }: ProductEigenvalue): number[] {
    let start = 0;
    return this.parts.map((count) => {
      let least = 1;
      for (; count > 0; count--, start += n * n)
        for (let i = low; i <= high; i++) least = Math.min(least, Math.abs(factors[start + i * n + i]));
      return -Math.log(Math.max(least, 1e-9)) / this.variations.reach;
    });
  }

  /** Divides the intervals until every multiplier above exp(`leastLog`) is resolved. A long step understates decay. */
  solve(leastLog: number): { all: Multiplier[]; trivial?: number; isResolved: boolean } {
    const first = this.divide(this.firstParts());
    for (let share = first; ;) {
      const { factors, trivial } = this.factors();
      const n = this.order - Number(trivial !== undefined);
      const found = productEigenvalues(factors, n);
      const strains = found.map((multiplier) => this.strains(factors, n, multiplier));
      const wanted = this.parts.map((count, block) => {
        const strain = Math.max(...found.map(({ logSize }, k) => (logSize > leastLog ? strains[k][block] : 0)));
        return strain > 1 ? Math.ceil(1.2 * strain * count) : count;
      });
      if (share === 1 && sum(wanted) > sum(this.parts)) {
        share = this.divide(wanted);
        continue;
      }
      const isLost = strains.map((strain) => Math.max(...strain) * this.variations.reach > 3.3);
      return {
        all: found.map((one, k) => (isLost[k] && one.logSize < LOG.small ? { re: 0, im: 0, logSize: -Infinity } : one)),
        trivial,
        isResolved: first > 0.2 && found.every(({ logSize }, k) => !isLost[k] || logSize < LOG.small || logSize > 1e3),
      };
    }
  }
}

/** The multipliers without the trivial one. `scales` are those of the model's unknowns. */
export function floquetSpectrum(
  jacobian: CollocationJacobian,
  scales: Float64Array,
  { thorough = false, isForced = false }: FloquetOptions = {},
): Spectrum {
  const { mesh, evolves } = jacobian.collocation;
  const planar = !isForced && evolves.length === 2 && evolves.every(Boolean) ? inPlane(jacobian) : undefined;
  if (planar && !thorough) return planar;
  if (!evolves.includes(true)) return spectrumOf([], 0);

  const relative = swings(mesh, jacobian.u).map((swing, j) => swing / scales[j]);
  const moves = relative.some((swing) => swing > AT_REST);
  const monodromy = new Monodromy(jacobian, scales, moves && !isForced ? relative : undefined);
  const { all, trivial, isResolved } = monodromy.solve(thorough ? -LOG.representable : LOG.small);
  const doubt = isResolved ? undefined : { doubt: DOUBT };
  if (isForced) return { ...spectrumOf(all, LEAST_NOISE), ...doubt };
  const { found, trivialError } =
    trivial === undefined ? withoutTrivial(all) : { found: all, trivialError: Math.abs(trivial - 1) };
  const noise = 10 * LEAST_NOISE + Math.min(trivialError, 1e-4);
  return { ...(planar ?? { ...spectrumOf(found, noise), ...doubt }), trivialError };
}
