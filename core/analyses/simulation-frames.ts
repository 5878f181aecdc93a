// The views that a simulation's frames show.
import { InputError } from '../errors';
import type { ModelOutline } from '../language/model';
import type { Picture, SolutionView } from '../solve/view';

/** Pictures of a plane are thinned to keep all frames within the first count of numbers. Beyond the second, none are made. */
const numbers = { thinned: 1e7, most: 6e7 };
const leastSide = 32;

/** Each complex field's modulus comes first. */
export function withModuli(view: SolutionView, { complex = [], unknowns }: ModelOutline): SolutionView {
  if (view.kind !== 'fields') return view;
  const moduli = complex.flatMap(({ name, ...parts }): Picture[] => {
    const [re, im] = [parts.re, parts.im].map((part) => view.pictures.find(({ name }) => name === unknowns[part]));
    if (!re || !im) return [];
    const values = re.values.map((value, node) => Math.sqrt(value ** 2 + im.values[node] ** 2));
    return [{ ...re, title: `|${name}|`, name: `|${name}|`, values }];
  });
  return { ...view, pictures: [...moduli, ...view.pictures] };
}

const countOf = (view: SolutionView): number =>
  view.values.length + (view.kind === 'fields' ? view.pictures.reduce((sum, { values }) => sum + values.length, 0) : 0);

function thinnedPicture(picture: Picture, stride: number): Picture {
  if (picture.coordinates.length !== 2) return picture;
  const kept = picture.coordinates.map(({ nodes }) => {
    const last = nodes.length - 1;
    const parts = Math.min(last, Math.max(leastSide, Math.floor(last / stride)));
    return Array.from({ length: parts + 1 }, (_, k) => Math.round((k * last) / parts));
  });
  const width = picture.coordinates[0].nodes.length;
  return {
    ...picture,
    coordinates: picture.coordinates.map(({ name, nodes }, axis) => ({
      name,
      nodes: Float64Array.from(kept[axis], (k) => nodes[k]),
    })),
    values: Float64Array.from(kept[1].flatMap((j) => kept[0].map((i) => picture.values[j * width + i]))),
  };
}

/** The view as one of so many frames. */
export function thinned(view: SolutionView, frames: number): SolutionView {
  const stride = Math.ceil(Math.sqrt((frames * countOf(view)) / numbers.thinned));
  if (view.kind !== 'fields' || stride <= 1) return view;
  return { ...view, pictures: view.pictures.map((picture) => thinnedPicture(picture, stride)) };
}

export function requireRoom(view: SolutionView, frames: number): void {
  const each = countOf(thinned(view, frames));
  if (frames * each > numbers.most)
    throw new InputError(
      `So many frames of this model would not fit in memory. Ask for at most ${Math.max(1, Math.floor(numbers.most / each) - 1)}.`,
    );
}
