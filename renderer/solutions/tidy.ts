import { maxNorm } from '../../core/linear/vector';
import type { SolutionView } from '../../core/solve/view';

/** Relative to the largest of its kind on the sheet, a number below this is rounding. */
const rounding = 1e-11;

/** Each picture has its own scale, on which the rounding errors of a zero solution would look like a shape. */
export function withoutRounding(views: readonly SolutionView[]): SolutionView[] {
  const picturesOf = (view: SolutionView): readonly Float64Array[] =>
    view.kind === 'fields' ? view.pictures.map(({ values }) => values) : [];
  const sizes = views.map((view) => picturesOf(view).map(maxNorm));
  return views.map((view) => {
    if (view.kind !== 'fields') return view;
    const pictures = view.pictures.map((picture, place) => {
      const floor = rounding * Math.max(...sizes.map((each) => each[place]));
      return { ...picture, values: picture.values.map((value) => (Math.abs(value) < floor ? 0 : value)) };
    });
    return { ...view, pictures };
  });
}
