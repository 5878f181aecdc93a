// A narrow peak between a grid's points leaves no trace in its coefficients, so the data are also sampled densely.
import { differenceElement } from './elements';
import { column, Mesh } from './mesh';
import { writtenGuess } from './states';

/** Samples on the whole graph, and on one edge. */
const samples = { total: 10_000, most: 2000, least: 100 };
/** A grid has missed a peak if the samples range this much further than its own values. */
const missedFactor = 3;
const roundingShare = 1e-6;

/** For each edge, the guesses, sources and coefficients along it. */
function dataOn(mesh: Mesh, p: Float64Array): Float64Array[][] {
  const lengths = mesh.structure.model.lengths.at(p);
  const [guess, zero] = [writtenGuess(mesh, p), new Float64Array(mesh.size)];
  return mesh.elements.map(({ sites }, edge) => {
    const [block, frame] = [mesh.interior(edge), mesh.frame(edge, zero, p, lengths[edge])];
    const columnsOf = (table: Float64Array, width: number): Float64Array[] =>
      Array.from({ length: width }, (_, k) => column(table.subarray(0, width * sites.count), width, k));
    return [
      ...mesh.fieldsOn(edge, guess).map((values) => (sites.count < values.length ? values.subarray(1, -1) : values)),
      ...columnsOf(block.values(frame), block.formulas.size),
      ...columnsOf(block.slopes(frame), block.formulas.jacobianPattern.columns.length),
    ];
  });
}

function misses(own: Float64Array, dense: Float64Array): boolean {
  const [low, high] = [Math.min(...dense), Math.max(...dense)];
  return high - low > missedFactor * (Math.max(...own) - Math.min(...own)) + roundingShare * Math.max(high, -low);
}

/** Warns of the first edge with such a peak, among those whose count the engine chooses. */
export function hiddenPeaks(mesh: Mesh, p: Float64Array): string[] {
  const { structure } = mesh;
  const { edges } = structure.model;
  const cells = Math.min(samples.most, Math.floor(samples.total / edges.length));
  if (cells < samples.least) return [];
  const element = differenceElement(cells);
  const denseMesh = new Mesh(
    structure,
    edges.map(() => element),
  );
  const [own, dense] = [dataOn(mesh, p), dataOn(denseMesh, p)];
  const edge = edges.findIndex(
    ({ points }, e) => points === undefined && own[e].some((values, k) => misses(values, dense[e][k])),
  );
  if (edge < 0) return [];
  return [
    `On edge ${structure.shape.edges[edge].name}, a guess, source or potential has a peak that falls between the grid's ` +
      'points, so results may miss it altogether. Put a vertex at the peak, or use "grid difference" with many points.',
  ];
}
