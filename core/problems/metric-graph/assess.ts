// How well a graph's mesh resolves a solution, and the modes that may cross zero there.
import { maxNorm } from '../../linear/vector';
import { countForPhase } from '../field/wavenumbers';
import { column, type Mesh } from './mesh';
import { amplitudes } from './states';

/** A field smaller than this share of its scale is measured against that. */
const negligible = 1e-4;
/** The Chebyshev coefficients of e^{−κx} on a length ℓ fall as exp(−n²/κℓ); this is the exponent that is asked for. */
const decayExponent = 23;

/** For each edge, the error with which its values stand for the fields, relative to their sizes on the whole graph. */
export function edgeErrors(mesh: Mesh, u: Float64Array, sizes: Float64Array): Float64Array {
  const units = amplitudes(mesh, u).map((amplitude, field) => Math.max(amplitude, negligible * sizes[field]));
  return Float64Array.from(mesh.elements, ({ axis }, edge) =>
    Math.max(...mesh.fieldsOn(edge, u).map((values, field) => axis.tail(values) / units[field])),
  );
}

/** For each edge, the error with which its sites hold the equations' coefficients and sources. For spectral meshes. */
export function coefficientErrors(mesh: Mesh, p: Float64Array, sizes: Float64Array): Float64Array {
  const { model, sources } = mesh.structure;
  const lengths = model.lengths.at(p);
  const u = mesh.assemble((_, { axis }) => Array.from(sizes, (size) => axis.nodes.map(() => 0.37 * size)));
  return Float64Array.from(mesh.elements, ({ axis }, edge) => {
    const [block, frame] = [mesh.interior(edge), mesh.frame(edge, u, p, lengths[edge])];
    const [values, slopes] = [block.values(frame), block.slopes(frame)];
    const { columns } = block.formulas.jacobianPattern;
    const functions = [
      ...model.fields.map((_, k) => column(values, model.fields.length, k)),
      ...[...columns.keys()]
        .filter((k) => sources[columns[k]].kind === 'jet')
        .map((k) => column(slopes, columns.length, k)),
    ];
    return Math.max(...functions.map((f) => axis.tail(f) / maxNorm(f) || 0));
  });
}

/**
 * For each edge, the points needed by a mode with eigenvalue 0. On a uniform branch the solution needs no grid at all,
 * but the modes that cross are waves: a·v″ + b·v′ + c·v = 0 has the wavenumber √(c/a), or else decays at √(−c/a).
 */
export function countsForModes(mesh: Mesh, u: Float64Array, p: Float64Array): number[] {
  const { model, sources, shape, endsAt } = mesh.structure;
  const [lengths, weights] = [model.lengths.at(p), model.weights.at(p)];
  // An attracting vertex binds a mode that decays at this rate.
  const binding = model.alphas
    .at(p)
    .map((alpha, v) => Math.max(0, alpha) / endsAt[v].reduce((sum, { edge }) => sum + weights[edge], 0));
  return mesh.elements.map(({ axis }, edge) => {
    const block = mesh.interior(edge);
    const slopes = block.slopes(mesh.frame(edge, u, p, lengths[edge]));
    const { size, jacobianPattern } = block.formulas;
    const { rowStart, columns } = jacobianPattern;
    const { from, to } = shape.edges[edge];
    let [wave, decay] = [0, Math.max(binding[from], binding[to]) ** 2];
    for (let equation = 0; equation < size; equation++) {
      const inputs = columns.subarray(rowStart[equation], rowStart[equation + 1]);
      inputs.forEach((input, k) => {
        const source = sources[input];
        if (source.kind !== 'jet' || source.orders[0] !== 2) return;
        const [first, zeroth] = [inputs.indexOf(input - 1), inputs.indexOf(input - 2)];
        let [most, least] = [0, 0];
        for (let at = rowStart[equation]; at < slopes.length; at += columns.length) {
          const ratio = zeroth < 0 ? 0 : slopes[at + zeroth] / slopes[at + k];
          const drift = first < 0 ? 0 : slopes[at + first] / slopes[at + k];
          if (Number.isFinite(ratio + drift))
            [most, least] = [Math.max(most, ratio), Math.min(least, Math.min(0, ratio) - drift ** 2)];
        }
        [wave, decay] = [wave + most, Math.max(decay, -least)];
      });
    }
    const [phase, depth] = [wave, decay].map((square) => Math.sqrt(square) * lengths[edge]);
    return Math.max(countForPhase(axis, phase, 1), Math.sqrt(decayExponent * depth));
  });
}
