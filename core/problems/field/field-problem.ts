// The steady states of fields on an interval or a rectangle, on one grid of a family.
import { lazily } from '../../lazily';
import type { Linearisation } from '../../linear/linearisation';
import { seededRandom } from '../../linear/random';
import { maxNorm } from '../../linear/vector';
import type { Grid, GridAssessment, Interval, Problem, SolutionView } from '../../solve/problem';
import type { Translation } from '../../solve/translation';
import { findResolution } from '../find-resolution';
import { Artefacts, solutionError } from './assess';
import { tabulate } from './axes/axis';
import { geometryOf, type Values } from './block';
import { Discretisation } from './discretisation';
import type { Grids } from './grids';
import type { Layout } from './layout';
import { fieldPictures } from './pictures';
import { fieldScales, type Scales } from './scales';
import { randomField } from './shapes';
import { nodeWeights } from './sites';
import { plainEnds, type Structure, structureOf } from './structure';
import { findSymmetries } from './symmetries';
import type { Law } from './terms';
import { transferState } from './transfer';
import { hasTranslates, isHomogeneous, translationOf } from './translation';
import { countForPhase, Waves } from './wavenumbers';

/** A functional or a multiplier only follows the fields, and should not steer the steps. */
const followerWeight = 1e-2;
/** The most error that a point may have if it serves only to draw the branch. */
const drawingError = 2e-5;

/** What the problems on all grids share. */
export interface Family {
  readonly structure: Structure;
  readonly grids: Grids;
  readonly scales: Scales;
  readonly laws: readonly Law[];
  /** The size of each field and declared number, at the start. */
  readonly typicalSizes: Float64Array;
  readonly problems: Map<number, FieldProblem>;
  /** The problems are those of a frame that moves along x, with its speed as a last parameter. */
  readonly moves?: boolean;
}

const movingFamilies = new WeakMap<Family, Family>();

function movingFamily(family: Family): Family {
  const known = movingFamilies.get(family);
  if (known) return known;
  const structure = structureOf(family.structure.model.frame(0));
  const moving = { ...family, structure, scales: fieldScales(structure), moves: true, problems: new Map() };
  movingFamilies.set(family, moving);
  return moving;
}

export function problemAt(family: Family, resolution: number): FieldProblem {
  family.grids.check(resolution);
  const problem = family.problems.get(resolution) ?? new FieldProblem(family, resolution);
  family.problems.set(resolution, problem);
  return problem;
}

/** The largest absolute value of each field and declared number. */
export function amplitudes({ model }: Structure, { fields, numbers }: Values): Float64Array {
  const declared = numbers.subarray(0, model.scalars.length + model.functionals.length);
  return Float64Array.of(...fields.map(maxNorm), ...declared.map(Math.abs));
}

/** Nothing is allocated before it is used. */
export class FieldProblem implements Problem {
  readonly size: number;
  readonly parameterNames: readonly string[];
  readonly valueNames: readonly string[];
  readonly dynamics: Problem['dynamics'];
  readonly degree?: number;
  readonly grid: Grid;
  readonly secondDerivative: Problem['secondDerivative'];
  readonly thirdDerivative: Problem['thirdDerivative'];

  readonly discretisation = lazily((): Discretisation => {
    const { structure, grids, laws } = this.family;
    return new Discretisation(structure, grids.axes(this.grid.resolution), laws);
  });
  private readonly shifts = lazily(() => {
    const { family, grid } = this;
    if (family.moves || !isHomogeneous(family.structure.model, 0)) return { translation: undefined };
    return { translation: translationOf(this, () => problemAt(movingFamily(family), grid.resolution), family) };
  });
  private readonly artefacts = lazily(() => new Artefacts(this.discretisation()));
  private readonly waves = lazily(() => new Waves(this.family.structure, this.layout.axes));
  private readonly quadrature = lazily(() => {
    const { axes, ofNode, ofNumber, structure } = this.layout;
    const weights = nodeWeights(axes);
    const numbers = tabulate(ofNumber.length, (k) => (k < structure.model.scalars.length ? 1 : followerWeight));
    return this.layout.pack({ fields: ofNode.map(() => weights), numbers });
  });

  constructor(
    private readonly family: Family,
    resolution: number,
  ) {
    const { structure, grids, laws } = family;
    const { model } = structure;
    this.size = grids.stateLength(resolution) + laws.length;
    this.parameterNames = model.parameters.map(({ name }) => name);
    this.valueNames = [...model.scalars, ...model.measures];
    this.dynamics = model.dynamics;
    this.degree = model.degree ?? undefined;
    this.grid = {
      resolution,
      isChosen: grids.isChosen,
      spacing: grids.isSpectral ? null : 1 / (resolution - 1),
      at: (other) => {
        const problem = problemAt(family, other);
        return { problem, transfer: (u) => transferState(this.layout, problem.layout, u) };
      },
      resolutionOf: (length) =>
        findResolution([this, ...family.problems.values()], length, () => grids.resolutionOf(length - laws.length)),
      assess: (u, p) => this.assess(u, p),
    };
    // An extremum moves as the field changes, which only first derivatives may ignore.
    const kinds = structure.unknownNumbers.map((index) => model.functionals[index - model.scalars.length]?.kind);
    if (grids.isSpectral && (kinds.includes('max') || kinds.includes('min'))) return;
    this.secondDerivative = (u, p, a, b, out) => this.discretisation().higherDerivative(u, p, [a, b], out);
    this.thirdDerivative = (u, p, a, b, c, out) => this.discretisation().higherDerivative(u, p, [a, b, c], out);
  }

  private get layout(): Layout {
    return this.discretisation().layout;
  }

  get translation(): Translation | undefined {
    return this.shifts().translation;
  }

  get weights(): Float64Array {
    return this.quadrature();
  }

  residual(u: Float64Array, p: Float64Array, out: Float64Array): void {
    this.discretisation().residual(u, p, out);
  }

  parameterDerivative(u: Float64Array, p: Float64Array, parameter: number, out: Float64Array): void {
    this.discretisation().parameterDerivative(u, p, parameter, out);
  }

  linearise(u: Float64Array, p: Float64Array): Linearisation {
    return this.discretisation().linearise(u, p, this.family.typicalSizes);
  }

  termSizes(u: Float64Array, p: Float64Array, out: Float64Array): void {
    this.discretisation().termSizes(u, p, out);
  }

  roundingSizes(u: Float64Array, p: Float64Array, out: Float64Array): void {
    this.discretisation().termSizes(u, p, out, 'summands');
  }

  scales(u: Float64Array, p: Float64Array, varied?: Interval): Float64Array {
    const { layout, family } = this;
    const { sizes, rates } = family.scales.near(amplitudes(family.structure, layout.load(u, p)), p, varied);
    const numbers = [...sizes.subarray(layout.ofNode.length), ...family.laws.map(({ pivot }) => rates[pivot])];
    return layout.uniform(sizes, Float64Array.from(numbers));
  }

  owners(): Float64Array {
    const { fields, scalars, unknowns } = this.family.structure.model;
    const numbers = tabulate(this.layout.ofNumber.length, (k) => unknowns.indexOf(scalars[k]));
    return this.layout.uniform(
      fields.map((name) => unknowns.indexOf(name)),
      numbers,
    );
  }

  guess(p: Float64Array): Float64Array {
    const discretisation = this.discretisation();
    return this.layout.pack(discretisation.readGauges(discretisation.guess(p)));
  }

  describeEquation(index: number): string {
    const { structure, ofNumber } = this.layout;
    const { equations, scalarEquations, functionals, scalars, boundaries } = structure.model;
    const { interior, boundary } = this.discretisation();
    const term = [...interior, ...boundary].find(({ rows }) => rows.includes(index));
    const side = boundaries.find(({ formulas }) => formulas === term?.block.formulas);
    if (term && side) return `the boundary condition on line ${side.conditions[term.formula].place.line}`;
    if (term) return equations[term.formula].label;
    const number = ofNumber.indexOf(index);
    if (number < scalars.length) return scalarEquations[number].label;
    const functional = functionals.at(number - scalars.length);
    if (!functional) return 'a conservation law';
    return `the ${functional.kind === 'point' ? 'point value' : functional.kind} on line ${functional.place.line}`;
  }

  values(u: Float64Array, p: Float64Array): Float64Array {
    return this.discretisation().values(u, p);
  }

  view(u: Float64Array, p: Float64Array): SolutionView {
    const frame = this.layout.load(u, p);
    const pictures = fieldPictures(this.layout, frame, frame.geometry);
    return { kind: 'fields', pictures, features: [], names: this.valueNames, values: this.values(u, p) };
  }

  viewOfVector(v: Float64Array, p: Float64Array): SolutionView {
    const { model } = this.family.structure;
    const change = this.layout.unpack(v);
    const pictures = fieldPictures(this.layout, change, geometryOf(model, p));
    const values = change.numbers.slice(0, model.scalars.length);
    return { kind: 'fields', pictures, features: [], names: model.scalars, values };
  }

  smoothState(random: () => number, roughness: number): Float64Array {
    const { layout } = this;
    const { axes, structure } = layout;
    const fields = structure.model.fields.map((_, field) =>
      randomField(axes, random, Math.max(0.5, roughness), (axis, end) => {
        if (plainEnds(structure, field, axis)[end]) return 'zero';
        return structure.conditions[field][axis][end].length > 0 ? 'level' : 'free';
      }),
    );
    const numbers = tabulate(layout.ofNumber.length, (k) => (k < structure.model.scalars.length ? random() : 0));
    return layout.pack({ fields, numbers });
  }

  symmetries(p: Float64Array): readonly Int32Array[] {
    const random = seededRandom(1);
    const scales = this.scales(this.guess(p), p);
    const u = this.smoothState(random, 3).map((value, i) => scales[i] * (0.5 + 0.3 * value + 0.01 * random()));
    return findSymmetries(this.discretisation(), u, p);
  }

  slides(u: Float64Array, p: Float64Array): boolean {
    return hasTranslates(this.layout, this.layout.load(u, p).fields, this.family.typicalSizes, this.family.moves);
  }

  /** The first rung from this one on that carries the waves of the linearisation. */
  rungForWaves(u: Float64Array, p: Float64Array): number {
    const { grids } = this.family;
    const { layout } = this;
    const phases = this.waves().phases(layout.load(u, p));
    const needed = phases.map((phase, axis) => countForPhase(layout.axes[axis], phase, phases.length));
    const resolutions = grids.ladder.map(([resolution]) => resolution);
    const suffices = (resolution: number): boolean => grids.counts(resolution).every((n, axis) => n >= needed[axis]);
    return Math.max(this.grid.resolution, resolutions.find(suffices) ?? Math.max(...resolutions));
  }

  private assess(u: Float64Array, p: Float64Array): GridAssessment {
    const { grids, typicalSizes } = this.family;
    const frame = this.layout.load(u, p);
    const error = solutionError(this.layout, frame, typicalSizes);
    const resolved = !this.artefacts().isArtefact(frame, typicalSizes, error);
    const next = grids.ladder.findIndex(([resolution]) => resolution > this.grid.resolution);
    if (!grids.isChosen || next < 0) return { error, resolved };
    const [, target] = grids.ladder[Math.max(0, next - 1)];
    const [finer] = grids.ladder[next];
    if (!resolved || error > Math.max(target, Math.min(1e4 * target, drawingError))) return { error, resolved, finer };
    const forWaves = this.rungForWaves(u, p);
    if (forWaves > this.grid.resolution) return { error, resolved, finer: forWaves };
    return error > target ? { error, resolved, finer, canWait: true } : { error, resolved };
  }
}
