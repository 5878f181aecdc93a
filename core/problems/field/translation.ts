import type { Layout } from './layout';

/** Whether the fields vary along a periodic coordinate on which the equations single out no place. */
export function hasTranslates(
  { axes, structure }: Layout,
  fields: readonly Float64Array[],
  sizes: Float64Array,
): boolean {
  const { model, unknownNumbers } = structure;
  if (unknownNumbers.some((index) => model.functionals[index - model.scalars.length]?.kind === 'point')) return false;
  const width = axes[0].nodes.length;
  return model.coordinates.some(({ periodic }, axis) => {
    if (!periodic || model.dependsOnCoordinate[axis]) return false;
    const lineStart = (node: number): number => (axis === 0 ? node - (node % width) : node % width);
    return fields.some((values, field) =>
      values.some((value, node) => Math.abs(value - values[lineStart(node)]) > 1e-7 * sizes[field]),
    );
  });
}
