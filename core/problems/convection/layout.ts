// A state holds the coefficients of harmonics in x times profiles in z. It is unchanged by x → x + Γ/2, z → 1 − z
// with every field negated, so odd modes have even profiles and even modes odd ones. That leaves out the constant in η,
// which would be arbitrary.
import { lazily } from '../../lazily';
import { addScaled, dot } from '../../linear/vector';
import { harmonicAt, harmonicsOf, modeOf } from './harmonics';
import { countProfiles, legendreAt, Profiles, upperGaussRule, type Family } from './profiles';

/** In their order in a state. The velocity is (−ψ_z, ψ_x), and the mean of ψ along x carries the mean flow. */
export const fields = ['eta', 'psi', 'theta'] as const;
export type Field = (typeof fields)[number];

/** A field has the Fourier modes 0 to `modes`, and the Legendre polynomials of degree below `polynomials`. */
export interface Truncation {
  readonly modes: number;
  readonly polynomials: number;
}
export type Resolution = Readonly<Record<Field, Truncation>>;

/** The coefficients of one harmonic of one field, which follow each other from `start`. */
export interface Run {
  readonly field: Field;
  readonly harmonic: number;
  readonly start: number;
  readonly profiles: Profiles;
}

function familyOf(field: Field, mode: number): Family {
  if (field === 'psi') return mode === 0 ? 'drift' : 'both';
  return field === 'eta' ? 'slope' : 'value';
}

/** The length of a state, without making anything. */
export function sizeOf(resolution: Resolution, only: readonly Field[] = fields): number {
  return only.reduce((sum, field) => {
    const { modes, polynomials } = resolution[field];
    const [mean, odd, even] = [0, 1, 2].map((mode) =>
      countProfiles(familyOf(field, mode), 1 - (mode % 2), polynomials),
    );
    return sum + mean + 2 * odd * Math.ceil(modes / 2) + 2 * even * Math.floor(modes / 2);
  }, 0);
}

export class Layout {
  readonly size: number;
  /** By harmonic. In a state a field's highest mode comes first, which is the order of elimination. */
  readonly runs: Readonly<Record<Field, readonly Run[]>>;
  readonly allRuns: readonly Run[];

  /** Exact for the advection terms. They are even about mid-height, so the upper half of a Gauss rule does. */
  readonly quadrature = lazily(() => {
    const degrees = fields.map((field) => this.resolution[field].polynomials);
    return upperGaussRule(Math.ceil((2 * Math.max(...degrees) + this.resolution.psi.polynomials) / 4));
  });

  /** With `flipped`, every mode but the mean has the other parity: the disturbances that break the symmetry. */
  constructor(
    readonly resolution: Resolution,
    flipped = false,
  ) {
    const runs: Record<Field, Run[]> = { eta: [], psi: [], theta: [] };
    let start = 0;
    for (const field of fields) {
      const { modes, polynomials } = resolution[field];
      const [mean, odd, even] = [1, Number(flipped), Number(!flipped)].map(
        (parity, mode) => new Profiles(familyOf(field, mode), parity, polynomials),
      );
      for (let mode = modes; mode >= 0; mode--) {
        const profiles = mode === 0 ? mean : mode % 2 ? odd : even;
        for (const harmonic of harmonicsOf(mode)) {
          runs[field][harmonic] = { field, harmonic, start, profiles };
          start += profiles.count;
        }
      }
    }
    this.size = start;
    this.runs = runs;
    this.allRuns = fields.flatMap((field) => runs[field]);
  }

  /** A vector with this entry for the j-th profile of each run. */
  tabulate(entry: (run: Run, j: number) => number): Float64Array {
    const vector = new Float64Array(this.size);
    for (const run of this.allRuns) for (let j = 0; j < run.profiles.count; j++) vector[run.start + j] = entry(run, j);
    return vector;
  }

  /** A state of another layout, cut or filled up with zeros. */
  adopted(u: Float64Array, from: Layout): Float64Array {
    return this.tabulate(({ field, harmonic }, j) => {
      const source = from.runs[field].at(harmonic);
      return source && j < source.profiles.count ? u[source.start + j] : 0;
    });
  }

  /** By harmonic, the Legendre series of a field or of a derivative by z. */
  series(u: Float64Array, field: Field, order = 0): Float64Array[] {
    return this.runs[field].map(({ start, profiles }) =>
      profiles.series[order].reduce<Float64Array>(
        (sum, series, j) => addScaled(sum, u[start + j], series),
        new Float64Array(profiles.polynomials),
      ),
    );
  }

  /** A field at the nodes of a grid, with the angle 2πx/Γ running fastest. */
  sample(u: Float64Array, field: Field, angles: Float64Array, heights: Float64Array): Float64Array {
    const series = this.series(u, field);
    const waves = series.map((_, harmonic) => angles.map((angle) => harmonicAt(harmonic, angle)));
    const values = new Float64Array(angles.length * heights.length);
    heights.forEach((z, q) => {
      const polynomials = legendreAt(z, this.resolution[field].polynomials);
      const line = values.subarray(q * angles.length, (q + 1) * angles.length);
      waves.forEach((wave, harmonic) => addScaled(line, dot(series[harmonic], polynomials), wave));
    });
    return values;
  }

  /** The indices of the coefficients of one mode, in all fields. */
  indicesOf(mode: number): number[] {
    return this.allRuns
      .filter(({ harmonic }) => modeOf(harmonic) === mode)
      .flatMap(({ start, profiles }) => Array.from({ length: profiles.count }, (_, j) => start + j));
  }
}
