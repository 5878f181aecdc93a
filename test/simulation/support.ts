import { simulate } from '../../core/analyses/simulate';

export const source = (text) => ({ format: 'model', text }) as const;

export function simulated(text, request) {
  const events = [...simulate({ model: source(text), ...request })];
  const frames = events.filter((event) => event.type === 'frame').map(({ frame }) => frame);
  const { header } = events.filter((event) => event.type === 'header').at(-1)!;
  const { point, steps } = events.find((event) => event.type === 'end')!;
  const warnings = events.filter((event) => event.type === 'warning').map(({ text }) => text);
  const last = frames.at(-1)!;
  const value = (name, frame = last) => frame.values[header.valueNames.indexOf(name)];
  return { header, frames, last, point, steps, warnings, value };
}

/** The largest difference between one of a frame's pictures and a function of its coordinates. */
export function errorOf({ view }, exact, picture = 0) {
  const { coordinates, values, graph } = view.pictures[picture];
  const [x, y] = coordinates.map(({ nodes }) => nodes);
  const expected = graph
    ? graph.edges.flatMap(({ nodes }, edge) => [...nodes].map((node) => exact(node, edge)))
    : [...values].map((_, k) => exact(x[k % x.length], y?.[Math.floor(k / x.length)]));
  return values.reduce((worst, value, k) => Math.max(worst, Math.abs(value - expected[k])), 0);
}
