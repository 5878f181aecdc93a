import { readAnyModel } from '../../../core/language/read-model';

/** Lines are separated by semicolons. */
export const source = (text) => ({ text: text.replaceAll(';', '\n'), format: 'model' as const });

export function readGraph(text) {
  const model = readAnyModel(source(text));
  if (model.kind !== 'graph') throw new Error('The model is on no graph.');
  const p = model.parameterValues(new Map());
  const values = (formulas, inputs) => {
    const out = new Float64Array(formulas.size);
    formulas.residual(Float64Array.from(inputs), p, out);
    return [...out];
  };
  return { model, p, shape: model.shape(p), values };
}
