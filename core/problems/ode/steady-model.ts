import type { Model, Pattern } from '../../language/model';
import { incidence } from './structure';

/** A model with some of its members replaced. */
export function derivedModel(model: Model, changes: Partial<Model>): Model {
  return Object.create(model, Object.getOwnPropertyDescriptors(changes)) as Model;
}

export function patternOf(rows: readonly (readonly number[])[]): Pattern {
  const rowStart = new Int32Array(rows.length + 1);
  rows.forEach((row, i) => (rowStart[i + 1] = rowStart[i] + row.length));
  return { rowStart, columns: Int32Array.from(rows.flat()) };
}

/** Evaluates the model's Jacobian into another pattern: entries that it lacks are dropped, and new ones are 0. */
export function jacobianInPattern(model: Model, { rowStart, columns }: Pattern): Model['jacobian'] {
  const own = model.jacobianPattern;
  const sources = new Int32Array(columns.length).fill(-1);
  for (let i = 0; i + 1 < rowStart.length; i++) {
    for (let k = rowStart[i], source = own.rowStart[i]; k < rowStart[i + 1]; k++) {
      while (source < own.rowStart[i + 1] && own.columns[source] < columns[k]) source++;
      if (source < own.rowStart[i + 1] && own.columns[source] === columns[k]) sources[k] = source;
    }
  }
  const values = new Float64Array(own.columns.length);
  return (u, p, out) => {
    model.jacobian(u, p, values);
    for (let k = 0; k < sources.length; k++) out[k] = sources[k] < 0 ? 0 : values[sources[k]];
  };
}

/** The model whose residual vanishes at steady states: for a map, the next state minus the present one. */
export function steadyModel(model: Model): Model {
  if (model.dynamics !== 'map') return model;
  const evolving = [...model.equations.keys()].filter((i) => model.equations[i].evolves);
  const rows = incidence(model.jacobianPattern).unknownsOf.map((unknowns, i) =>
    [...new Set(model.equations[i].evolves ? [...unknowns, i] : unknowns)].sort((j, k) => j - k),
  );
  const jacobianPattern = patternOf(rows);
  const diagonal = evolving.map((i) => jacobianPattern.rowStart[i] + rows[i].indexOf(i));
  const jacobianOfNext = jacobianInPattern(model, jacobianPattern);
  return derivedModel(model, {
    jacobianPattern,
    residual(u, p, out) {
      model.residual(u, p, out);
      for (const i of evolving) out[i] -= u[i];
    },
    jacobian(u, p, out) {
      jacobianOfNext(u, p, out);
      for (const k of diagonal) out[k] -= 1;
    },
    termSizes(u, p, out) {
      model.termSizes(u, p, out);
      for (const i of evolving) out[i] += Math.abs(u[i]);
    },
  });
}
