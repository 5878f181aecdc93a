import { solvedInPairs } from '../complex-lu';
import type { Complex, ComplexFactorisation, ComplexVector, Factorisation } from '../linearisation';
import type { SparseMatrix } from '../sparse-matrix';
import { addRows, extendedPattern, oncePerPattern, rowLength, type Pattern } from './pattern';
import { factoriseSparse } from './sparse-lu';

/** Factorises J − shift·M. */
export function factoriseSparseShifted(
  jacobian: SparseMatrix,
  mass: SparseMatrix,
  shift: Complex,
  scales: Float64Array,
): ComplexFactorisation {
  if (shift.im !== 0) {
    const { pattern, values: re } = shiftedEntries(jacobian, mass, shift.re);
    const im = massMultiple(jacobian, mass, -shift.im).values;
    const real = { ...pairedPattern(pattern), values: pairedValues(pattern, re, im) };
    return solvedInPairs(pattern.size, scales, (pairedScales) => factoriseSparse(real, pairedScales, 'passing'));
  }
  const factorisation = factoriseSparseRealShifted(jacobian, mass, shift.re, scales);
  function solveParts(b: ComplexVector, method: 'solve' | 'solveTransposed'): void {
    factorisation[method](b.re);
    if (b.im.some((entry) => entry !== 0)) factorisation[method](b.im);
  }
  return { solve: (b) => solveParts(b, 'solve'), solveAdjoint: (b) => solveParts(b, 'solveTransposed') };
}

export function factoriseSparseRealShifted(
  jacobian: SparseMatrix,
  mass: SparseMatrix,
  shift: number,
  scales: Float64Array,
): Factorisation {
  const { pattern, values } = shiftedEntries(jacobian, mass, shift);
  return factoriseSparse({ ...pattern, values }, scales, 'passing');
}

interface Entries {
  readonly pattern: Pattern;
  readonly values: Float64Array;
}

/** factor·M, in a pattern that holds J too. */
function massMultiple(jacobian: SparseMatrix, mass: SparseMatrix, factor: number): Entries {
  const { pattern, placeOfMass } = unionOf(jacobian)(mass);
  const values = new Float64Array(pattern.rowStart[pattern.size]);
  for (let k = 0; factor !== 0 && k < placeOfMass.length; k++) values[placeOfMass[k]] += factor * mass.values[k];
  return { pattern, values };
}

function shiftedEntries(jacobian: SparseMatrix, mass: SparseMatrix, shift: number): Entries {
  const entries = massMultiple(jacobian, mass, -shift);
  addRows(jacobian, entries.pattern, entries.values);
  return entries;
}

/** The Jacobian's own pattern where that holds M too, so that both share one analysis. */
const unionOf = oncePerPattern((jacobian) =>
  oncePerPattern((mass) => {
    const placeOfMass = findPlaces(mass, jacobian);
    if (!placeOfMass.includes(-1)) return { pattern: jacobian, placeOfMass };
    const missing = new Int32Array(mass.size);
    for (let i = 0; i < mass.size; i++) {
      for (let k = mass.rowStart[i]; k < mass.rowStart[i + 1]; k++) if (placeOfMass[k] < 0) missing[i]++;
    }
    const pattern = extendedPattern(jacobian, missing);
    for (let i = 0; i < mass.size; i++) {
      for (let k = mass.rowStart[i]; k < mass.rowStart[i + 1]; k++) {
        if (placeOfMass[k] < 0) pattern.columns[pattern.rowStart[i + 1] - missing[i]--] = mass.columns[k];
      }
    }
    return { pattern, placeOfMass: findPlaces(mass, pattern) };
  }),
);

/** Where each entry of `part` is in `whole`, or −1. */
function findPlaces(part: Pattern, whole: Pattern): Int32Array {
  const places = new Int32Array(part.rowStart[part.size]);
  const placeOfColumn = new Int32Array(part.size).fill(-1);
  for (let i = 0; i < part.size; i++) {
    for (let k = whole.rowStart[i]; k < whole.rowStart[i + 1]; k++) placeOfColumn[whole.columns[k]] = k;
    for (let k = part.rowStart[i]; k < part.rowStart[i + 1]; k++) {
      const place = placeOfColumn[part.columns[k]];
      places[k] = place >= whole.rowStart[i] ? place : -1;
    }
  }
  return places;
}

/** Each entry a + ib becomes the block [a −b; b a]. */
const pairedPattern = oncePerPattern((pattern): Pattern => {
  const size = 2 * pattern.size;
  const rowStart = new Int32Array(size + 1);
  const columns = new Int32Array(4 * pattern.rowStart[pattern.size]);
  for (let row = 0, place = 0; row < size; rowStart[++row] = place) {
    for (let k = pattern.rowStart[row >> 1]; k < pattern.rowStart[(row >> 1) + 1]; k++) {
      columns[place++] = 2 * pattern.columns[k];
      columns[place++] = 2 * pattern.columns[k] + 1;
    }
  }
  return { size, rowStart, columns };
});

function pairedValues(pattern: Pattern, re: Float64Array, im: Float64Array): Float64Array {
  const { size, rowStart } = pattern;
  const values = new Float64Array(4 * re.length);
  for (let i = 0; i < size; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const upper = 2 * (rowStart[i] + k);
      const lower = upper + 2 * rowLength(pattern, i);
      values[upper] = values[lower + 1] = re[k];
      values[lower] = im[k];
      values[upper + 1] = -im[k];
    }
  }
  return values;
}
