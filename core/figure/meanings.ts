// What the points of curves in two parameters mean, each in a sentence.
import type { CodimensionTwo, CurveKind, SpecialType } from '../analyses/records';

const meanings: Readonly<Record<CodimensionTwo | CurveKind, string>> = {
  LP: 'Across this curve two steady states meet and vanish.',
  HB: 'Across this curve a pair of eigenvalues crosses the imaginary axis, and a cycle is born.',
  LPC: 'Across this curve two cycles meet and vanish.',
  PD: 'Across this curve a multiplier passes −1, and a cycle of twice the period is born.',
  NS: 'Across this curve a pair of multipliers crosses the unit circle, and a second frequency appears.',
  HOM: 'On this curve a cycle ends in a loop through a saddle. It is computed as a cycle of long, fixed period.',
  BT: 'Two eigenvalues are 0. A Hopf curve and a homoclinic curve end here on a fold curve.',
  CP: 'Two folds meet and vanish. Inside the wedge between them there are two more steady states.',
  GH: 'The Lyapunov coefficient is 0: the Hopf point turns from supercritical to subcritical, and a curve of folds of cycles starts.',
  ZH: 'One eigenvalue is 0 and a pair is imaginary. A fold curve and a Hopf curve touch, and tori may lie nearby.',
  HH: 'Two pairs of eigenvalues are imaginary. Two Hopf curves cross, and tori may lie nearby.',
};

/** Of a point on a curve; other points have none. */
export function meaningOf(curve: CurveKind | undefined, type?: SpecialType): string | undefined {
  return curve && (new Map(Object.entries(meanings)).get(type ?? curve) ?? meanings[curve]);
}
