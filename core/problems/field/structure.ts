// What a model's discretisations have in common, whatever the grid.
import type { Boundary, FieldModel, Pointwise } from '../../language/field/field-model';
import { seededRandom } from '../../linear/random';
import { type Source, sourcesOf } from './block';

export interface Condition {
  readonly boundary: Boundary;
  readonly formula: number;
  /** It gives the value of its equation's own field, whose nodes on this side are then no unknowns. */
  readonly isPlain: boolean;
}

export interface Structure {
  readonly model: FieldModel;
  readonly sources: readonly Source[];
  /** By equation, axis and end, with a plain one first. */
  readonly conditions: readonly (readonly (readonly (readonly Condition[])[])[])[];
  /** The scalars, and the functionals that the equations read. As unknowns, these keep the Jacobian sparse. */
  readonly unknownNumbers: readonly number[];
}

/** The inputs that one formula depends on. */
export function inputsOf({ jacobianPattern: { rowStart, columns } }: Pointwise, formula: number): number[] {
  return Array.from(columns.subarray(rowStart[formula], rowStart[formula + 1]));
}

/** Whether a formula is curved along one input, as seen at some arbitrary points of either sign. */
export function isCurved(model: FieldModel, formulas: Pointwise, formula: number, input: number): boolean {
  const random = seededRandom(1);
  const p = Float64Array.from(model.parameters, ({ value }) => (value || 1) * (1 + 0.1 * random()));
  const slopes = new Float64Array(formulas.jacobianPattern.columns.length);
  const entry = formulas.jacobianPattern.rowStart[formula] + inputsOf(formulas, formula).indexOf(input);
  const u = Float64Array.from(model.inputs, () => 0.5 + 0.4 * random());
  const seen = [0.37, -0.61, 1.9e3, -2.3e3, 1e-4].map((value) => {
    u[input] = value;
    formulas.jacobian(u, p, slopes);
    return slopes[entry];
  });
  return seen.some((slope) => slope !== seen[0]);
}

function conditionsAt(model: FieldModel, equation: number, axis: number, end: number): Condition[] {
  const boundary = model.boundaries.find((side) => side.axis === axis && side.end === end);
  if (!boundary) return [];
  const own = [...boundary.conditions.keys()].filter((k) => boundary.conditions[k].equation === equation);
  // Above second order the equations hold between the nodes, so a moving wall's rate must enter the mass matrix.
  const staysUnknown = model.clock !== undefined && model.equations[equation].orders[axis] > 2;
  const plain = own.find((formula) => {
    if (staysUnknown) return false;
    const read = inputsOf(boundary.formulas, formula).filter((input) => model.inputs[input].kind !== 'coordinate');
    return read.length === 1 && read[0] === equation && !isCurved(model, boundary.formulas, formula, equation);
  });
  return own
    .map((formula) => ({ boundary, formula, isPlain: formula === plain }))
    .sort((a, b) => Number(b.isPlain) - Number(a.isPlain));
}

export function structureOf(model: FieldModel): Structure {
  const sources = sourcesOf(model);
  const numbers = new Set(model.scalars.keys());
  const note = ({ reads }: Pointwise): void => {
    for (const input of reads) if (sources[input].kind === 'number') numbers.add(sources[input].index);
  };
  [model.interior, model.scalarFormulas, ...model.boundaries.map(({ formulas }) => formulas)].forEach(note);
  for (const index of numbers) {
    const functional = model.functionals[index - model.scalars.length];
    if (index >= model.scalars.length && functional.kind !== 'point') note(functional.operand);
  }
  return {
    model,
    sources,
    conditions: model.fields.map((_, equation) =>
      [0, 1].map((axis) => [0, 1].map((end) => conditionsAt(model, equation, axis, end))),
    ),
    unknownNumbers: [...numbers].sort((a, b) => a - b),
  };
}

/** 1 for each end of an axis at which a field's nodes are no unknowns, else 0. */
export function plainEnds({ conditions }: Structure, field: number, axis: number): number[] {
  return conditions[field][axis].map((list) => Number(list.at(0)?.isPlain ?? false));
}

/** The length of a state with so many nodes on each axis, before any conservation law adds its multiplier. */
export function unknownCount(structure: Structure, nodes: readonly number[]): number {
  const free = (field: number, axis: number): number =>
    plainEnds(structure, field, axis).reduce((left, plain) => left - plain, nodes[axis] ?? 1);
  return structure.model.fields.reduce(
    (sum, _, field) => sum + free(field, 0) * free(field, 1),
    structure.unknownNumbers.length,
  );
}
