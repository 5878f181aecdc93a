import { describe, expect, test } from 'vitest';
import { denseMatrix } from '../../../../core/linear/dense-matrix';
import { eigenvalues } from '../../../../core/linear/eigenvalues';
import { seededRandom } from '../../../../core/linear/random';
import { addScaled, difference, maxNorm, scale } from '../../../../core/linear/vector';
import { fluidOf } from '../../../../core/problems/convection/equations';
import { modeOf } from '../../../../core/problems/convection/harmonics';
import { Layout } from '../../../../core/problems/convection/layout';
import { PrimitiveLayout } from '../../../../core/problems/convection/stepping/primitive-layout';
import { ConvectionStepper } from '../../../../core/problems/convection/stepping/stepper';

const fluid = fluidOf(Float64Array.of(1960.47723, -0.127, 6.86, 0.0083, 2));
const truncation = { modes: 3, polynomials: 20 };
const counterpart = new Layout({ eta: truncation, psi: truncation, theta: truncation });
const layout = new PrimitiveLayout(counterpart);

function smoothState(seed: number) {
  const random = seededRandom(seed);
  return counterpart.tabulate((_, j) => random() / 10 ** j);
}

test('a state passes to primitive variables and back unchanged, with no divergence or slip', () => {
  const state = smoothState(1);
  const primitive = layout.fromStreamfunction(state, fluid.k);
  expect(maxNorm(difference(layout.toStreamfunction(primitive, fluid.k), state))).toBeLessThan(1e-12);
  const { divergence, slip } = new ConvectionStepper(layout, 'ips', 1).defects(primitive, fluid);
  expect(divergence + slip).toBeLessThan(1e-12);
});

describe.each(['kio', 'ips'] as const)('the %s step', (splitting) => {
  test('lets a mean flow decay at the rate σπ²', () => {
    const stepper = new ConvectionStepper(layout, splitting, 0.01);
    let state = layout.tabulate((name, harmonic, j) => Number(name === 'u' && harmonic + j === 0));
    for (let count = 0; count < 20; count++) state = stepper.step(state, fluid);
    expect(stepper.step(state, fluid)[0] / state[0]).toBeCloseTo(1 / (1 + 0.01 * 6.86 * Math.PI ** 2), 10);
  });

  test('is neutral at the onset, with the frequency 7.3417044', () => {
    const rest = new Float64Array(layout.size);
    const isFirstMode = layout.tabulate((_, harmonic) => Number(modeOf(harmonic) === 1));
    const indices = [...isFirstMode.keys()].filter((i) => isFirstMode[i]);
    const [long, short] = [2e-6, 1e-6].map((duration) => {
      const step = new ConvectionStepper(layout, splitting, duration).linearised(rest, fluid);
      const matrix = denseMatrix(indices.length, indices.length);
      indices.forEach((index, k) => {
        const image = step(rest.slice().fill(1, index, index + 1));
        matrix.data.set(
          indices.map((i) => (image[i] - Number(i === index)) / duration),
          k * indices.length,
        );
      });
      return eigenvalues(matrix).eigenvalues.find(({ im }) => im > 1)!;
    });
    // Euler's error is in proportion to the step.
    expect(2 * short.re - long.re).toBeCloseTo(0, 4);
    expect(2 * short.im - long.im).toBeCloseTo(7.3417044, 4);
  });

  test('keeps one constraint exactly, and not the other', () => {
    const stepper = new ConvectionStepper(layout, splitting, 0.01);
    const next = stepper.step(layout.fromStreamfunction(smoothState(2), fluid.k), fluid);
    const { divergence, slip, speed } = stepper.defects(next, fluid);
    const [kept, left] = splitting === 'kio' ? [slip, divergence] : [divergence, slip];
    expect(kept).toBeLessThan(1e-13 * speed);
    expect(left).toBeGreaterThan(1e-6 * speed);
  });

  test('has the linearised step as its derivative', () => {
    const [stepper, moving] = [new ConvectionStepper(layout, splitting, 100), { ...fluid, c: 0.7 }];
    const [state, change] = [3, 4].map((seed) => layout.fromStreamfunction(smoothState(seed), fluid.k));
    const [after, before] = [1, -1].map((sign) => stepper.step(addScaled(state.slice(), sign, change), moving));
    // The step is quadratic, so a central difference is exact.
    const exact = scale(difference(after, before), 0.5);
    expect(maxNorm(difference(stepper.linearised(state, moving)(change), exact))).toBeLessThan(1e-12 * maxNorm(exact));
  });
});
