// Diagrams written down from closed forms.
import type { Diagram } from '../../core/analyses/records';

/** A row is the parameter, the values, and the number of unstable eigenvalues. */
export function branchOf(id, rows: number[][], { ends = ['range', 'range'], firstIndex = 0 } = {}) {
  const points = {
    indices: Int32Array.from(rows, (_, row) => firstIndex + row),
    varied: Float64Array.from(rows, (row) => row[0]),
    values: Float64Array.from(rows.flatMap((row) => row.slice(1, -1))),
    unstable: Int32Array.from(rows, (row) => row.at(-1)!),
  };
  return { id, kind: 'steady', origin: null, ends, points };
}

export function specialOf(id, type, [p, ...values]: number[], changes = {}) {
  const place = { branch: 1, index: 0, varied: Float64Array.of(p), values: Float64Array.from(values) };
  return { id, type, label: `${type}${id}`, multiplicity: 1, error: 1e-12, ...place, ...changes };
}

export function diagramOf(branches, { special = [], solutions = [], range = [-1, 1], ...header } = {} as object) {
  const valueNames = header.valueNames ?? ['x'];
  return {
    header: {
      title: null,
      vary: [{ name: 'mu', low: range[0], high: range[1] }],
      parameterNames: ['mu'],
      parameterValues: Float64Array.of(0),
      valueNames,
      unknownCount: valueNames.length,
      hasStability: true,
      ...header,
    },
    branches,
    special,
    solutions,
    warnings: [],
  } as Diagram;
}

/** `count` steps from `from` to `to`, both included. */
export const along = (from, to, count, row) =>
  Array.from({ length: count + 1 }, (_, step) => row(from + ((to - from) * step) / count));

/** x' = mu x − x³, with `values` saying what is recorded for each x. */
export function pitchfork(header = {}, values = (x) => [x]) {
  const trivial = along(-1, 1, 20, (mu) => [mu, ...values(0), mu > 0 ? 1 : 0]);
  const parabola = along(-1, 1, 40, (x) => [x * x, ...values(x), 0]);
  return diagramOf([branchOf(1, trivial, { firstIndex: -4 }), branchOf(2, parabola, { firstIndex: -20 })], {
    special: [specialOf(1, 'BP', [0, ...values(0)], { index: 6 })],
    ...header,
  });
}
