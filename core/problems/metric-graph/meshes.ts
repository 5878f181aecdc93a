// From a resolution to a count of points on each edge. Counts follow the lengths at the declared parameter values, so
// that the model and a state's length alone tell the grid, and edges of equal length are meshed alike.
import { InputError, type Place } from '../../errors';
import type { GraphModel } from '../../language/metric-graph/graph-model';
import { requireMemory } from '../memory';
import { chebyshevElement, differenceElement, type Element } from './elements';

const defaultDensity = 20;
const leastCount = 2;
/** The counts on the longest edge that the engine climbs when the model names none. */
const rungs = [6, 8, 12, 16, 20, 24, 30, 36, 42, 50, 60, 72, 88, 108, 162, 244, 364, 544];
/** The slowest modes of a graph with few edges vary within each edge, so it starts no lower than this. */
const small = { resolution: 16, unknowns: 100 };
/** The engine chooses no grid with more entries in its Jacobian, unless it is the first. */
const mostEntries = 4e6;
/** The Jacobian with its pattern, and the factors that are alive at once. */
const bytesPerEntry = 120;

/** Lengths that differ only by rounding get the same count. */
const roundUp = (count: number): number => Math.ceil(count * (1 - 1e-9));

export class Meshes {
  readonly isSpectral: boolean;
  readonly isChosen: boolean;
  /** Only the model's own resolution, if it names one. */
  readonly ladder: readonly number[];
  readonly declaredLengths: Float64Array;
  /** Of the edges without a count of their own. */
  private readonly longest: number;
  private readonly own?: number;
  private readonly knownCounts = new Map<number, readonly number[]>();
  private readonly elements = new Map<number, Element>();

  constructor(private readonly model: GraphModel) {
    const { grid, edges, parameters } = model;
    const lengths = model.lengths.at(Float64Array.from(parameters, ({ value }) => value));
    this.declaredLengths = lengths.map((length) => (length > 0 && length < Infinity ? length : 1));
    this.longest = this.declaredLengths.reduce(
      (most, length, e) => (edges[e].points ? most : Math.max(most, length)),
      0,
    );
    this.isSpectral = grid?.method !== 'difference';
    const mostPoints = edges.reduce((most, { points = 0 }) => Math.max(most, points), 0);
    this.own = grid?.size ?? (!this.isSpectral ? defaultDensity : this.longest === 0 ? mostPoints : undefined);
    this.isChosen = this.own === undefined;
    this.ladder = this.own === undefined ? this.chosenLadder() : [this.own];
    this.check(this.ladder[0], grid?.place ?? edges[0].place);
  }

  private chosenLadder(): number[] {
    const first = rungs.findIndex((rung) => rung >= small.resolution || this.stateLength(rung) > small.unknowns);
    return rungs.slice(first).filter((rung, k) => k === 0 || this.entries(rung) <= mostEntries);
  }

  /** For each edge, its cells or its interior collocation points. */
  counts(resolution: number): readonly number[] {
    const { own, longest, isSpectral } = this;
    const countOn = (length: number, points?: number): number => {
      if (own === undefined)
        // The points that a function needs grow more slowly than the length, and even the shortest edge needs a few.
        return points ?? roundUp(Math.max(resolution * Math.sqrt(length / longest), 1.5 * Math.log2(resolution)));
      const count = points ?? (isSpectral ? own : Math.max(leastCount, roundUp(own * length)));
      return resolution === own ? count : Math.max(leastCount, Math.round((count * resolution) / own));
    };
    const counts =
      this.knownCounts.get(resolution) ??
      this.model.edges.map(({ points }, e) => countOn(this.declaredLengths[e], points));
    this.knownCounts.set(resolution, counts);
    return counts;
  }

  element(count: number): Element {
    const element = this.elements.get(count) ?? (this.isSpectral ? chebyshevElement : differenceElement)(count);
    this.elements.set(count, element);
    return element;
  }

  stateLength(resolution: number): number {
    return this.model.fields.length * this.counts(resolution).reduce((sum, count) => sum + count + 2, 0);
  }

  /** The resolution, if any, whose states have this length. */
  resolutionOf(length: number): number | undefined {
    if (!this.isChosen) return this.ladder.find((resolution) => this.stateLength(resolution) === length);
    let resolution = leastCount;
    while (resolution < 2 * rungs[rungs.length - 1] && this.stateLength(resolution) < length) resolution++;
    return this.stateLength(resolution) === length ? resolution : undefined;
  }

  /** Refuses a resolution that is too small for the equations, or too large for the machine. */
  check(resolution: number, place?: Place): void {
    if (this.isSpectral ? !Number.isInteger(resolution) || resolution < 1 : !(resolution > 0))
      throw new InputError(`Grid ${resolution} does not suit a graph. Give a positive whole number.`, place);
    requireMemory(
      resolution,
      (trial) => 1e8 + 1000 * this.stateLength(trial) + bytesPerEntry * this.entries(trial),
      place,
    );
  }

  private entries(resolution: number): number {
    const perField = this.counts(resolution).reduce((sum, n) => sum + (n + 2) * (this.isSpectral ? n + 2 : 3), 0);
    return this.model.fields.length ** 2 * perField;
  }
}
