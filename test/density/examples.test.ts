// The examples of Hao and Harlim (2018). Expected values are those of an independent implementation.
import { describe, expect, it } from 'vitest';
import { example3, largestGap, powerMoments, run, valuesOf } from './cases';

describe.each(['total', 'printed'])('with the %s step', (step) => {
  it('ends the stages of Example 1 where the paper does', () => {
    const result = run(powerMoments([0.5866701211233084, 0.5660363072959465, 0.4323894909299438]), { level: 7, step });
    const ends = [
      [2.3077519369, 0, 0],
      [1.5864612778, 1.4291370329, 0],
      [1, 1, 1],
    ];
    ends.forEach((end, stage) => expect(largestGap(result.ends[stage].values, end)).toBeLessThan(1e-7));
    const iterates = result.events.filter(({ type }) => type === 'path').map(({ values }) => values[0]);
    expect(largestGap(iterates, [0, 1.76, 2.2361, 2.3064])).toBeLessThan(1e-4);
    expect(result.ends.map(({ passes }) => passes)).toEqual(step === 'total' ? [5, 4, 3] : [5, 20, 187]);
    expect(largestGap(valuesOf(result), [1, 1, 1])).toBeLessThan(1e-12);
    expect(Math.exp(result.logZ)).toBeCloseTo(5.093094767892821, 11);
    expect(result.warnings).toEqual([expect.stringContaining('rises towards an edge')]);
  });

  it('recovers the multipliers of Example 2', () => {
    const moments = [
      0.0741698805828797, 0.08392911581439956, 0.003720119766882982, 0.0096772328178144, -8.821909302892783e-5,
      0.0012908333458220747,
    ];
    const result = run(powerMoments(moments), { level: 7, step });
    const ends = [
      [0.22324791],
      [0.94457582, -6.33175398],
      [2.13819679, -6.36498344, -4.8827121],
      [4.09762341, 37.98287078, -27.39337747, -190.49706648],
      [3.01408368, 39.11674454, -6.88805354, -200.21612968, -84.79729171],
    ];
    // A residual of 1e-10 leaves this much open in the fifth stage.
    ends.forEach((end, stage) => expect(largestGap(result.ends[stage].values, end)).toBeLessThan(2e-4));
    expect(largestGap(valuesOf(result), [2, 16, 24, 96, -256, -1024])).toBeLessThan(1e-8);
    expect(result.condition / 3.3e6).toBeCloseTo(1, 1);
  });

  it('discards an impossible moment and meets the next', () => {
    const result = run(powerMoments([0.5, 0.2, 0.2]), { level: 7, step });
    expect(result.multipliers.map(({ kept }) => kept)).toEqual([true, false, true]);
    expect(largestGap(valuesOf(result), [6.682391705, 0, -6.757864756])).toBeLessThan(1e-8);
    expect(result.multipliers[1].achieved).toBeCloseTo(0.33067506, 8);
    expect(result.multipliers[1].reason).toMatch(/^Impossible/);
  });
});

describe('the exact moments of Example 2', () => {
  const data = powerMoments([
    0.07416943401233445, 0.08392898874358938, 0.0037200507981980995, 0.009677214375240639, -8.822034763457261e-5,
    0.0012908337451748772,
  ]);
  const errorOf = (result) =>
    Math.hypot(...[2, 16, 24, 96, -256, -1024].map((value, j) => value - valuesOf(result)[j]));

  it('get a grid that is fine enough', () => {
    const result = run(data);
    expect(errorOf(result)).toBeLessThan(1e-6);
    expect(result.logZ).toBeCloseTo(0.8621112786294567, 8);
    expect(result.warnings).toEqual([]);
  });

  it('show that level 7 is not', () => {
    const result = run(data, { level: 7 });
    expect(errorOf(result)).toBeCloseTo(0.167, 3);
    expect(result.momentError).toBeLessThan(1e-14);
    expect(result.finerMomentError).toBeGreaterThan(1e-7);
    expect(result.warnings.join()).toContain('Raise the level');
  });

  it('lose constraints at level 5, and blame the grid', () => {
    const discarded = run(data, { level: 5 }).multipliers.filter(({ kept }) => !kept);
    expect(discarded.length).toBeGreaterThan(0);
    for (const { reason, value } of discarded) expect([reason, value]).toEqual([expect.stringMatching(/grid/), 0]);
  });
});

it('recovers Example 3 in four dimensions', () => {
  const { data, lambda } = example3(4);
  const moment = (key) => data.moments.find(({ exponents }) => exponents.join('') === key).value;
  expect(largestGap(['0100', '2000', '4000'].map(moment), [0.1434079856, 0.2225873655, 0.1024953261])).toBeLessThan(
    1e-10,
  );
  const result = run(data, { level: 8 });
  expect(largestGap(valuesOf(result), lambda)).toBeLessThan(1e-9);
  expect(result.momentError).toBeLessThan(1e-12);
});
