// The problems of Li, Wang and Li and of Li, Ye and Li. Values come from closed forms, shooting and finer grids.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { solveModel } from '../../core/analyses/solve';

const times = (count, row) => Array.from({ length: count }, () => row);
const channel = (alpha, Re, ...rows) => ({ file: '04-channel', set: { alpha, Re }, rows, tolerance: 1e-5 });

/** `rows` holds the first measures of each solution. An `endless` family may give others besides. */
export const lines = [
  {
    file: '01-bratu',
    rows: [
      [0.549352729, 0.14053921],
      [10.846899019, 4.09146725],
    ],
  },
  {
    file: '01-bratu',
    set: { lambda: 2 },
    rows: [
      [1.248217518, 0.32895242],
      [8.268763181, 2.89553127],
    ],
  },
  { file: '02-quartic', rows: [[0.67507763], [1.100413397]] },
  {
    file: '03-cubic',
    endless: true,
    rows: [[0.794456843], [1.090884023], [-1.983430584], [5.038452537], [-5.116030102]],
  },
  channel(0, -20, [1.1550628, -15.7033], [0.8894387, -24.1308], [-3.9882205, -63.1463]),
  channel(2, -40, [1.030161, -36.5748], [-4.552871, -85.3007], [7.526708, 333.959]),
  channel(-2, -40, [1.0265674, -40.9687], [0.3341698, -104.383], [-5.2805366, -133.206]),
  channel(8, -40, [1.0386971, -29.658], [0.7226263, -88.9323], [-6.333877, 178.308], [7.296061, -193.956]),
  ...['deflation', 'basis'].flatMap((method) => [
    { file: '08-two-curvatures', method, rows: [[-1 / 8], [Math.sqrt(Math.E) - (Math.E + 1) / 2]] },
    { file: '09-constant-curvatures', method, rows: [[-1 / 8], [1 / 4]] },
    {
      file: '10-seven-solutions',
      method,
      rows: [0, 0.164031826, 4.242516082, -5.479250246, 2.636339458, -5.85648555, 4.10196725, -5.621318326].map(
        (left) => [left],
      ),
    },
    {
      file: '10-seven-solutions',
      method,
      set: { lambda: -(Math.PI ** 2) / 4, p: 10 },
      rows: [0, -0.119657455, -3.162196391, 4.083910276, -1.921397318, -3.071391509, 4.18318606, 4.367193299].map(
        (left) => [left],
      ),
    },
  ]),
];

export const squares = [
  ...['deflation', 'basis'].flatMap((method) => [
    {
      file: '05-forced-square',
      method,
      families: 4,
      rows: [
        [-21.357399, 11.24279],
        [61.732818, 22.83524],
        ...times(4, [41.474531, 22.96764]),
        ...times(4, [27.780898, 23.0924]),
      ],
    },
    {
      file: '06-allen-cahn',
      method,
      tolerance: 2e-3,
      rows: [
        [0.675, 0.897],
        [-0.675, 0.897],
        [0, 0.847],
      ],
    },
  ]),
  {
    file: '07-lane-emden',
    endless: true,
    tolerance: 1e-4,
    rows: [
      [0, 0],
      [6.62325, 2.6533],
      [0, 2.6533],
      ...times(4, [10.617, 3.78359]),
      ...times(4, [10.963, 3.87991]),
      ...times(2, [13.2465, 5.3066]),
    ],
  },
];

export const caseName = ({ file, set = {}, method = 'deflation' }) => `${file} ${Object.values(set)} by ${method}`;

export function search({ file, set = {}, method, tries }, seed, extraLines = '') {
  const text = readFileSync(new URL(`../reference/multiple/${file}.model`, import.meta.url), 'utf8') + extraLines;
  return solveModel({ model: { text, format: 'model' }, set: Object.entries(set), all: true, method, tries, seed });
}

/** The expected rows that no solution has, and the solutions that no row has. */
export function mismatches({ rows, tolerance = 1e-6 }, solutions) {
  const extra = solutions.map(({ values }) => [...values]);
  const missing = rows.filter((row) => {
    const agrees = (values) =>
      row.every((value, i) => Math.abs(values[i] - value) <= tolerance * Math.max(1, Math.abs(value)));
    const index = extra.findIndex(agrees);
    if (index >= 0) extra.splice(index, 1);
    return index < 0;
  });
  return { missing, extra };
}

export function expectSolutions(known, seed, extraLines) {
  const { solutions } = search(known, seed, extraLines);
  const { missing, extra } = mismatches(known, solutions);
  expect(missing).toEqual([]);
  if (!known.endless) expect(extra).toEqual([]);
  if (known.families) expect(new Set(solutions.map(({ family }) => family)).size).toBe(known.families);
}
