import type { FieldModel } from '../../language/field/field-model';
import { seededRandom } from '../../linear/random';

/**
 * Whether the equations, at fixed scalars, are the gradient of an energy in the plainest way: linear in the derivatives,
 * which are of even order, and with a symmetric Jacobian. That is tried at two arbitrary points.
 */
export function isGradient({ inputs, interior }: FieldModel, p: Float64Array): boolean {
  const { rowStart, columns } = interior.jacobianPattern;
  const random = seededRandom(1);
  const [first, second] = [0, 1].map(() => {
    const slopes = new Float64Array(columns.length);
    interior.jacobian(
      Float64Array.from(inputs, ({ kind }) => (kind === 'jet' ? 0.5 + 0.3 * random() : 0.6)),
      p,
      slopes,
    );
    return slopes;
  });
  const entries = Array.from({ length: interior.size }).flatMap((_, row) =>
    Array.from(columns.subarray(rowStart[row], rowStart[row + 1])).flatMap((column, k) => {
      const input = inputs[column];
      return input.kind === 'jet' ? [{ ...input, row, at: rowStart[row] + k }] : [];
    }),
  );
  const slopeOf = new Map(entries.map(({ row, field, orders, at }) => [String([row, field, orders]), first[at]]));
  const agree = (a: number, b = 0): boolean => Math.abs(a - b) <= 1e-12 * Math.abs(a);
  return entries.every(
    ({ row, field, orders, at }) =>
      orders.every((order) => order % 2 === 0) &&
      (orders.every((order) => order === 0) || agree(first[at], second[at])) &&
      agree(first[at], slopeOf.get(String([field, row, orders]))),
  );
}
