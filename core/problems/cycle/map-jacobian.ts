// The Jacobian of a map's cycle: a block for each point, tied to the next. Its spectrum is that of the steps' product.
import { factoriseDense } from '../../linear/dense-lu';
import { denseMatrix, type DenseMatrix } from '../../linear/dense-matrix';
import type { Linearisation } from '../../linear/linearisation';
import { matrixLinearisation } from '../../linear/matrix-linearisation';
import { PaddedLinearisation } from '../../linear/padded-linearisation';
import { addToDense } from '../../linear/sparse-matrix';
import type { OdeProblem } from '../ode/ode-problem';
import { patternOf } from '../ode/steady-model';
import { incidence } from '../ode/structure';
import { productSpectrum } from './floquet';

/** From a scaled change of one point to that of the next, which keeps to the equations that do not evolve. */
function stepMatrix(
  here: DenseMatrix,
  next: DenseMatrix,
  evolves: readonly boolean[],
  scales: Float64Array,
): DenseMatrix {
  const n = evolves.length;
  const arrival = next.data.map((entry, at) => (evolves[Math.floor(at / n)] ? Number(at % (n + 1) === 0) : entry));
  const factors = factoriseDense({ ...next, data: arrival }, scales);
  const step = denseMatrix(n, n);
  for (let j = 0; j < n; j++) {
    const column = scales.map((_, i) => (evolves[i] ? (here.data[i * n + j] + Number(i === j)) * scales[j] : 0));
    factors.solve(column);
    for (let i = 0; i < n; i++) step.data[i * n + j] = column[i] / scales[i];
  }
  return step;
}

/** `twist` is −1 for changes that come back with the opposite sign. The period and the number of unknowns pad it. */
export function mapCycleJacobian(
  { model, size: n }: OdeProblem,
  count: number,
  twist = 1,
): (points: readonly Float64Array[], p: Float64Array) => Linearisation {
  const size = count * n;
  const evolves = model.equations.map((equation) => equation.evolves);
  const { unknownsOf } = incidence(model.jacobianPattern);
  const rows = Array.from({ length: size }, (_, row) => {
    const [i, own] = [row % n, unknownsOf[row % n].map((j) => row - (row % n) + j)];
    return [...new Set(evolves[i] ? [...own, row, (row + n) % size] : own)].sort((a, b) => a - b);
  });
  const pattern = patternOf(rows);

  return (points, p) => {
    const blocks = points.map((point) => {
      const values = new Float64Array(model.jacobianPattern.columns.length);
      model.jacobian(point, p, values);
      return addToDense(denseMatrix(n, n), { ...model.jacobianPattern, size: n, values });
    });
    const values = new Float64Array(pattern.columns.length);
    rows.forEach((columns, row) => {
      const [block, i] = [Math.floor(row / n), row % n];
      columns.forEach((column, k) => {
        const own = Math.floor(column / n) === block ? blocks[block].data[i * n + (column % n)] : 0;
        const link = Number(column === row) - (column === (row + n) % size ? (block === count - 1 ? twist : 1) : 0);
        values[pattern.rowStart[row] + k] = own + (evolves[i] ? link : 0);
      });
    });
    return Object.assign(new PaddedLinearisation(matrixLinearisation({ ...pattern, size, values }), size + 2), {
      spectrum: (scales: Float64Array) =>
        productSpectrum(
          Float64Array.from(
            blocks.flatMap((block, i) => [
              ...stepMatrix(block, blocks[(i + 1) % count], evolves, scales.subarray(0, n)).data,
            ]),
          ),
          n,
          evolves.filter(Boolean).length,
        ),
    });
  };
}
