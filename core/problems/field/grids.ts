// From a resolution to a grid, and the ladder of resolutions that the engine climbs when the model names none.
import { InputError, type Place } from '../../errors';
import type { GridMethod } from '../../language/field/field-model';
import { estimateFactorBytes } from '../../linear/sparse/estimate';
import { requireMemory } from '../memory';
import { type Axis, pointAxis } from './axes/axis';
import { differenceAxis } from './axes/difference';
import { type Focus, focusedAxis } from './axes/focused';
import { fourierAxis } from './axes/fourier';
import { chebyshevAxis, legendreAxis } from './axes/polynomial';
import { geometryOf } from './block';
import type { Axes } from './sites';
import { type Structure, unknownCount } from './structure';

/** A resolution, and the error above which it is left for the next. Dear steps need a greater error. */
type Rung = readonly [resolution: number, target: number];

// prettier-ignore
const ladders: Record<'spectral' | 'difference', readonly (readonly Rung[])[]> = {
  spectral: [
    [[24, 1e-11], [32, 1e-11], [48, 1e-11], [72, 1e-11], [108, 1e-10], [162, 1e-8], [244, 1e-6], [364, 1e-4], [544, 0]],
    [[16, 1e-7], [24, 1e-6], [32, 1e-4], [48, 0]],
  ],
  difference: [
    [[257, 1e-4], [513, 1e-4], [1025, 1e-4], [2049, 1e-4], [4097, 0]],
    [[65, 3e-3], [129, 3e-3], [257, 0]],
  ],
};
/** The engine chooses no spectral grid with more unknowns, unless it is the first. */
const mostDenseUnknowns = 2500;
/** The Jacobian with its pattern, and the factors that are alive at once. */
const bytesPerDenseEntry = 80;

export class Grids {
  readonly method: GridMethod;
  /** Only the model's own resolution, if it names one. */
  readonly ladder: readonly Rung[];
  readonly isChosen: boolean;
  /** Each coordinate's count, as a multiple of the resolution. */
  private readonly shape: readonly number[];
  private readonly highestOrder: number;

  /** With a `focus`, the nodes of a spectral interval crowd there. */
  constructor(
    private readonly structure: Structure,
    private readonly focus?: Focus,
  ) {
    const { model, sources } = structure;
    const sizes = model.grid?.sizes ?? [];
    this.method = model.grid?.method ?? 'chebyshev';
    this.isChosen = sizes.length === 0;
    this.highestOrder = Math.max(1, ...sources.flatMap((source) => (source.kind === 'jet' ? source.orders : [])));
    if (!this.isChosen) {
      this.shape = model.coordinates.map((_, axis) => ((sizes[axis] ?? sizes[0]) - this.ends) / (sizes[0] - this.ends));
      this.ladder = [[sizes[0], 0]];
      this.check(sizes[0], model.grid?.place);
      return;
    }
    const declared = Float64Array.from(model.parameters, ({ value }) => value);
    const { lengths } = geometryOf(model, declared);
    const stretch = Math.min(2, Math.max(0.5, (lengths[0] / lengths[1]) ** 0.25)) || 1;
    this.shape = [stretch, 1 / stretch].slice(0, lengths.length);
    this.ladder = ladders[this.isSpectral ? 'spectral' : 'difference'][lengths.length - 1].filter(
      ([resolution], k) => k === 0 || !this.isSpectral || this.stateLength(resolution) <= mostDenseUnknowns,
    );
    this.check(this.ladder[0][0], model.coordinates[0].place);
  }

  get isSpectral(): boolean {
    return this.method !== 'difference';
  }

  /** A difference grid counts both ends, and it is the intervals that are multiplied. */
  private get ends(): number {
    return Number(!this.isSpectral);
  }

  /** For each coordinate, the number that a `grid` line would give it. */
  counts(resolution: number): number[] {
    const step = this.isChosen && this.shape[0] !== 1 ? 2 : 1;
    return this.shape.map((share) => this.ends + step * Math.round((share * (resolution - this.ends)) / step));
  }

  axes(resolution: number): Axes {
    const [first, second = pointAxis] = this.counts(resolution).map((count, axis): Axis => {
      const { periodic } = this.structure.model.coordinates[axis];
      if (!this.isSpectral) return differenceAxis(count, periodic);
      return periodic ? fourierAxis(count) : this.method === 'legendre' ? legendreAxis(count) : chebyshevAxis(count);
    });
    return [this.focus ? focusedAxis(first, this.focus) : first, second];
  }

  /** Without the multipliers of conservation laws. */
  stateLength(resolution: number): number {
    const { coordinates } = this.structure.model;
    const nodes = this.counts(resolution).map((count, axis) => count + Number(!coordinates[axis].periodic) - this.ends);
    return unknownCount(this.structure, nodes);
  }

  /** The resolution, if any, whose states have this length but for `spare` entries at most. */
  resolutionOf(length: number, spare = 0): number | undefined {
    const fits = (resolution: number): boolean =>
      length >= this.stateLength(resolution) && length <= this.stateLength(resolution) + spare;
    return this.ladder.find(([resolution]) => fits(resolution))?.[0];
  }

  /** Refuses a resolution that is too small for the equations, or too large for the machine. */
  check(resolution: number, place?: Place): void {
    const least = this.highestOrder + 2 + this.ends;
    if (!Number.isInteger(resolution) || Math.min(...this.counts(resolution)) < least)
      throw new InputError(
        `Grid ${resolution} does not suit these equations. Give a whole number of at least ${least} for each coordinate.`,
        place,
      );
    requireMemory(resolution, (trial) => this.bytes(trial), place);
  }

  private bytes(resolution: number): number {
    const size = this.stateLength(resolution);
    if (this.isSpectral) return 1e8 + bytesPerDenseEntry * size ** 2;
    const { coordinates, fields } = this.structure.model;
    const reach = Math.ceil(this.highestOrder / 2);
    return 1e8 + 2000 * size + 4 * estimateFactorBytes(size, coordinates.length, reach, fields.length);
  }
}
