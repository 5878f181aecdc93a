import { describe, expect, test } from 'vitest';
import { simulate } from '../../core/analyses/simulate';
import { findAllSolutions } from '../../core/analyses/solve-all';
import { computeSpectrum } from '../../core/analyses/spectrum';
import { traceSolution } from '../../core/analyses/trace-solution';
import { lambdaOmega, modelOf, ring } from './rings';

function solved(model) {
  const events = [...traceSolution({ model })];
  const solution = events.find((event) => event.type === 'solution')!;
  return { ...solution, warnings: events.flatMap((event) => (event.type === 'warning' ? event.text : [])) };
}

test.each([
  ['u = cos(x)', 2.5],
  ['u = 0.01*cos(x)', 2.5],
  ['u = 5*cos(x), v = sin(x), c = -1', -2.5],
])('the guess %s leads to the wave train', (guess, speed) => {
  const { values, form, warnings } = solved(lambdaOmega(0.5, `init ${guess}`));
  [speed, 1, (2 * Math.PI) / (1 + speed)].forEach((value, k) => expect(values[k]).toBeCloseTo(value, 10));
  expect([form, warnings]).toEqual(['wave', []]);
});

test('a wavelength that carries no wave gives the uniform state, and a warning', () => {
  const { values, form, warnings } = solved(lambdaOmega(0.5, 'init u = cos(2*x)'));
  expect([values[0], values[1], form]).toEqual([0, 0, undefined]);
  expect(warnings).toEqual([expect.stringContaining('leads to no wave')]);
});

test('a drift carries a pattern along, to the left too', () => {
  const { values } = solved(modelOf(ring, 'wave speed c', 'u_t = u_xx + 0.7*u_x + 2*u - u^3', 'init u = cos(x)'));
  expect(values[0]).toBeCloseTo(-0.7, 10);
});

test('a model that depends on x has no waves', () => {
  expect(() => solved(modelOf(ring, 'wave speed c', 'u_t = u_xx - u + cos(x)'))).toThrow(/depends on x/);
});

test('the spectrum of a wave train has its Eckhaus mode, and no translation', () => {
  // Sidebands q of wavenumber k grow at −a² − q² + √(a⁴ + 4k²q²), and pass the frame at the frequency qc.
  const { eigenvalues } = computeSpectrum({ model: lambdaOmega(0, 'init u = cos(x)'), count: 4 });
  expect(eigenvalues[0].re).toBeCloseTo(Math.sqrt(5) - 2, 9);
  expect(eigenvalues[0].im).toBeCloseTo(3, 9);
  expect(eigenvalues.filter(({ re, im }) => Math.hypot(re, im) < 1e-3)).toEqual([]);
});

describe('at the point of a wave', () => {
  const model = lambdaOmega(0.5, 'init u = cos(x)', 'measure here = u(0), ahead = u(0.25)');

  test('a simulation carries the profile along at its speed', () => {
    const start = solved(model);
    const events = [...simulate({ model, start, until: 0.1, frames: 1, tolerance: 1e-9 })];
    const frames = events.flatMap((event) => (event.type === 'frame' ? event.frame : []));
    expect(frames.at(-1).values[4]).toBeCloseTo(start.values[3], 6);
  });

  test('a search lists the steady states, of which the wave is none', () => {
    const events = [...findAllSolutions({ model, start: solved(model), all: true, tries: 2 })];
    const found = events.flatMap((event) => (event.type === 'found' ? event.solution : []));
    expect(found.map(({ values }) => values[1])).toEqual([0]);
  });
});
