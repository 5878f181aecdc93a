// The equations of a model on one grid, and their derivatives.
import { lazily } from '../../lazily';
import type { Linearisation } from '../../linear/linearisation';
import { matrixLinearisation } from '../../linear/matrix-linearisation';
import { Assembly, simplestMass } from './assembly';
import { Block, type Frame, geometryOf } from './block';
import { operatorHint } from './operator-hint';
import { type Gauge, gaugeOf, readGauge } from './functionals';
import { Layout } from './layout';
import { type Axes, type Reading, singleSite, Sites } from './sites';
import type { Structure } from './structure';
import { boundaryTerms, interiorTerms, type Law, lawTerms, massTerms, numberTerms, type Term } from './terms';

export class Discretisation {
  readonly layout: Layout;
  readonly interior: readonly Term[];
  readonly boundary: readonly Term[];
  private readonly terms: readonly Term[];
  private readonly gauges: readonly Gauge[];
  private readonly guessBlock: Block;
  private readonly measureBlock: Block;
  private readonly jacobian: Assembly;
  private readonly mass = lazily(() => {
    const { layout } = this;
    const frame = this.blankFrame(Float64Array.from(layout.structure.model.parameters, ({ value }) => value));
    return { matrix: simplestMass(new Assembly(layout, massTerms(layout, this.interior)).matrix(frame)) };
  });

  constructor(
    structure: Structure,
    axes: Axes,
    private readonly laws: readonly Law[] = [],
  ) {
    const { model, sources } = structure;
    const layout = (this.layout = new Layout(structure, axes, laws.length));
    const isStretched = model.coordinates.some(({ ends }) => ends.parameters.length > 0);
    this.gauges = model.functionals.map((functional) => gaugeOf(functional, sources, axes, isStretched));
    this.guessBlock = new Block(model.guess, sources, new Sites(axes));
    this.measureBlock = new Block(model.measureFormulas, sources, singleSite(axes));
    this.interior = interiorTerms(layout);
    this.boundary = boundaryTerms(layout);
    this.terms = [
      ...this.interior,
      ...this.boundary,
      ...numberTerms(layout, this.gauges),
      ...lawTerms(layout, laws, this.interior, this.guessBlock),
    ];
    this.jacobian = new Assembly(layout, this.terms);
  }

  residual(u: Float64Array, p: Float64Array, out: Float64Array): void {
    const frame = this.layout.load(u, p);
    this.sum(frame, (block) => block.values(frame), out);
    this.laws.forEach(({ shift }, k) => (out[this.layout.size - this.laws.length + k] -= shift));
  }

  parameterDerivative(u: Float64Array, p: Float64Array, parameter: number, out: Float64Array): void {
    const frame = this.layout.load(u, p);
    const drift = this.layout.drift(frame, parameter);
    this.sum(frame, (block) => block.parameterDerivative(frame, drift), out);
    for (const { gauge, rows } of this.terms) if (gauge) out[rows[0]] += gauge.motion(frame, drift);
  }

  higherDerivative(u: Float64Array, p: Float64Array, directions: readonly Float64Array[], out: Float64Array): void {
    const frame = this.layout.load(u, p);
    const changes = directions.map((direction) => this.layout.unpack(direction));
    this.sum(frame, (block) => block.higherDerivative(frame, changes), out);
  }

  termSizes(u: Float64Array, p: Float64Array, out: Float64Array, reading: Reading = 'terms'): void {
    const frame = this.layout.load(u, p);
    this.sum(frame, (block) => block.termSizes(frame, reading), out, true);
  }

  /** `sizes` are those of the fields. */
  linearise(u: Float64Array, p: Float64Array, sizes: Float64Array): Linearisation {
    const { structure } = this.layout;
    const frame = this.layout.load(u, p);
    const jacobian = this.jacobian.matrix(frame);
    if (structure.model.dynamics === 'none') return matrixLinearisation(jacobian);
    return matrixLinearisation(jacobian, this.mass().matrix, operatorHint(structure, this.interior, frame, sizes));
  }

  blankFrame(p: Float64Array): Frame {
    return { ...this.layout.zeros(), p, geometry: geometryOf(this.layout.structure.model, p) };
  }

  /** The user's guess on all nodes, whatever the conditions say. */
  guess(p: Float64Array): Frame {
    const { fields, scalars, guess } = this.layout.structure.model;
    const frame = this.blankFrame(p);
    const values = this.guessBlock.values(frame);
    frame.fields.forEach((field, k) => field.forEach((_, node) => (field[node] = values[node * guess.size + k])));
    frame.numbers.set(values.subarray(fields.length, fields.length + scalars.length));
    return frame;
  }

  /** Sets the functionals from the fields: all of them, or those that are unknowns. */
  readGauges(frame: Frame, all = false): Frame {
    const first = this.layout.structure.model.scalars.length;
    this.gauges.forEach((gauge, k) => {
      if (all || this.layout.ofNumber[first + k] >= 0) frame.numbers[first + k] = readGauge(gauge, frame);
    });
    return frame;
  }

  /** The scalars, then the measures. */
  values(u: Float64Array, p: Float64Array): Float64Array {
    const frame = this.readGauges(this.layout.load(u, p), true);
    const scalars = frame.numbers.subarray(0, this.layout.structure.model.scalars.length);
    return Float64Array.of(...scalars, ...this.measureBlock.values(frame));
  }

  private sum(frame: Frame, evaluate: (block: Block) => Float64Array, out: Float64Array, ofSizes = false): void {
    out.fill(0, 0, this.layout.size);
    const results = new Map<Block, Float64Array>();
    for (const { block, formula, rows, weights, gauge } of this.terms) {
      const factor = gauge?.prepare(frame) ?? 1;
      const values = results.get(block) ?? evaluate(block);
      results.set(block, values);
      const { size } = block.formulas;
      for (let site = 0; site < rows.length; site++) {
        if (rows[site] < 0) continue;
        const value = factor * (weights ? weights[site] : 1) * values[site * size + formula];
        out[rows[site]] += ofSizes ? Math.abs(value) : value;
      }
    }
  }
}
