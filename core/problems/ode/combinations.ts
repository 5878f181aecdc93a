// Elimination is accurate in every coefficient only if each row is weighted by about its own coefficient. Those are
// not known beforehand, so each pass takes its weights from the last.
import { type Coefficients, eliminate, type Entries } from './elimination';
import { annihilates, scaledRows } from './rate-samples';

const mostPasses = 6;
/** What rounding in the coefficients may leave of a combination that vanishes. */
export const combinationTolerance = 1e-10;

/** A basis of the combinations of `rows` that vanish in every column. */
export function vanishingCombinations(
  columns: readonly Entries[],
  rows: readonly number[],
  scales: Float64Array,
  tolerance: number,
): Coefficients[] {
  const units = scales.slice();
  for (let pass = 1; ; pass++) {
    const { dependencies } = eliminate(scaledRows(columns, rows, units), tolerance);
    const found = dependencies.map((law) => new Map([...law].map(([i, c]) => [i, c / units[i]])));
    const sound = found.filter((law) => annihilates(law, columns, combinationTolerance));
    const isLevel = dependencies.every((law) => [...law.values()].every((c) => Math.abs(Math.log2(Math.abs(c))) < 5));
    if (pass === mostPasses || (isLevel && sound.length === found.length)) return sound;
    const levelled = levelUnits(units, found);
    // A combination fails when one of its rows weighs so much that its coefficient is taken for noise.
    if (sound.length < found.length) for (const i of rows) if (!levelled.has(i)) units[i] *= 1e6;
  }
}

/** Sets each unit to one over its coefficient, with laws scaled to agree where they overlap; gives the rows set. */
function levelUnits(units: Float64Array, laws: readonly Coefficients[]): Set<number> {
  const levelled = new Set<number>();
  const overlap = (law: Coefficients): [number, number][] => [...law].filter(([i]) => levelled.has(i));
  for (const left = [...laws]; left.length > 0;) {
    const [law] = left.splice(
      Math.max(
        0,
        left.findIndex((other) => overlap(other).length > 0),
      ),
      1,
    );
    const terms = overlap(law).length > 0 ? overlap(law) : [...law];
    const level = Math.exp(terms.reduce((sum, [i, c]) => sum + Math.log(Math.abs(c) * units[i]), 0) / terms.length);
    for (const [i, c] of law) {
      if (!levelled.has(i)) units[i] = level / Math.abs(c);
      levelled.add(i);
    }
  }
  return levelled;
}
