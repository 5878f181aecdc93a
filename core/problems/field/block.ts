// Pointwise formulas, evaluated at many sites. Results hold all formulas of one site, then those of the next.
import type { FieldModel, Jet, Pointwise } from '../../language/field/field-model';
import { addScaled, maxNorm, scale } from '../../linear/vector';
import type { Reading, Sites } from './sites';

/** What an input of the formulas is. The numbers are the scalars, then the functionals, then the laws' multipliers. */
export type Source =
  | ({ readonly kind: 'jet' } & Jet)
  | { readonly kind: 'coordinate'; readonly axis: number }
  | { readonly kind: 'number'; readonly index: number };

export function sourcesOf({ inputs, scalars }: FieldModel): Source[] {
  return inputs.map((input) => {
    if (input.kind === 'scalar') return { kind: 'number', index: input.scalar };
    return input.kind === 'functional' ? { kind: 'number', index: scalars.length + input.functional } : input;
  });
}

/** The lower end and the length of each coordinate, or their derivatives. */
export interface Geometry {
  readonly origins: readonly number[];
  readonly lengths: readonly number[];
}

export function geometryOf({ coordinates }: FieldModel, p: Float64Array, parameter?: number): Geometry {
  const pairs = coordinates.map(({ ends }) => (parameter === undefined ? ends.at(p) : ends.derivative(p, parameter)));
  return { origins: pairs.map(([low]) => low), lengths: pairs.map(([low, high]) => high - low) };
}

/** Fields on all nodes, and numbers: a state unpacked, or a change of one. */
export interface Values {
  readonly fields: readonly Float64Array[];
  readonly numbers: Float64Array;
}

export interface Frame extends Values {
  readonly p: Float64Array;
  readonly geometry: Geometry;
}

/** How a frame changes with one parameter, while the state stays. */
export interface Drift extends Values {
  readonly parameter: number;
  readonly geometry: Geometry;
}

/** From a derivative on the reference cell to that on the domain. */
export function jetFactor(orders: readonly number[], { lengths }: Geometry): number {
  let factor = 1;
  for (let axis = 0; axis < orders.length; axis++) for (let k = 0; k < orders[axis]; k++) factor /= lengths[axis];
  return factor;
}

/** The size of a derivative of half a wave across the domain. */
export function halfWave(orders: readonly number[], geometry: Geometry): number {
  return orders.reduce((factor, order) => factor * Math.PI ** order, jetFactor(orders, geometry));
}

/** The one formula that is its one input. */
const identity: Pointwise = {
  size: 1,
  reads: [0],
  jacobianPattern: { rowStart: Int32Array.of(0, 1), columns: Int32Array.of(0) },
  residual: (u, _p, out) => void (out[0] = u[0]),
  jacobian: (_u, _p, out) => void (out[0] = 1),
  parameterDerivative: (_u, _p, _parameter, out) => void (out[0] = 0),
  secondDerivative: (_u, _p, _a, _b, out) => void (out[0] = 0),
  thirdDerivative: (_u, _p, _a, _b, _c, out) => void (out[0] = 0),
  termSizes: (u, _p, out) => void (out[0] = Math.abs(u[0])),
  denominators: () => new Float64Array(0),
  kinks: () => new Float64Array(0),
};

export function sourceBlock(source: Source, sites: Sites): Block {
  return new Block(identity, [source], sites);
}

/** For each input that is read, its value at every site. */
type Table = readonly Float64Array[];

/** Each result is valid until the next call. */
export class Block {
  private readonly tables: Table[] = [];
  private readonly vectors: Float64Array[];
  private readonly one: Float64Array;
  private readonly results: Float64Array[] = [];

  /** `sites` may be replaced by as many others. */
  constructor(
    readonly formulas: Pointwise,
    readonly sources: readonly Source[],
    public sites: Sites,
  ) {
    this.vectors = [0, 1, 2, 3].map(() => new Float64Array(sources.length));
    this.one = new Float64Array(Math.max(formulas.size, this.entries));
  }

  /** How many slopes a site has. */
  get entries(): number {
    return this.formulas.jacobianPattern.columns.length;
  }

  values(frame: Frame): Float64Array {
    const { formulas, vectors, one } = this;
    return this.atEachSite([this.inputs(frame)], () => formulas.residual(vectors[0], frame.p, one));
  }

  /** The derivatives by the inputs, in the order of the formulas' pattern. */
  slopes(frame: Frame, inputs = this.inputs(frame)): Float64Array {
    const { formulas, vectors, one } = this;
    return this.atEachSite([inputs], () => formulas.jacobian(vectors[0], frame.p, one), true);
  }

  /** The second derivative along two changes, or the third along three. */
  higherDerivative(frame: Frame, changes: readonly Values[]): Float64Array {
    const { formulas, one } = this;
    const [u, a, b, c] = this.vectors;
    const tables = [this.inputs(frame), ...changes.map((change, k) => this.gather(k + 1, change, frame.geometry))];
    return this.atEachSite(tables, () =>
      changes.length === 2
        ? formulas.secondDerivative(u, frame.p, a, b, one)
        : formulas.thirdDerivative(u, frame.p, a, b, c, one),
    );
  }

  parameterDerivative(frame: Frame, drift: Drift): Float64Array {
    const { formulas, vectors, one } = this;
    const inputs = this.inputs(frame);
    const out = this.atEachSite([inputs], () =>
      formulas.parameterDerivative(vectors[0], frame.p, drift.parameter, one),
    );
    const changes = this.gather(1, drift, frame.geometry, drift.geometry);
    for (const input of formulas.reads) {
      const source = this.sources[input];
      if (source.kind !== 'jet') continue;
      const stretch = source.orders.reduce(
        (sum, order, axis) => sum + (order * drift.geometry.lengths[axis]) / frame.geometry.lengths[axis],
        0,
      );
      if (stretch !== 0) addScaled(changes[input], -stretch, inputs[input]);
    }
    const isStill = formulas.reads.every((input) => maxNorm(changes[input]) === 0);
    return isStill ? out : this.addProducts(out, this.slopes(frame, inputs), changes);
  }

  termSizes(frame: Frame, reading: Reading): Float64Array {
    const { formulas, vectors, one } = this;
    const inputs = this.inputs(frame);
    const out = this.atEachSite([inputs], () => formulas.termSizes(vectors[0], frame.p, one));
    const slopes = this.slopes(frame, inputs);
    for (let k = 0; k < slopes.length; k++) slopes[k] = Number.isFinite(slopes[k]) ? Math.abs(slopes[k]) : 0;
    return this.addProducts(out, slopes, this.gather(1, frame, frame.geometry, undefined, reading));
  }

  /** The input vector at one site of a table, in a new array. */
  static vectorAt(table: Table, site: number): Float64Array {
    return Float64Array.from(table, (column) => column[site] ?? 0);
  }

  inputs(frame: Frame): Table {
    return this.gather(0, frame, frame.geometry, frame.geometry);
  }

  /** Coordinates are those of `placing`, or else 0. Sizes are read of derivatives alone. */
  private gather(
    slot: number,
    values: Values,
    geometry: Geometry,
    placing?: Geometry,
    reading: Reading = 'value',
  ): Table {
    const { sites, sources, formulas } = this;
    const table = (this.tables[slot] ??= sources.map(
      (_, input) => new Float64Array(formulas.reads.includes(input) ? sites.count : 0),
    ));
    for (const input of formulas.reads) {
      const [source, column] = [sources[input], table[input]];
      if (source.kind === 'number') column.fill(reading !== 'value' ? 0 : values.numbers[source.index]);
      else if (source.kind === 'jet') {
        sites.derivative(values.fields[source.field], source.orders, column, reading);
        scale(column, jetFactor(source.orders, geometry));
      } else if (!placing) column.fill(0);
      else {
        const { axis } = source;
        for (let site = 0; site < sites.count; site++)
          column[site] = placing.origins[axis] + placing.lengths[axis] * sites.position(site, axis);
      }
    }
    return table;
  }

  private atEachSite(tables: readonly Table[], evaluate: () => void, ofSlopes = false): Float64Array {
    const { vectors, one, formulas } = this;
    const { reads } = formulas;
    const [count, width] = [this.sites.count, ofSlopes ? this.entries : formulas.size];
    const out = (this.results[Number(ofSlopes)] ??= new Float64Array(count * width));
    for (let site = 0; site < count; site++) {
      for (let t = 0; t < tables.length; t++)
        for (let r = 0; r < reads.length; r++) vectors[t][reads[r]] = tables[t][reads[r]][site];
      evaluate();
      for (let k = 0; k < width; k++) out[site * width + k] = one[k];
    }
    return out;
  }

  /** out += slopes · changes. An input that does not change adds nothing, even where its slope is infinite. */
  private addProducts(out: Float64Array, slopes: Float64Array, changes: Table): Float64Array {
    const { entries } = this;
    const { size, jacobianPattern } = this.formulas;
    for (let formula = 0; formula < size; formula++) {
      for (let k = jacobianPattern.rowStart[formula]; k < jacobianPattern.rowStart[formula + 1]; k++) {
        const change = changes[jacobianPattern.columns[k]];
        for (let site = 0; site < change.length; site++)
          if (change[site] !== 0) out[site * size + formula] += slopes[site * entries + k] * change[site];
      }
    }
    return out;
  }
}
