import { expect, test } from 'vitest';
import { factoriseDense } from '../../../core/linear/dense-lu';
import { denseMatrix } from '../../../core/linear/dense-matrix';
import { seededRandom } from '../../../core/linear/random';
import { addScaled, difference, dot, maxNorm } from '../../../core/linear/vector';
import { convectionProblem } from '../../../core/problems/convection/convection-problem';
import { upperGaussRule } from '../../../core/problems/convection/profiles';

const resting = convectionProblem(['R', 'S', 'sigma', 'tau', 'Gamma'], [14, 11, 4, 10]);
const translation = resting.translation!;
const { frame } = translation;
const { size } = frame;
const p = Float64Array.of(1900, -0.127, 6.86, 0.0083, 2.2, 0.7);
const random = seededRandom(3);
const vector = (length = size) => new Float64Array(length).map(random);
const [u, v] = [vector().map((entry) => entry / 10), vector()];
const scales = new Float64Array(size + 1).fill(1);

function image(write: (out: Float64Array) => void) {
  const out = new Float64Array(size);
  write(out);
  return out;
}
const residual = (state: Float64Array, at = p) => image((out) => frame.residual(state, at, out));
const expectClose = (a: Float64Array, b: Float64Array, digits = 9) =>
  expect(maxNorm(difference(a, b)) / maxNorm(b)).toBeLessThan(10 ** -digits);
const jacobian = frame.linearise(u, p);
const applied = (x: Float64Array) => image((out) => jacobian.apply(x, out));
const massOf = (x: Float64Array) => image((out) => jacobian.applyMass(x, out));

test('the Jacobian is the central difference of the quadratic residual', () => {
  const [ahead, behind] = [0.5, -0.5].map((step) => residual(addScaled(u.slice(), step, v)));
  expectClose(applied(v), difference(ahead, behind));
  const w = vector();
  expect(
    dot(
      image((out) => jacobian.applyTransposed(w, out)),
      v,
    ) / dot(w, applied(v)),
  ).toBeCloseTo(1, 10);
});

test.each([0, 1, 2, 3, 4, 5])('the derivative by parameter %i matches differences', (k) => {
  const step = 1e-5 * Math.max(1, p[k]);
  const [ahead, behind] = [step, -step].map((change) =>
    residual(
      u,
      p.map((own, i) => (i === k ? own + change : own)),
    ),
  );
  expectClose(
    image((out) => frame.parameterDerivative(u, p, k, out)),
    difference(ahead, behind).map((entry) => entry / (2 * step)),
    5,
  );
});

test('the bordered factors agree with a dense LU of the products', () => {
  const border = { columns: [vector()], rows: [vector(size + 1)] };
  const matrix = denseMatrix(size + 1, size + 1);
  for (let j = 0; j <= size; j++) {
    const column = j < size ? applied(v.map((_, i) => Number(i === j))) : border.columns[0];
    column.forEach((entry, i) => (matrix.data[i * (size + 1) + j] = entry));
  }
  matrix.data.set(border.rows[0], size * (size + 1));
  const [own, dense] = [jacobian.factorise(scales, border), factoriseDense(matrix)];
  expect(own.determinantSign).toBe(dense.determinantSign);
  expect(own.logDeterminant).toBeCloseTo(dense.logDeterminant, 7);
  for (const method of ['solve', 'solveTransposed'] as const) {
    const a = vector(size + 1);
    const b = a.slice();
    own[method](a);
    dense[method](b);
    expectClose(a, b, 8);
  }
});

test('a complex shift is solved with', () => {
  const x = { re: v.slice(), im: new Float64Array(size) };
  jacobian.factoriseShifted(scales, { re: 0.3, im: 5 }).solve(x);
  expectClose(addScaled(addScaled(applied(x.re), -0.3, massOf(x.re)), 5, massOf(x.im)), v);
  expectClose(
    addScaled(applied(x.im), -0.3, massOf(x.im)),
    massOf(x.re).map((entry) => 5 * entry),
  );
});

test('shifts and the reflection carry the equations along, and the frame adds c M u_x', () => {
  const backwards = p.map((own, i) => (i === 5 ? -own : own));
  expectClose(residual(translation.shifted(u, 0.3)), translation.shifted(residual(u), 0.3));
  expectClose(residual(translation.reflected(u, p)!, backwards), translation.reflected(residual(u), p)!);
  const slope = translation.slope(u, p);
  expectClose(
    difference(residual(u), residual(u, backwards)),
    massOf(slope).map((entry) => 1.4 * entry),
  );
  const [left, right] = [-1e-6, 1e-6].map((share) => translation.shifted(u, share));
  expectClose(
    difference(left, right).map((entry) => entry / (2e-6 * 2.2)),
    slope,
    7,
  );
});

test('the half rule integrates even powers up to its degree', () => {
  const { points, weights } = upperGaussRule(9);
  for (const power of [0, 2, 34])
    expect(
      dot(
        weights,
        points.map((z) => (2 * z - 1) ** power),
      ),
    ).toBeCloseTo(1 / (power + 1), 14);
});
