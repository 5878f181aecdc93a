import type { Source } from '../field/block';
import { Probe, probePositions, Scales } from '../field/scales';
import { extentOf, type Structure } from './structure';

/** Edges with different formulas are tried up to this number. */
const mostKinds = 6;

/** A field is tried as half a wave across the whole graph, while the coordinate stays within its edge. */
export function graphScales(structure: Structure): Scales {
  const { model } = structure;
  const fields = model.fields.length;
  const sources = structure.sources.map((source): Source =>
    source.kind === 'coordinate' ? { ...source, axis: source.axis + 1 } : source,
  );
  const kinds = [...new Map(model.edges.map(({ formulas }, edge) => [formulas.interior, edge]))].slice(0, mostKinds);
  return new Scales({
    unknowns: fields,
    count: fields,
    probes(p) {
      const lengths = model.lengths.at(p);
      const extent = extentOf(structure, lengths);
      return kinds.flatMap(([formulas, e]) => {
        const geometry = { origins: [0, 0, lengths[e]], lengths: [extent, lengths[e], 0] };
        return probePositions.map((position) => new Probe(formulas, sources, fields, p, geometry, position));
      });
    },
  });
}
