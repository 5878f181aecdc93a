import { InputError } from '../../core/errors';
import { readModel } from '../../core/language/read-model';

export const read = (text) => readModel({ text, format: 'model' });

/** The model's functions at a state, as plain arrays. */
export function probe(text, state, overrides = new Map()) {
  const model = read(text);
  const u = Float64Array.from(state);
  const p = model.parameterValues(overrides);
  const filled = (write, size = u.length) => {
    const out = new Float64Array(size).fill(NaN);
    write(out);
    return [...out];
  };
  const vectors = (directions) => directions.map((direction) => Float64Array.from(direction));
  return {
    residual: () => filled((out) => model.residual(u, p, out)),
    jacobian: () => filled((out) => model.jacobian(u, p, out), model.jacobianPattern.columns.length),
    byParameter: (index) => filled((out) => model.parameterDerivative(u, p, index, out)),
    second: (...directions) => filled((out) => model.secondDerivative(u, p, ...vectors(directions), out)),
    third: (...directions) => filled((out) => model.thirdDerivative(u, p, ...vectors(directions), out)),
    sizes: () => filled((out) => model.termSizes(u, p, out)),
    measures: () => filled((out) => model.measure(u, p, out), model.measures.length),
    initial: () => filled((out) => model.initial(p, out)),
    initialDerivative: (index) => filled((out) => model.initialDerivative(p, index, out)),
  };
}

/** A formula in x and its first three derivatives. */
export function jet(formula, x, declarations = '') {
  const at = probe(`${declarations}\nx' = ${formula}`, [x]);
  return [at.residual()[0], at.jacobian()[0] ?? 0, at.second([1], [1])[0], at.third([1], [1], [1])[0]];
}

/** "line:column message" of the refusal. */
export function refusal(text) {
  try {
    read(text);
  } catch (error) {
    if (error instanceof InputError) return `${error.place.line}:${error.place.column} ${error.message}`;
    throw error;
  }
  return 'accepted';
}
