// The numbers behind a solution's pictures as CSV and JSON, in full precision.
import type { FieldsView } from '../analyses/records';
import { type Cell, freeHeading, toCsv } from './tables';

const named = (names: readonly string[], values: ArrayLike<number>): Record<string, number> =>
  Object.fromEntries(names.map((name, place) => [name, values[place]]));

/** A row for each node of each picture, and a column for each coordinate and function. */
export function picturesToCsv({ pictures }: FieldsView): string {
  const coordinateNames = pictures.flatMap(({ coordinates }) => coordinates.map(({ name }) => name));
  const names = [...new Set([...coordinateNames, ...pictures.map(({ name }) => name)])];
  const rows = pictures.flatMap(({ title, name, coordinates, values }) =>
    Array.from(values, (value, node) => {
      const row = new Array<Cell>(names.length).fill(null);
      let stride = 1;
      for (const { name, nodes } of coordinates) {
        row[names.indexOf(name)] = nodes[Math.floor(node / stride) % nodes.length];
        stride *= nodes.length;
      }
      row[names.indexOf(name)] = value;
      return [title, ...row];
    }),
  );
  return toCsv([[freeHeading('picture', names), ...names], ...rows]);
}

export const reportPictures = ({ pictures }: FieldsView): object[] =>
  pictures.map(({ title, name, coordinates, values }) => ({
    title,
    name,
    coordinates: coordinates.map(({ name, nodes }) => ({ name, nodes: [...nodes] })),
    values: [...values],
  }));

export function picturesToJson(view: FieldsView): string {
  const pictures = reportPictures(view);
  const features = view.features.map(({ label, position, names, values }) => ({
    label,
    position,
    values: named(names, values),
  }));
  return `${JSON.stringify({ values: named(view.names, view.values), features, pictures })}\n`;
}
