// The discrete equations, as sums of terms. An equation has a row at each free node of its field: it holds itself in
// the middle, and gives way to its conditions near the ends.
import { Block, sourceBlock } from './block';
import type { Gauge } from './functionals';
import type { Layout } from './layout';
import { nodeWeights, sideSites, singleSite, Sites } from './sites';

/** One formula of a block, added to a row for each site. */
export interface Term {
  readonly block: Block;
  readonly formula: number;
  /** −1 where the site is not used. */
  readonly rows: Int32Array;
  readonly weights?: Float64Array;
  readonly gauge?: Gauge;
}

/** Σ coefficients[k] · (field k) has a constant integral. A uniform source in the equation `pivot` holds it there. */
export interface Law {
  readonly coefficients: Float64Array;
  readonly pivot: number;
  /** The mean that is held, less that of the guess. */
  readonly shift: number;
}

const fieldBlock = (field: number, sites: Sites): Block => sourceBlock({ kind: 'jet', field, orders: [] }, sites);

/** One for each equation. Those with the same conditions share their sites. */
export function interiorTerms({ structure, axes, ofNode, width }: Layout): Term[] {
  const blocks = new Map<string, Block>();
  return structure.conditions.map((lists, formula) => {
    const counts = lists.map((ends) => ends.map((list) => list.length));
    const points = (): Float64Array[] => counts.map(([low, high], axis) => axes[axis].sites(low, high));
    const block =
      blocks.get(String(counts)) ?? new Block(structure.model.interior, structure.sources, new Sites(axes, points()));
    blocks.set(String(counts), block);
    const across = block.sites.points[0].length;
    const rows = new Int32Array(block.sites.count).map(
      (_, site) => ofNode[formula][(counts[1][0] + Math.floor(site / across)) * width + counts[0][0] + (site % across)],
    );
    return { block, formula, rows };
  });
}

/** Near a corner, the conditions of the first axis hold. */
export function boundaryTerms(layout: Layout): Term[] {
  const { structure, axes, ofNode } = layout;
  const blocks = new Map(
    structure.model.boundaries.map((side) => [
      side,
      new Block(side.formulas, structure.sources, sideSites(axes, side.axis, side.end)),
    ]),
  );
  const taken = new Set<number>();
  return structure.conditions.flatMap((lists, equation) =>
    lists.flat().flatMap((list) =>
      list.flatMap(({ boundary, formula, isPlain }, depth) => {
        const { axis, end } = boundary;
        const block = blocks.get(boundary);
        if (isPlain || !block) return [];
        const nodes = layout.line(1 - axis, end ? axes[axis].nodes.length - 1 - depth : depth);
        const rows = Int32Array.from(nodes, (node) =>
          taken.has(ofNode[equation][node]) ? -1 : ofNode[equation][node],
        );
        for (const row of rows) taken.add(row);
        return [{ block, formula, rows }];
      }),
    ),
  );
}

/** The equations of the scalars, and gauge − number = 0 for each functional that is an unknown. */
export function numberTerms({ structure, axes, ofNumber }: Layout, gauges: readonly Gauge[]): Term[] {
  const { scalars, scalarFormulas } = structure.model;
  const ofScalars = new Block(scalarFormulas, structure.sources, singleSite(axes));
  return structure.unknownNumbers.flatMap((index): Term[] => {
    const rows = Int32Array.of(ofNumber[index]);
    if (index < scalars.length) return [{ block: ofScalars, formula: index, rows }];
    const gauge = gauges[index - scalars.length];
    const { block, weights } = gauge;
    const own = sourceBlock({ kind: 'number', index }, singleSite(axes));
    return [
      { block, formula: 0, rows: new Int32Array(weights.length).fill(rows[0]), weights, gauge },
      { block: own, formula: 0, rows, weights: Float64Array.of(-1) },
    ];
  });
}

export function lawTerms(layout: Layout, laws: readonly Law[], interior: readonly Term[], guess: Block): Term[] {
  return laws.flatMap(({ coefficients, pivot }, k) => {
    const index = layout.ofNumber.length - laws.length + k;
    const rows = new Int32Array(layout.nodeCount).fill(layout.ofNumber[index]);
    const weighted = (factor: number): Float64Array => nodeWeights(layout.axes).map((weight) => factor * weight);
    const means = [...coefficients.entries()]
      .filter(([, coefficient]) => coefficient !== 0)
      .flatMap(([field, coefficient]) => [
        { block: fieldBlock(field, guess.sites), formula: 0, rows, weights: weighted(coefficient) },
        { block: guess, formula: field, rows, weights: weighted(-coefficient) },
      ]);
    const source = sourceBlock({ kind: 'number', index }, interior[pivot].block.sites);
    return [...means, { block: source, formula: 0, rows: interior[pivot].rows }];
  });
}

/** The time derivatives, whose Jacobian is the mass matrix. */
export function massTerms({ structure }: Layout, interior: readonly Term[]): Term[] {
  return interior
    .filter(({ formula }) => structure.model.equations[formula].evolves)
    .map(({ block, formula, rows }) => ({ block: fieldBlock(formula, block.sites), formula: 0, rows }));
}
