import { InputError } from '../../../core/errors';
import type { FieldModel } from '../../../core/language/field/field-model';
import { readAnyModel } from '../../../core/language/read-model';

/** Semicolons stand for line breaks. */
export const open = (lines, format: 'model' | 'xpp' = 'model') =>
  readAnyModel({ text: lines.replaceAll(';', '\n'), format }) as FieldModel;

/** A name for each input: u_xx, x, k, u_x(0.5), integral. */
export function inputNames(model: FieldModel) {
  const jet = ({ field, orders }) => {
    const subscript = orders.map((order, axis) => model.coordinates[axis].name.repeat(order)).join('');
    return model.fields[field] + (subscript && `_${subscript}`);
  };
  return model.inputs.map((input) => {
    if (input.kind === 'jet') return jet(input);
    if (input.kind === 'scalar') return model.scalars[input.scalar];
    if (input.kind === 'coordinate') return model.coordinates[input.axis].name;
    const functional = model.functionals[input.functional];
    if (functional.kind !== 'point') return functional.kind;
    return `${jet(functional.jet)}(${functional.position.at(model.parameterValues(new Map())).join()})`;
  });
}

/** The values of formulas, with NaN in each input that is not given. */
export function valuesOf(model: FieldModel, formulas, given) {
  const out = new Float64Array(formulas.size);
  formulas.residual(
    Float64Array.from(inputNames(model), (name) => given[name] ?? NaN),
    model.parameterValues(new Map()),
    out,
  );
  return [...out];
}

/** "line message" of the refusal. */
export function refusal(lines, format: 'model' | 'xpp' = 'model') {
  try {
    open(lines, format);
  } catch (error) {
    if (error instanceof InputError) return `${error.place.line} ${error.message}`;
    throw error;
  }
  return 'accepted';
}
