// The steady states of fields on a metric graph, on one grid of a family.
import { lazily } from '../../lazily';
import type { Linearisation } from '../../linear/linearisation';
import { seededRandom } from '../../linear/random';
import { dot, maxNorm } from '../../linear/vector';
import type { Grid, GridAssessment, Interval, Mirror, Problem, SolutionView } from '../../solve/problem';
import { findResolution } from '../find-resolution';
import type { Scales } from '../field/scales';
import { countsForModes, edgeErrors } from './assess';
import { Discretisation } from './discretisation';
import { measuresOf } from './measures';
import { Mesh } from './mesh';
import type { Meshes } from './meshes';
import { mirrorsOf } from './mirrored';
import { Pictures } from './pictures';
import { amplitudes, randomState, transfer, writtenGuess } from './states';
import type { Structure } from './structure';
import { findSymmetries } from './symmetries';

/** The most error that a point may have if it serves only to draw the branch. */
const drawingError = 1e-6;
/** Beyond this error, a solution says nothing about the equations. */
const hopeless = { spectral: 0.03, difference: 0.1 };

/** The last Chebyshev coefficients above which a grid is left for the next. Dear steps need a greater error. */
export const targetError = (resolution: number): number => (resolution < 160 ? 1e-9 : resolution < 360 ? 8e-9 : 1e-6);

/** What the problems on all grids share. */
export interface Family {
  readonly structure: Structure;
  readonly meshes: Meshes;
  readonly scales: Scales;
  /** The parameters at the start, and the size of each field there. */
  readonly p: Float64Array;
  readonly typicalSizes: Float64Array;
  readonly problems: Map<number, GraphProblem>;
}

export function problemAt(family: Family, resolution: number): GraphProblem {
  if (!family.problems.has(resolution)) family.meshes.check(resolution);
  const problem = family.problems.get(resolution) ?? new GraphProblem(family, resolution);
  family.problems.set(resolution, problem);
  return problem;
}

export function meshAt({ structure, meshes }: Pick<Family, 'structure' | 'meshes'>, resolution: number): Mesh {
  return new Mesh(
    structure,
    meshes.counts(resolution).map((count) => meshes.element(count)),
  );
}

/** Nothing is allocated before it is used. */
export class GraphProblem implements Problem {
  readonly size: number;
  readonly parameterNames: readonly string[];
  readonly valueNames: readonly string[];
  readonly dynamics: Problem['dynamics'];
  readonly countsIndex: boolean;
  readonly degree?: number;
  readonly grid: Grid;

  readonly discretisation = lazily(() => new Discretisation(meshAt(this.family, this.grid.resolution)));
  private symmetric?: { key: string; maps: readonly Int32Array[] };
  private readonly pictures = lazily(() => new Pictures(this.mesh));
  private readonly quadrature = lazily(() => {
    const { structure, p } = this.family;
    const { fields, lengths, weights } = structure.model;
    const [ofLength, ofWeight] = [lengths.at(p), weights.at(p)];
    const total = dot(ofLength, ofWeight);
    return this.mesh.assemble((e, { axis }) => {
      const shares = axis.weights.map((weight) => (weight * ofLength[e] * ofWeight[e]) / total);
      return fields.map(() => shares);
    });
  });

  constructor(
    readonly family: Family,
    resolution: number,
  ) {
    const { structure, meshes } = family;
    const { model, signs } = structure;
    this.size = meshes.stateLength(resolution);
    this.parameterNames = model.parameters.map(({ name }) => name);
    this.valueNames = model.measures;
    this.countsIndex = signs !== undefined;
    this.dynamics = signs ? 'flow' : model.dynamics;
    this.degree = model.degree ?? undefined;
    this.grid = {
      resolution,
      onGraph: true,
      isChosen: meshes.isChosen,
      spacing: meshes.isSpectral ? null : 1 / resolution,
      at: (other) => {
        const problem = problemAt(family, other);
        return { problem, transfer: transfer(this.mesh, problem.mesh) };
      },
      resolutionOf: (length) =>
        findResolution([this, ...family.problems.values()], length, () => meshes.resolutionOf(length)),
      assess: (u, p) => this.assess(u, p),
    };
  }

  get mesh(): Mesh {
    return this.discretisation().mesh;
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
    return this.discretisation().linearise(u, p, this.family.typicalSizes).linearisation;
  }

  readonly secondDerivative: Problem['secondDerivative'] = (u, p, a, b, out) =>
    this.discretisation().higherDerivative(u, p, [a, b], out);

  readonly thirdDerivative: Problem['thirdDerivative'] = (u, p, a, b, c, out) =>
    this.discretisation().higherDerivative(u, p, [a, b, c], out);

  termSizes(u: Float64Array, p: Float64Array, out: Float64Array): void {
    this.discretisation().termSizes(u, p, out, 'terms');
  }

  roundingSizes(u: Float64Array, p: Float64Array, out: Float64Array): void {
    this.discretisation().termSizes(u, p, out, 'summands');
  }

  scales(u: Float64Array, p: Float64Array, varied?: Interval): Float64Array {
    const { mesh } = this;
    const scales = new Float64Array(this.size);
    const { sizes } = this.family.scales.near(amplitudes(mesh, u), p, varied);
    sizes.forEach((size, field) => scales.fill(size, mesh.start(field, 0)));
    return scales;
  }

  owners(): Float64Array {
    return Float64Array.from({ length: this.size }, (_, i) => Math.floor(i / this.mesh.fieldSize));
  }

  guess(p: Float64Array): Float64Array {
    return writtenGuess(this.mesh, p).map((value) => (Number.isFinite(value) ? value : 0));
  }

  describeEquation(index: number): string {
    const { offsets, fieldSize, structure } = this.mesh;
    const node = index % fieldSize;
    const edge = offsets.findIndex((offset) => offset > node) - 1;
    const { name, from, to } = structure.shape.edges[edge];
    const vertex = node === offsets[edge] ? from : node === offsets[edge + 1] - 1 ? to : undefined;
    if (vertex !== undefined) return `the condition at vertex ${structure.shape.vertices[vertex].name}`;
    return `${structure.model.equations[Math.floor(index / fieldSize)].label}, on edge ${name}`;
  }

  values(u: Float64Array, p: Float64Array): Float64Array {
    return measuresOf(this.mesh, u, p);
  }

  view(u: Float64Array, p: Float64Array): SolutionView {
    return { ...this.viewOfVector(u, p), names: this.valueNames, values: this.values(u, p) };
  }

  viewOfVector(v: Float64Array, p: Float64Array): SolutionView {
    return { kind: 'fields', pictures: this.pictures().of(v, p), features: [], names: [], values: new Float64Array(0) };
  }

  moments(u: Float64Array): { value: number; size: number }[] {
    return [1, 2, 3, 4].map((power) => {
      const terms = u.map((entry, i) => this.weights[i] * entry ** power);
      return {
        value: Math.abs(terms.reduce((sum, term) => sum + term)),
        size: terms.reduce((sum, term) => sum + Math.abs(term), 0),
      };
    });
  }

  mirrors(p: Float64Array): Mirror[] {
    return mirrorsOf(this, p);
  }

  smoothState(random: () => number, roughness: number): Float64Array {
    const { structure, p } = this.family;
    return randomState(this.mesh, structure.model.lengths.at(p), random, roughness);
  }

  symmetries(p: Float64Array): readonly Int32Array[] {
    if (this.symmetric?.key !== String(p)) {
      const random = seededRandom(1);
      const u = this.scales(this.guess(p), p).map((size) => size * (0.5 + 0.1 * random()));
      this.symmetric = {
        key: String(p),
        maps: findSymmetries(this.discretisation(), this.family.meshes.declaredLengths, u, p),
      };
    }
    return this.symmetric.maps;
  }

  /** The largest of the edges' errors, among those whose count the engine chooses. */
  chosenError(errors: Float64Array): number {
    const { edges } = this.family.structure.model;
    return maxNorm(errors.filter((_, e) => edges[e].points === undefined));
  }

  /** The first rung from this one on that carries the modes of the linearisation. */
  rungForModes(u: Float64Array, p: Float64Array): number {
    const { meshes, structure } = this.family;
    const needed = countsForModes(this.mesh, u, p);
    const suffices = (resolution: number): boolean =>
      meshes
        .counts(resolution)
        .every((count, e) => count >= needed[e] || structure.model.edges[e].points !== undefined);
    return Math.max(this.grid.resolution, meshes.ladder.find(suffices) ?? Math.max(...meshes.ladder));
  }

  private assess(u: Float64Array, p: Float64Array): GridAssessment {
    const { meshes, typicalSizes } = this.family;
    const { resolution } = this.grid;
    const errors = edgeErrors(this.mesh, u, typicalSizes);
    const error = maxNorm(errors);
    // On very few points even a parabola reaches into the last coefficients.
    const leniency = meshes.isSpectral && resolution < 16 ? 5 : 1;
    const resolved = error <= leniency * hopeless[meshes.isSpectral ? 'spectral' : 'difference'];
    const finer = meshes.ladder.find((rung) => rung > resolution);
    if (finer === undefined || !meshes.isChosen) return { error, resolved };
    const mendable = this.chosenError(errors);
    if (!(mendable <= Math.max(drawingError, targetError(resolution)))) return { error, resolved, finer };
    const forModes = this.rungForModes(u, p);
    if (forModes > resolution) return { error, resolved, finer: forModes };
    return mendable > targetError(resolution) ? { error, resolved, finer, canWait: true } : { error, resolved };
  }
}
