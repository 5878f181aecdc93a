// Models whose special points are chosen first, and then hidden by a rotation, a shift and a change of units.
import * as fc from 'fast-check';
import { Matrix, QrDecomposition } from 'ml-matrix';
import { seededRandom } from '../../core/linear/random';

const between = (min: number, max: number) =>
  fc.integer({ min: 0, max: 1e6 }).map((k) => min + ((max - min) * k) / 1e6);
const unit = fc.integer({ min: -90, max: 90 }).map((tenths) => 10 ** (tenths / 10));
const SIZE = 5;

export const plantings = fc
  .record(
    {
      centre: between(3, 5),
      /** y₁ at the folds is ±fold, at the branch point `branch`, and at the Hopf point `hopf`. */
      fold: between(0.05, 0.9),
      branch: between(-1.5, 1.5),
      hopf: between(-1.5, 1.5),
      pitchfork: fc.boolean(),
      omega: between(0.2, 5),
      cubic: fc.constantFrom(-1, -0.05, 0.05, 1),
      rotation: fc.integer({ min: 1, max: 1e6 }),
      units: fc.array(unit, { minLength: SIZE, maxLength: SIZE }),
      parameterUnit: unit,
      timeUnit: unit,
    },
    { noNullPrototype: true },
  )
  .filter(({ fold, branch, hopf }) => {
    const places = [fold, -fold, branch, hopf].sort((a, b) => a - b);
    return places.every((place, k) => k === 0 || place - places[k - 1] > 0.005);
  });

export function plant({
  centre,
  fold,
  branch,
  hopf,
  pitchfork,
  omega,
  cubic,
  rotation,
  units,
  parameterUnit,
  timeUnit,
}) {
  const random = seededRandom(rotation);
  const Q = new QrDecomposition(Matrix.rand(SIZE, SIZE, { random })).orthogonalMatrix.to2DArray();
  const shift = Q.map(() => random());
  const parameterAt = (y: number) => (centre + y ** 3 - 3 * fold ** 2 * y) * parameterUnit;
  const guess = Q.map((row, i) => (shift[i] - 2 * row[0]) * (1 + 0.01 * random()) * units[i]);
  const lines = [
    `par p = ${parameterAt(-2)} in [${parameterAt(-2)}, ${parameterAt(2)}]`,
    ...Q.map(
      (_, k) => `let y${k + 1} = ${Q.map((row, i) => `(${row[k]})*(x${i}/${units[i]} - (${shift[i]}))`).join(' + ')}`,
    ),
    `let f1 = p/${parameterUnit} - ${centre} - y1^3 + ${3 * fold ** 2}*y1`,
    `let f2 = (y1 - (${branch}))*y2 - y2^${pitchfork ? 3 : 2}`,
    `let growth = y1 - (${hopf}) + (${cubic})*(y3^2 + y4^2)`,
    `let f3 = growth*y3 - ${omega}*y4`,
    `let f4 = growth*y4 + ${omega}*y3`,
    'let f5 = sin(y1) + y2^2 - 2*y5',
    ...Q.map(
      (row, i) => `x${i}' = ${units[i] * timeUnit}*(${row.map((entry, k) => `(${entry})*f${k + 1}`).join(' + ')})`,
    ),
    ...guess.map((value, i) => `init x${i} = ${value}`),
  ];
  // The second branch repeats the first one's points: once if transcritical, and on both halves of a pitchfork.
  const copies = (y: number) => Array(pitchfork ? (y > branch ? 3 : 1) : 2).fill(parameterAt(y));
  return {
    text: lines.join('\n'),
    special: { LP: [...copies(fold), ...copies(-fold)], BP: [parameterAt(branch)], HB: copies(hopf) },
    omega: omega * timeUnit,
    criticality: cubic < 0 ? 'supercritical' : 'subcritical',
  };
}
