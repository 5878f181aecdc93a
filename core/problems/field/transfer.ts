// Carries a state to another grid. The map is linear and needs no parameters, so it serves tangents too.
import type { Axis } from './axes/axis';
import type { Layout } from './layout';
import { Sites } from './sites';
import { plainEnds } from './structure';

/** The weights that give the value at an end from the free nodes: all of them, or for differences the nearest four. */
function extrapolation(axis: Axis, [low, high]: readonly number[], end: number): [number, number][] {
  const { spectral, unmapped: nodes = axis.nodes } = axis;
  const free = [...nodes.keys()].slice(low, nodes.length - high);
  const used = spectral ? free : end === 0 ? free.slice(0, 4) : free.slice(-4);
  return used.map((j) => {
    const ratios = used.filter((m) => m !== j).map((m) => (end - nodes[m]) / (nodes[j] - nodes[m]));
    const sign = ratios.reduce((product, ratio) => product * Math.sign(ratio), 1);
    return [j, sign * Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(Math.abs(ratio)), 0))];
  });
}

export function transferState(from: Layout, to: Layout, u: Float64Array): Float64Array {
  const { fields, numbers } = from.unpack(u);
  fields.forEach((values, field) =>
    from.axes.forEach((own, axis) => {
      const ends = plainEnds(from.structure, field, axis);
      for (const end of [0, 1].filter((k) => ends[k])) {
        const weights = extrapolation(own, ends, end);
        for (const index of from.axes[1 - axis].nodes.keys()) {
          const line = from.line(axis, index);
          values[line[end * (line.length - 1)]] = weights.reduce(
            (sum, [j, weight]) => sum + weight * values[line[j]],
            0,
          );
        }
      }
    }),
  );
  const sites = new Sites(
    from.axes,
    to.axes.map(({ nodes }) => nodes),
  );
  return to.pack({ fields: fields.map((values) => sites.derivative(values)), numbers });
}
