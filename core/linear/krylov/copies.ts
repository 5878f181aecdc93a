// A run of Arnoldi's process finds one copy of each eigenvalue, and projects out all locked vectors at every step.
// Inverse iteration right beside an eigenvalue finds a further copy with a few projections in all.
import { distance, modulus } from '../complex';
import type { Complex } from '../linearisation';
import { norm, scale } from '../vector';
import { Arnoldi, randomVector, type RitzPair } from './arnoldi';
import { unshift } from './nearest';
import type { ScaledPencil } from './scaled-pencil';

/** With so many copies known, more are likely. */
const MANY = 4;
/** Eigenvalues this near, relatively, are copies. */
const SAME = 1e-8;
/** The shift's distance from the eigenvalue, as a share of the next one's. Each solve damps the others by as much. */
const OFFSET = 1e-4;
const SOLVES = 3;

export interface Copy {
  readonly shift: Complex;
  readonly arnoldi: Arnoldi;
  readonly pair: RitzPair;
}

/**
 * Further copies of a real, well-conditioned eigenvalue that has many among those `found`. The caller locks each
 * before taking the next. Some may be left, so this proves nothing about their number.
 */
export function* furtherCopies(
  pencil: ScaledPencil,
  value: Complex,
  known: { found: readonly Complex[]; locked: readonly Float64Array[] },
  tolerance: number,
  random: () => number,
): Generator<Copy> {
  const { found, locked } = known;
  const isCopy = (other: Complex): boolean => distance(other, value) < SAME * modulus(value);
  if (value.im !== 0 || found.filter(isCopy).length < MANY) return;
  const gap = found.reduce(
    (least, other) => (isCopy(other) ? least : Math.min(least, distance(other, value))),
    modulus(value),
  );
  const shift = { re: value.re + OFFSET * gap, im: 0 };
  const operator = pencil.shiftedInverse(shift);
  while (locked.length < pencil.size) {
    let x = randomVector(pencil.size, random);
    for (let solves = 0; solves < SOLVES; solves++) {
      const image = new Float64Array(pencil.size);
      operator(x, image);
      x = scale(image, 1 / norm(image));
    }
    const arnoldi = new Arnoldi(operator, pencil.size, locked, x);
    arnoldi.step();
    if (!(arnoldi.growth > 0 && arnoldi.growth < Infinity)) return;
    const ritz = arnoldi.ritz();
    const pair = ritz.pair(ritz.values[0]);
    // The vector that is locked has been through one more solve than the one whose residual this is.
    if (!(OFFSET * pair.residual <= tolerance && isCopy(unshift(shift, pair.value)))) return;
    yield { shift, arnoldi, pair };
  }
}
