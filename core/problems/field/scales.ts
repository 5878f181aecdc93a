// A typical size for each field and number, from the pointwise formulas at smooth shapes. The grid plays no part: its
// large, cancelling weights say nothing about the solution.
import type { Pointwise } from '../../language/field/field-model';
import { type Interval, parametersWithin } from '../../solve/problem';
import { type Geometry, geometryOf, halfWave, jetFactor, type Source } from './block';
import type { Structure } from './structure';

/** Where on the reference cell the formulas are tried. */
export const probePositions = [0.43, 0.77];
/** Sizes are sought between 2^∓this, in steps of 2³ and then by bisection. */
const logRange = 72;

/** Formulas at one place. The variables are the fields and then the numbers. */
export class Probe {
  private readonly inputs: Float64Array;
  private readonly entries: Float64Array;
  private readonly variables: number[];
  /** Each input when its variable is 1: a field is then half a wave. */
  private readonly shapes: number[];

  constructor(
    private readonly formulas: Pointwise,
    sources: readonly Source[],
    fields: number,
    private readonly p: Float64Array,
    geometry: Geometry,
    position: number,
  ) {
    this.inputs = new Float64Array(sources.length);
    this.entries = new Float64Array(formulas.jacobianPattern.columns.length);
    this.variables = sources.map((s) => (s.kind === 'jet' ? s.field : s.kind === 'number' ? fields + s.index : -1));
    this.shapes = sources.map((source) => {
      if (source.kind === 'coordinate') return geometry.origins[source.axis] + position * geometry.lengths[source.axis];
      if (source.kind === 'number') return 1;
      return halfWave(source.orders, geometry);
    });
  }

  private set(sizes: Float64Array): void {
    for (const k of this.formulas.reads)
      this.inputs[k] = this.shapes[k] * (this.variables[k] < 0 ? 1 : sizes[this.variables[k]]);
  }

  slopes(sizes: Float64Array): Float64Array {
    this.set(sizes);
    this.formulas.jacobian(this.inputs, this.p, this.entries);
    return this.entries;
  }

  /** For each formula and then each variable, Σ |slope − base| · shape over the variable's inputs. */
  couplings(sizes: Float64Array, base?: Float64Array): Float64Array {
    const slopes = this.slopes(sizes);
    const { rowStart, columns } = this.formulas.jacobianPattern;
    const out = new Float64Array(this.formulas.size * sizes.length);
    for (let i = 0; i < this.formulas.size; i++) {
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
        const variable = this.variables[columns[k]];
        if (variable >= 0)
          out[i * sizes.length + variable] += Math.abs(slopes[k] - (base?.[k] ?? 0)) * this.shapes[columns[k]];
      }
    }
    return out;
  }

  /** The size of each formula's terms. */
  terms(sizes: Float64Array): Float64Array {
    const couplings = this.couplings(sizes);
    const out = new Float64Array(this.formulas.size);
    this.formulas.residual(this.inputs, this.p, out);
    return out.map((value, i) =>
      Math.max(
        Math.abs(value) || 0,
        sizes.reduce((sum, size, j) => sum + (size * couplings[i * sizes.length + j] || 0), 0),
      ),
    );
  }

  /** The size of one variable at which the linearisation about 0 has changed by as much as itself, or half its most. */
  nonlinearSize(variable: number, count: number): number {
    const sizes = new Float64Array(count);
    const base = this.slopes(sizes).slice();
    const linear = this.couplings(sizes);
    const change = (log: number): number => {
      sizes[variable] = 2 ** log;
      const changes = this.couplings(sizes, base);
      return changes.reduce((most, next, k) => (linear[k] > 0 && next / linear[k] > most ? next / linear[k] : most), 0);
    };
    const seen: number[] = [];
    while (3 * seen.length <= 2 * logRange && !(seen[seen.length - 1] >= 1))
      seen.push(change(3 * seen.length - logRange));
    const most = Math.max(...seen);
    const level = most >= 1 ? 1 : most / 2;
    const first = seen.findIndex((value) => value >= level);
    if (first <= 0 || most < 1e-12) return Infinity;
    let log = 3 * first - logRange;
    for (let step = 1.5; step > 0.01; step /= 2) if (change(log - step) >= level) log -= step;
    return 2 ** log;
  }
}

/** Parameters at which to examine the equations: over a range, the same from every point. */
export function parameterSets(p: Float64Array, varied?: Interval): Float64Array[] {
  if (!varied) return [p.slice()];
  return [0.5772, 0.1416, 0.9871].map((share) => parametersWithin(p, varied, share));
}

/** Equations whose variables need sizes: first the unknowns, and then numbers that follow from them. */
interface Subject {
  readonly unknowns: number;
  readonly count: number;
  readonly probes: (p: Float64Array) => Probe[];
  readonly ofFollower?: (variable: number, sizes: Float64Array, p: Float64Array) => number;
}

export function fieldScales({ model, sources }: Structure): Scales {
  const fields = model.fields.length;
  const unknowns = fields + model.scalars.length;
  const formulas = [model.interior, model.scalarFormulas, ...model.boundaries.map((side) => side.formulas)];
  return new Scales({
    unknowns,
    count: unknowns + model.functionals.length,
    probes: (p) =>
      formulas.flatMap((some) =>
        probePositions.map((at) => new Probe(some, sources, fields, p, geometryOf(model, p), at)),
      ),
    ofFollower(variable, sizes, p) {
      const functional = model.functionals[variable - unknowns];
      const geometry = geometryOf(model, p);
      if (functional.kind === 'point') return sizes[functional.jet.field] * jetFactor(functional.jet.orders, geometry);
      const [size] = new Probe(functional.operand, sources, fields, p, geometry, probePositions[0]).terms(sizes);
      const volume = functional.kind === 'integral' ? geometry.lengths.reduce((a, b) => a * b) : 1;
      return Number.isFinite(size) ? size * volume : 0;
    },
  });
}

export class Scales {
  private known?: { key: string; probes: Probe[][]; nonlinear: Float64Array };

  constructor(private readonly subject: Subject) {}

  /** From the largest absolute value of each field and declared number. Also gives the size of each equation's terms. */
  near(amplitudes: Float64Array, p: Float64Array, varied?: Interval): { sizes: Float64Array; rates: Float64Array } {
    const { probes: all, nonlinear } = this.examine(p, varied);
    const { unknowns, ofFollower } = this.subject;
    const actual = amplitudes.map((amplitude) => (Number.isFinite(amplitude) ? amplitude : 0));
    const sizes = nonlinear.map((size, j) => size && Math.max(size, actual[j]));
    for (;;) {
      const open = [...sizes.keys()].filter((j) => sizes[j] === 0);
      if (open.length === 0) break;
      const balanced = open.map((j) =>
        j >= unknowns && ofFollower ? ofFollower(j, sizes, p) : balance(all.flat(), sizes, j),
      );
      open.forEach((j, k) => {
        if (balanced[k] > 0) sizes[j] = Math.max(actual[j], balanced[k]);
      });
      // Linear equations have no size of their own.
      const seed = open.find((j) => actual[j] > 1e-100) ?? open[0];
      if (open.every((j) => sizes[j] === 0)) sizes[seed] = actual[seed] > 1e-100 ? actual[seed] : 1;
    }
    return { sizes, rates: all[0][0].terms(sizes).map((rate) => rate || 1) };
  }

  private examine(p: Float64Array, varied?: Interval): NonNullable<Scales['known']> {
    const { unknowns, count, probes } = this.subject;
    const sets = parameterSets(p, varied);
    const key = String(sets);
    if (this.known?.key === key) return this.known;
    const all = sets.map(probes);
    const nonlinear = new Float64Array(count).map((_, variable) => {
      if (variable >= unknowns) return 0;
      return geometricMean(all.map((some) => Math.min(...some.map((probe) => probe.nonlinearSize(variable, count)))));
    });
    return (this.known = { key, probes: all, nonlinear });
  }
}

/** The size at which a variable's linear term matches the other terms, in the geometric mean over the formulas. */
function balance(all: readonly Probe[], sizes: Float64Array, variable: number): number {
  return geometricMean(
    all.flatMap((probe) => {
      const couplings = probe.couplings(sizes);
      return Array.from(probe.terms(sizes), (size, i) => size / couplings[i * sizes.length + variable]);
    }),
  );
}

/** Of those that are positive and finite; 0 if none is. */
function geometricMean(values: readonly number[]): number {
  const logs = values.map(Math.log).filter(Number.isFinite);
  return logs.length > 0 ? Math.exp(logs.reduce((sum, log) => sum + log) / logs.length) : 0;
}
