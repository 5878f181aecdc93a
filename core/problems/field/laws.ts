// Conserved integrals. Σ c_k ∫ (field k) is conserved if Σ c_k ∫ F_k is, for all smooth fields, a combination of what
// vanishes: the boundary conditions and the equations without a time derivative. That is tested on random fields.
import { seededRandom } from '../../linear/random';
import { singularValueDecomposition } from '../../linear/svd';
import { addScaled, allFinite, dot, maxNorm, norm, scale } from '../../linear/vector';
import { type Axis, pointAxis, tabulate } from './axes/axis';
import { fourierAxis } from './axes/fourier';
import { chebyshevAxis } from './axes/polynomial';
import { Block, type Frame } from './block';
import { Discretisation } from './discretisation';
import { randomField } from './shapes';
import { type Axes, nodeWeights, sideSites, Sites } from './sites';
import { inputsOf, type Structure } from './structure';
import type { Law } from './terms';

/** The grid and the number of waves of the trial fields. One wave would pass u_x³ for a flux. */
const plainTrial = { resolution: 32, modes: 3 };
/** A coefficient such as cos(5x) shows only against a field that has the same wave. */
const richTrials = {
  ring: { resolution: 512, modes: 128 },
  interval: { resolution: 128, modes: 32 },
  rectangle: { resolution: 48, modes: 12 },
};
/** An integral below this share of its integrand is zero. */
const vanishing = 1e-7;

/** The mean of one formula, and that of its absolute value. */
function means(block: Block, weights: Float64Array, frame: Frame): [number, number][] {
  const { size } = block.formulas;
  const values = block.values(frame);
  return Array.from({ length: size }, (_, k) => {
    const own = weights.map((_, site) => values[site * size + k]);
    return [dot(weights, own), dot(weights, own.map(Math.abs))];
  });
}

/** The fields whose conditions all hold where the field is even about each side, as zero slope does. */
function evenFields({ model, sources }: Structure): boolean[] {
  const isEven = model.fields.map(() => true);
  const random = seededRandom(2);
  const p = Float64Array.from(model.parameters, ({ value }) => (value || 1) * (1 + 0.1 * random()));
  for (const { axis, formulas } of model.boundaries) {
    const u = Float64Array.from(sources, (s) =>
      s.kind === 'jet' && s.orders[axis] % 2 === 1 ? 0 : 0.6 + 0.3 * random(),
    );
    const values = new Float64Array(formulas.size);
    formulas.residual(u, p, values);
    values.forEach((value, formula) => {
      for (const source of inputsOf(formulas, formula).map((input) => sources[input]))
        if (value !== 0 && source.kind === 'jet') isEven[source.field] = false;
    });
  }
  return isEven;
}

function trialFor({ model: { coordinates, dependsOnCoordinate } }: Structure): typeof plainTrial {
  if (!dependsOnCoordinate.includes(true)) return plainTrial;
  return richTrials[coordinates.length > 1 ? 'rectangle' : coordinates[0].periodic ? 'ring' : 'interval'];
}

export function findLaws(
  structure: Structure,
  parameterSets: readonly Float64Array[],
  sizes: Float64Array,
): Omit<Law, 'shift'>[] {
  const { model, sources, conditions } = structure;
  // Matter leaves through a side on which its value is given.
  const candidates = [...model.fields.keys()].filter(
    (k) => model.equations[k].evolves && !conditions[k].flat(2).some(({ isPlain }) => isPlain),
  );
  if (candidates.length === 0) return [];
  const { resolution, modes } = trialFor(structure);
  const [first, second = pointAxis] = model.coordinates.map(({ periodic }): Axis =>
    (periodic ? fourierAxis : chebyshevAxis)(resolution),
  );
  const axes: Axes = [first, second];
  const discretisation = new Discretisation(structure, axes);
  const parts = [
    { block: new Block(model.interior, sources, new Sites(axes)), weights: nodeWeights(axes) },
    ...model.boundaries.map(({ formulas, axis, end }) => ({
      block: new Block(formulas, sources, sideSites(axes, axis, end)),
      weights: axes[1 - axis].weights,
    })),
  ];
  const isEven = evenFields(structure);
  const random = seededRandom(1);
  const count = parts.reduce((sum, { block }) => sum + block.formulas.size, 0);
  const sample = (p: Float64Array): [number, number][] => {
    const frame = discretisation.blankFrame(p);
    frame.fields.forEach((values, k) => {
      const shape = randomField(axes, random, 2, () => (isEven[k] ? 'level' : 'free'), modes);
      values.set(addScaled(values.fill(sizes[k] * (0.5 + 0.2 * random())), 0.1 * sizes[k], shape));
    });
    model.scalars.forEach((_, k) => (frame.numbers[k] = sizes[model.fields.length + k] * (0.5 + 0.2 * random())));
    discretisation.readGauges(frame);
    return parts.flatMap(({ block, weights }) => means(block, weights, frame));
  };
  const groups = parameterSets.map((p) => Array.from({ length: count + 3 }, () => sample(p)));
  const columnOf = (samples: [number, number][][], k: number, part = 0): Float64Array =>
    Float64Array.from(samples, (row) => row[k][part]);
  const units = candidates.map((k) => norm(columnOf(groups.flat(), k, 1)) || 1);

  // The shares of what vanishes may change with the parameters, so they are removed for each set apart.
  const remainders = groups.map((samples) => {
    const basis: Float64Array[] = [];
    const reduce = (column: Float64Array): Float64Array =>
      [...basis, ...basis].reduce((rest, unit) => addScaled(rest, -dot(rest, unit), unit), column);
    for (let k = 0; k < count; k++) {
      if (model.equations[k]?.evolves || holdsAlready(structure, isEven, k)) continue;
      const rest = reduce(columnOf(samples, k));
      if (norm(rest) > vanishing * norm(columnOf(samples, k, 1))) basis.push(scale(rest, 1 / norm(rest)));
    }
    return candidates.map((k, j) => scale(reduce(columnOf(samples, k)), 1 / units[j]));
  });
  const data = Float64Array.from(
    remainders.flatMap((columns) => Array.from(columns[0], (_, i) => columns.map((column) => column[i])).flat()),
  );
  if (!allFinite(data)) return [];
  const columns = candidates.length;
  const { values, right } = singularValueDecomposition({ rows: data.length / columns, columns, data });
  return echelon(right.filter((_, k) => values[k] < vanishing)).map(({ vector, pivot }) => ({
    pivot: candidates[pivot],
    coefficients: tabulate(model.fields.length, (field) => {
      const j = candidates.indexOf(field);
      return j < 0 || Math.abs(vector[j]) < 10 * vanishing ? 0 : tidy((vector[j] * units[pivot]) / units[j]);
    }),
  }));
}

/** Whether the k-th formula is a condition that the even fields satisfy, so that its samples are rounding errors. */
function holdsAlready({ model, sources }: Structure, isEven: readonly boolean[], k: number): boolean {
  const reads = model.boundaries.flatMap(({ formulas }) =>
    Array.from({ length: formulas.size }, (_, formula) => inputsOf(formulas, formula)),
  )[k - model.fields.length];
  return reads?.some((input) => sources[input].kind === 'jet' && isEven[sources[input].field]) ?? false;
}

/** Most coefficients are short decimals. */
function tidy(value: number): number {
  const short = Number(value.toPrecision(4));
  return Math.abs(short - value) < vanishing * Math.abs(value) ? short : value;
}

/** Reduced row echelon form, in place. */
function echelon(vectors: readonly Float64Array[]): { vector: Float64Array; pivot: number }[] {
  return vectors.map((vector) => {
    const pivot = vector.findIndex((entry) => Math.abs(entry) > 1e-3 * maxNorm(vector));
    scale(vector, 1 / vector[pivot]);
    for (const other of vectors) if (other !== vector) addScaled(other, -other[pivot], vector);
    return { vector, pivot };
  });
}
