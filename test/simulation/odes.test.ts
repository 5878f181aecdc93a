import { describe, expect, it } from 'vitest';
import { simulate } from '../../core/analyses/simulate';
import { ComputationError, InputError } from '../../core/errors';
import { simulated, source } from './support';

const logistic = "x' = x*(1 - x)\ninit x = 0.1";
const logisticAt = (t) => 1 / (1 + 9 * Math.exp(-t));

describe('ordinary differential equations', () => {
  it.each([
    ['explicit', 5, 0.125],
    ['stiff', 5, 0.5],
    ['imex', 3, 0.02],
    ['crank-nicolson', 2, 0.05],
  ])('%s has order %d', async (method, order, step) => {
    // A loose tolerance leaves the step alone; the implicit stages of a linear equation are exact all the same.
    const text = method === 'imex' || method === 'explicit' ? logistic : "x' = -x\ninit x = 1";
    const exact = text === logistic ? logisticAt(2) : Math.exp(-2);
    const [coarse, fine] = [step, step / 2].map(
      (step) => simulated(text, { until: 2, method, step, frames: 1, tolerance: 1e-3 }).value('x') - exact,
    );
    expect(Math.abs(Math.log2(coarse / fine) - order)).toBeLessThan(0.3);
  });

  it.each(['explicit', 'stiff', 'imex', 'crank-nicolson'])(
    '%s chooses steps that are accurate in every frame',
    (method) => {
      const { frames, value } = simulated(logistic, { until: 5, method, frames: 10 });
      expect(frames.map(({ time }) => time)).toEqual([...Array(11).keys()].map((k) => k / 2));
      for (const frame of frames) expect(value('x', frame)).toBeCloseTo(logisticAt(frame.time), 5);
    },
  );

  // Hairer and Wanner's test problem, at t = 40.
  const robertson = "a' = -0.04*a + 1e4*b*c\nb' = 0.04*a - 1e4*b*c - 3e7*b^2\nLAST\ninit a = 1, b = 0, c = 0";
  it.each(["c' = 3e7*b^2", 'var c\na + b + c = 1'])("finds Robertson's reaction stiff, with %s", (last) => {
    const { header, steps, value } = simulated(robertson.replace('LAST', last), { until: 40 });
    expect(header.method).toBe('stiff');
    expect(steps).toBeLessThan(1000);
    expect(value('a')).toBeCloseTo(0.7158270687, 8);
    expect(value('b') / 9.185534765e-6).toBeCloseTo(1, 7);
  });

  it('keeps to the explicit method on an oscillator, in any units', () => {
    const { header, value } = simulated("x' = 1e9*y\ny' = -1e-9*x\ninit x = 1e-3, y = 0", { until: 100 });
    expect(header.method).toBe('explicit');
    expect(value('x') / 1e-3).toBeCloseTo(Math.cos(100), 6);
  });

  it.each(['explicit', 'stiff', 'imex', 'crank-nicolson'])(
    '%s keeps an algebraic equation from the start',
    (method) => {
      const { frames, value } = simulated("x' = -y^2\nvar y\ny^2 = x\ninit x = 4, y = 3", {
        until: 1,
        method,
        frames: 4,
      });
      for (const frame of frames) expect(value('y', frame)).toBeCloseTo(2 * Math.exp(-frame.time / 2), 5);
    },
  );

  it('gives the frames before a blow-up, and its time', () => {
    const times: number[] = [];
    const run = () => {
      for (const event of simulate({ model: source("x' = x^2\ninit x = 1"), until: 3, frames: 10 }))
        if (event.type === 'frame') times.push(event.frame.time);
    };
    expect(run).toThrow(
      new ComputationError('The solution blows up near t = 1. Simulate to an earlier time, or change the start.'),
    );
    expect(times).toEqual([0, 0.3, 0.6, 0.9]);
  });

  it('iterates a map', () => {
    const { frames } = simulated('next x = 2*x + 1\ninit x = 0', { until: 6 });
    expect(frames.map(({ time, values }) => [time, values[0]])).toEqual(
      [0, 1, 2, 3, 4, 5, 6].map((n) => [n, 2 ** n - 1]),
    );
  });

  it('leaves an unstable state only when nudged, and repeatably', () => {
    const end = (request) => simulated("x' = x - x^3", { until: 40, ...request }).value('x');
    expect(end({})).toBe(0);
    expect(Math.abs(end({ nudge: 1e-3 }))).toBeCloseTo(1, 8);
    expect(end({ nudge: 1e-3, until: 1, seed: 5 })).toBe(end({ nudge: 1e-3, until: 1, seed: 5 }));
  });

  it.each([
    [logistic, { until: -1 }, /end time/],
    [logistic, { until: NaN }, /end time/],
    [logistic, { step: 0 }, /step is 0/],
    [logistic, { frames: 1.5 }, /frames/],
    [logistic, { tolerance: 0 }, /tolerance/],
    [logistic, { method: 'constructor' }, /no method/],
    [logistic, { method: 'leapfrog' }, /second order/],
    ['var x\nx^2 = 2', {}, /nothing to simulate/],
    ["x' = 1/x\ninit x = 0", {}, /equation for x has no finite value/],
  ])('refuses %j with %j before the first event', (text, request, message) => {
    const first = () => simulate({ model: source(text), until: 1, ...request }).next();
    expect(first).toThrow(InputError);
    expect(first).toThrow(message);
  });
});
