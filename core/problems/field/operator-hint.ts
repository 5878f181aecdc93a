import type { OperatorHint } from '../../linear/differential-operator';
import { type Frame, halfWave } from './block';
import { inputsOf, type Structure } from './structure';
import type { Term } from './terms';

/** Diffusion damps all that oscillates this much faster than the longest waves change. */
const frequencyMargin = 1e3;

/** The rate is that of the fastest equation's terms, for half a wave across the domain. */
export function operatorHint(
  { model, sources }: Structure,
  interior: readonly Term[],
  frame: Frame,
  sizes: Float64Array,
): OperatorHint {
  let rate = 0;
  for (const { block, formula } of interior.filter((term) => model.equations[term.formula].evolves)) {
    const slopes = block.slopes(frame);
    const { entries } = block;
    let sum = 0;
    inputsOf(model.interior, formula).forEach((input, k) => {
      const source = sources[input];
      if (source.kind !== 'jet') return;
      let largest = 0;
      for (let entry = model.interior.jacobianPattern.rowStart[formula] + k; entry < slopes.length; entry += entries)
        largest = Math.max(largest, Math.abs(slopes[entry]));
      sum += (largest * halfWave(source.orders, frame.geometry) * sizes[source.field]) / sizes[formula];
    });
    rate = Math.max(rate, sum);
  }
  rate ||= 1;
  const diffuses = model.equations.every(
    ({ orders, leadingField }, k) => leadingField === k && orders.every((order) => order > 0 && order % 2 === 0),
  );
  // At the end of a spectral grid of n nodes, a third derivative has weights near n⁶; in the middle, a fourth has (2n)⁴.
  const gains = model.boundaries.map(({ axis, formulas }) => {
    const { nodes, spectral } = interior[0].block.sites.axes[axis];
    const isThird = formulas.reads.some((input) => sources[input].kind === 'jet' && sources[input].orders[axis] >= 3);
    return spectral && isThird ? (nodes.length / 10) ** 2 : 1;
  });
  return { rate, roundingGain: Math.max(1, ...gains), frequency: diffuses ? frequencyMargin * rate : undefined };
}
