import type { Place } from '../../errors';
import type { Declarations } from '../declarations';
import { isConstant, type Node } from '../graph';
import type { Lowering } from '../lower';
import type { ModelSyntax } from '../syntax';
import { type Geometry, shown } from './geometry';
import type { Space } from './space';
import { speedOf } from './wave';

/** How far along each coordinate a field is sampled: off the nodes of low modes, and off every line of symmetry. */
const probeShares = [0.29, 0.41];

function probe({ ends, space: { graph } }: Geometry): Node[] {
  return ends.map(([low, high], axis) => {
    const length = graph.subtract(high, low);
    const x = graph.add(low, graph.multiply(graph.constant(probeShares[axis]), length));
    if (!isConstant(x)) return x;
    const unit = 10 ** Math.floor(Math.log10(length.value) - 2);
    return graph.constant(Number((Math.round(x.value / unit) * unit).toPrecision(15)));
  });
}

/**
 * The measures as written, or without any the `defaults` of each real field, under names that are free. Real and
 * imaginary parts turn with the phase, so a complex field is measured by its modulus.
 */
export function writtenMeasures(
  space: Space,
  model: Declarations,
  lowering: Lowering,
  { complex = [] }: ModelSyntax,
  defaults: (name: string, field: Node, place: Place) => [name: string, node: Node][],
): Map<string, Node> {
  const measures = new Map(
    model.measures.map((m) => [m.name, space.number(lowering.nodeOf(m), `The measure "${m.name}"`, m.place)]),
  );
  if (measures.size > 0) return measures;
  const add = ([name, node]: [string, Node]): void => {
    while (model.values.has(name) || measures.has(name)) name += '_';
    measures.set(name, node);
  };
  const { graph, fields } = space;
  const valueOf = (name: string): Node => graph.input('u', fields.indexOf(name));
  fields.forEach((name, field) => {
    const { place } = model.unknowns[field];
    const whole = complex.find(({ re, im }) => name === re || name === im);
    if (!whole) defaults(name, valueOf(name), place).forEach(add);
    else if (name === whole.re) {
      const square = graph.add(graph.raise(valueOf(whole.re), 2), graph.raise(valueOf(whole.im), 2));
      add([fields.length > 2 ? `${whole.name}_mass` : 'mass', space.reduce('integral', square, place)]);
      add([`${whole.name}_peak`, graph.apply('sqrt', space.reduce('max', square, place))]);
    }
  });
  return measures;
}

/**
 * The measures as written. Without any: for each field a value that shows its sign, its extremes and its L² norm. A wave
 * may lie anywhere, so its value at one place says nothing.
 */
export function readMeasures(
  geometry: Geometry,
  model: Declarations,
  lowering: Lowering,
  syntax: ModelSyntax,
): Map<string, Node> {
  const { space } = geometry;
  const { graph } = space;
  const hasWaves = speedOf(syntax.statements) !== undefined;
  const position = probe(geometry);
  const suffix = position.every(isConstant) ? `(${position.map(({ value }) => shown(value)).join(', ')})` : '_probe';
  return writtenMeasures(space, model, lowering, syntax, (name, u, place) => [
    ...(hasWaves ? [] : [[name + suffix, space.at(u, position, place)] satisfies [string, Node]]),
    [`${name}_max`, space.reduce('max', u, place)],
    [`${name}_min`, space.reduce('min', u, place)],
    [`${name}_norm`, graph.apply('sqrt', space.reduce('integral', graph.raise(u, 2), place))],
  ]);
}
