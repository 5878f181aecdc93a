// What "Compute diagram" leaves for the user to ask for, because it would cost much and show little.
import type { Atlas, KnownSpecial } from '../continuation/atlas';
import type { Curve } from '../continuation/curve';
import { pointAt } from '../continuation/point';

/** A cycle costs the cube of this. */
export const MOST_UNKNOWNS = 40;
const MOST_DOUBLED_BRANCHES = 16;
/** No more are begun once their points hold so many numbers, which takes several seconds. */
const MOST_DOUBLED_ENTRIES = 500_000;
/** A cascade is not pursued where a multiplier exceeds this, or where a fold lies within this share of the range. */
const OBSCURE = { multiplier: 1e3, window: 1e-5 };

/** Null if the cycles that leave a special point of the curve `parent` are followed unasked. */
export function leftToUser(parent: Curve, origin: KnownSpecial, { tally, traces }: Atlas): { warning?: string } | null {
  const because = (cause: string): { warning: string } => ({
    warning: `${cause} Choose a point and follow its cycles to draw more.`,
  });
  if (origin.type === 'HB')
    return parent.size > MOST_UNKNOWNS
      ? because(`With more than ${MOST_UNKNOWNS} unknowns, cycles are slow to compute, and were not followed.`)
      : null;
  const doubled = traces.filter(({ id }) => tally.ancestryOfBranch(id)[0] === 'PD');
  const entries = doubled.flatMap(({ sides }) => sides.flat()).reduce((sum, { length }) => sum + length, 0);
  if (entries > MOST_DOUBLED_ENTRIES)
    return because('The doubled cycles are slow to compute, and not all were followed.');
  if (doubled.length >= MOST_DOUBLED_BRANCHES)
    return because(`Only ${MOST_DOUBLED_BRANCHES} branches of doubled cycles were followed.`);
  const { branch, lambda } = tally.specials[origin.id - 1];
  const earlier = tally.specials
    .slice(0, origin.id - 1)
    .filter((other) => other.branch === branch && other.type === 'PD');
  const ancestry = tally.ancestry(origin.id);
  if (earlier.length < 2 && !ancestry.includes('PD')) return null;
  // Each doubling has twice as far to go to its own homoclinic orbit, so only a Hopf point's own cascade is pursued there.
  const isAside = ancestry.includes('PD') && (earlier.length > 0 || !ancestry.includes('HB'));
  if (isAside && traces.some(({ id, ends }) => id === branch && ends.includes('homoclinic'))) return {};
  const isBesideFold = tally.specials.some(
    (other) =>
      other.branch === branch && other.type === 'LPC' && Math.abs(other.lambda - lambda) < OBSCURE.window * parent.span,
  );
  const { modes } = pointAt(parent, parent.metricAt(origin.x), origin.x, parent.parameterRow());
  return isBesideFold || modes.some(({ rate }) => rate > Math.log(OBSCURE.multiplier)) ? {} : null;
}
