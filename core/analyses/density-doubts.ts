// What a user should know before trusting a density.
import type { Check } from '../density/grid-choice';
import { distanceFromSamples, risesToEdge } from '../density/marginals';
import { listed } from '../language/wording';
import type { DensityResult } from './density-records';

export interface Evidence extends Check {
  readonly samples?: readonly Float64Array[];
  readonly isLevelNamed: boolean;
  /** The largest gap between ln Z and what the grid of a marginal gives for it. */
  readonly marginalGap: number;
}

/** A change of the density that would show in a picture. */
const visible = 0.1;

const rounded = (value: number): string => `${Number(value.toPrecision(2))}`;

export function* densityDoubts(result: Omit<DensityResult, 'warnings'>, evidence: Evidence): Generator<string> {
  const { names, multipliers, marginals } = result;
  const { samples, doubt, shift, isLevelNamed, marginalGap } = evidence;
  const advice = isLevelNamed
    ? 'Raise the level, or name none so that the grid is chosen.'
    : 'No affordable grid does better: lower the order, use fewer coordinates, or transform skewed or correlated ones.';
  if (doubt > visible)
    yield `Do not trust this density: the grid does not resolve it, and the next finer one gives other moments. ${advice}`;
  else if (doubt > (samples ? 0.01 : 1e-5))
    yield (
      `On the next finer grid the density would change by about ${rounded(100 * doubt)}%, and a multiplier by ` +
      `${rounded(shift)}. ${advice}`
    );
  if (doubt <= visible && marginalGap > visible)
    yield 'The marginals are rough: the density has a peak or a ridge that is narrower than the spacing of their nodes.';

  const discarded = multipliers.filter(({ kept }) => !kept).length;
  if (discarded > 0)
    yield (
      `${discarded} of ${multipliers.length} constraints ${discarded === 1 ? 'was' : 'were'} discarded. ` +
      'The moment errors cover only the others.'
    );

  const rising = names.filter((_, axis) => risesToEdge(marginals[axis]));
  if (rising.length > 0)
    yield (
      `The density rises towards an edge of the range of ${listed(rising)}. It holds inside the range only` +
      (samples ? ', and depends on the margin. Heavy tails, outliers or a sharp bound can cause this.' : '.')
    );

  if (!samples) return;
  const count = samples[0].length;
  // Chance alone exceeds 1.63 / √count once in a hundred times.
  const allowed = 0.02 + 1.63 / Math.sqrt(count);
  const missed = names.filter((_, axis) => distanceFromSamples(marginals[axis], samples[axis]) > allowed);
  if (missed.length > 0)
    yield (
      `The density follows the samples of ${listed(missed)} poorly: these moments do not capture their shape. ` +
      'Raise the order, or transform the data, as by a logarithm.'
    );
  if (count < 5 * multipliers.length)
    yield `${count} samples are few for ${multipliers.length} constraints, so the density follows their noise. Lower the order.`;
}
