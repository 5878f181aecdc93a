// What a solution does at a special point: the directions in which its linearisation is critical.
import { eigenvectors } from '../linear/eigenvectors';
import type { Linearisation } from '../linear/linearisation';
import { seededRandom } from '../linear/random';
import { addScaled, allFinite, maxNorm } from '../linear/vector';
import type { Problem } from '../solve/problem';
import type { FieldsView, Picture } from './records';
import type { InspectRequest, SavedPoint } from './requests';

type Critical = NonNullable<InspectRequest['critical']>;

/** An orthogonal basis of the null space, by inverse iteration. It needs no mass matrix, and so no dynamics. */
export function nullVectors(
  problem: Problem,
  linearisation: Linearisation,
  scales: Float64Array,
  count: number,
): Float64Array[] {
  const factors = linearisation.factorise(scales);
  const random = seededRandom(1);
  const product = (a: Float64Array, b: Float64Array): number =>
    problem.weights.reduce((sum, weight, i) => sum + (weight * a[i] * b[i]) / scales[i] ** 2, 0);
  const basis: Float64Array[] = [];
  while (basis.length < count) {
    let vector = problem.weights.map((_, i) => scales[i] * random());
    for (let iteration = 0; iteration < 2; iteration++) {
      factors.solve(vector);
      for (const other of [...basis, ...basis]) addScaled(vector, -product(vector, other), other);
      const length = Math.sqrt(product(vector, vector));
      vector = vector.map((entry) => entry / length);
    }
    basis.push(vector);
  }
  return basis;
}

/** A part that is zero would show its errors as a shape, on a scale of its own. */
const rounding = 1e-8;

/** Scales pictures so that their largest value is 1, and the first large one is positive. */
function normalised(pictures: readonly Picture[]): Picture[] {
  const largest = Math.max(...pictures.map(({ values }) => maxNorm(values)));
  const isLarge = (value: number): boolean => Math.abs(value) > largest / 2;
  const divisor = largest * Math.sign(pictures.find(({ values }) => values.some(isLarge))?.values.find(isLarge) ?? 1);
  return pictures.map(({ title, name, coordinates, graph, curves, values }) => {
    return {
      title,
      name,
      coordinates,
      ...(graph && { graph }),
      ...(curves && { curves }),
      values: values.map((value) => (Math.abs(value) < rounding * largest ? 0 : value / divisor)),
    };
  });
}

/** The critical eigenfunctions, if the problem can picture a vector. */
export function criticalMode(
  problem: Problem,
  { state, parameters }: SavedPoint,
  scales: Float64Array,
  { type, multiplicity, omega }: Critical,
): FieldsView | undefined {
  if (!problem.viewOfVector || type === 'PD' || type === 'NS') return undefined;
  const picturesOf = (vector: Float64Array, part: string): Picture[] => {
    const view = problem.viewOfVector?.(vector, parameters);
    if (view?.kind !== 'fields') return [];
    const titleOf = ({ name }: Picture): string => (view.pictures.length > 1 ? `${part}, ${name}` : part);
    return view.pictures.map((picture) => ({ ...picture, title: titleOf(picture) }));
  };
  const linearisation = problem.linearise(state, parameters);
  let pictures: Picture[];
  if (type === 'HB' || type === 'GH' || type === 'HH') {
    const { right } = eigenvectors(linearisation, scales, { re: 0, im: omega ?? 0 });
    pictures = normalised([...picturesOf(right.re, 'Real part'), ...picturesOf(right.im, 'Imaginary part')]);
  } else {
    const word = problem.dynamics === 'none' ? 'Null vector' : 'Eigenfunction';
    pictures = nullVectors(problem, linearisation, scales, multiplicity).flatMap((vector, place) =>
      normalised(picturesOf(vector, multiplicity > 1 ? `${word} ${place + 1}` : word)),
    );
  }
  if (pictures.length === 0 || !pictures.every(({ values }) => allFinite(values))) return undefined;
  return { kind: 'fields', pictures, features: [], names: [], values: new Float64Array() };
}
