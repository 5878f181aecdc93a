// The numbers behind a solution's pictures as CSV and JSON, in full precision.
import type { FieldsView, Picture } from '../analyses/records';
import { type Cell, freeHeading, toCsv } from './tables';

const named = (names: readonly string[], values: ArrayLike<number>): Record<string, number> =>
  Object.fromEntries(names.map((name, place) => [name, values[place]]));

/** A row for each node of each picture, and a column for each coordinate and function. A graph's are `edge` and `x`. */
export function picturesToCsv({ pictures, orbit }: FieldsView): string {
  const functions = pictures.map(({ name }) => name);
  // A cycle's values share their times.
  if (orbit) {
    const [{ name, nodes }] = pictures[0].coordinates;
    const rows = Array.from(nodes, (time, k) => [time, ...pictures.map(({ values }) => values[k])]);
    return toCsv([[freeHeading(name, functions), ...functions], ...rows]);
  }
  const onGraph = ['edge', 'x'].map((heading) => freeHeading(heading, functions));
  const coordinateNames = pictures.flatMap(({ coordinates, graph }) =>
    graph ? onGraph : coordinates.map(({ name }) => name),
  );
  const names = [...new Set([...coordinateNames, ...functions])];
  const rows = pictures.flatMap(({ title, name, coordinates, graph, values }) => {
    const places = graph?.edges.flatMap((edge) => Array.from(edge.nodes, (x) => [edge.name, x]));
    return Array.from(values, (value, node) => {
      const row = new Array<Cell>(names.length).fill(null);
      places?.[node].forEach((cell, k) => (row[names.indexOf(onGraph[k])] = cell));
      let stride = 1;
      for (const { name, nodes } of coordinates) {
        row[names.indexOf(name)] = nodes[Math.floor(node / stride) % nodes.length];
        stride *= nodes.length;
      }
      row[names.indexOf(name)] = value;
      return [title, ...row];
    });
  });
  return toCsv([[freeHeading('picture', names), ...names], ...rows]);
}

const reportGraph = ({ vertices, edges }: NonNullable<Picture['graph']>): object => ({
  vertices,
  edges: edges.map(({ name, nodes, path }) => ({ name, nodes: [...nodes], path: [...path] })),
});

export const reportPictures = ({ pictures }: FieldsView): object[] =>
  pictures.map(({ title, name, coordinates, graph, values }) => ({
    title,
    name,
    coordinates: coordinates.map(({ name, nodes }) => ({ name, nodes: [...nodes] })),
    ...(graph && { graph: reportGraph(graph) }),
    values: [...values],
  }));

export function picturesToJson(view: FieldsView): string {
  const pictures = reportPictures(view);
  const features = view.features.map(({ label, position, names, values }) => ({
    label,
    position,
    values: named(names, values),
  }));
  return `${JSON.stringify({ values: named(view.names, view.values), speed: view.wave?.speed, period: view.orbit?.period, features, pictures })}\n`;
}
