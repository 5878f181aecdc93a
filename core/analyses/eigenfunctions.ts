// The eigenfunctions of listed eigenvalues, as pictures.
import type { GraphShape } from '../language/metric-graph/shape';
import { distance, modulus } from '../linear/complex';
import { eigenspace } from '../linear/eigenspace';
import { maxNorm } from '../linear/vector';
import type { RepeatedEigenvalue } from '../solve/multiplicity';
import type { Placed } from '../solve/refine';
import type { FieldsView, Picture } from '../solve/view';

/** Of one eigenvalue. */
export const mostEigenfunctions = 32;
/** A part that is zero would show its errors as a shape, on a scale of its own. */
const rounding = 1e-9;

/** The size of the domain, over which a problem's weights take the mean. */
function extentOf({ coordinates }: Picture, shape?: GraphShape): number {
  if (shape) return shape.edges.reduce((sum, { length, weight }) => sum + weight * length, 0);
  return coordinates.reduce((product, { nodes }) => product * (nodes[nodes.length - 1] - nodes[0]), 1);
}

/** For each of the first `count` eigenvalues, a basis that is orthonormal in L². A complex one is drawn in two parts. */
export function eigenfunctions(
  { problem, u }: Placed,
  p: Float64Array,
  eigenvalues: readonly RepeatedEigenvalue[],
  count: number,
  shape?: GraphShape,
): FieldsView[][] {
  const linearisation = problem.linearise(u, p);
  const scales = problem.scales(u, p);
  const size = Math.max(...eigenvalues.map(modulus)) || 1;

  function picturesOf(vector: Float64Array, part?: string): Picture[] {
    const view = problem.viewOfVector?.(vector, p);
    if (view?.kind !== 'fields') return [];
    return view.pictures.map((picture) => ({ ...picture, title: part ? `${part} ${picture.name}` : picture.name }));
  }

  function viewOf(parts: readonly Picture[]): FieldsView {
    const largest = Math.max(...parts.map(({ values }) => maxNorm(values)));
    const pictures = parts.map((picture) => {
      const length = Math.sqrt(extentOf(picture, shape));
      const values = picture.values.map((value) => (Math.abs(value) < rounding * largest ? 0 : value / length));
      return { ...picture, values };
    });
    return { kind: 'fields', pictures, features: [], names: [], values: new Float64Array() };
  }

  return eigenvalues.slice(0, count).map((value) => {
    const gap = Math.min(...eigenvalues.filter((other) => other !== value).map((other) => distance(other, value)));
    const offset = Math.min(1e-7 * size, 1e-3 * gap) - Number(problem.dynamics === 'map');
    const shift = { re: value.re + offset, im: value.im };
    const copies = Math.min(value.multiplicity, mostEigenfunctions);
    return eigenspace(linearisation, scales, problem.weights, shift, copies).map(({ re, im }) =>
      viewOf(value.im === 0 ? picturesOf(re) : [...picturesOf(re, 'Re'), ...picturesOf(im, 'Im')]),
    );
  });
}
