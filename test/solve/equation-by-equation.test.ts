import { describe, expect, it } from 'vitest';
import { prepare } from '../../core/analyses/prepare';
import { solveModel } from '../../core/analyses/solve';
import { traceStages } from '../../core/analyses/trace-stages';
import { seededRandom } from '../../core/linear/random';
import { Curve } from '../../core/solve/equation-by-equation/curve';
import { jump, singularPoint } from '../../core/solve/equation-by-equation/jump';
import { ModelSystem } from '../../core/solve/equation-by-equation/model-system';
import { trackStages } from '../../core/solve/equation-by-equation/tracker';
import { Equations } from '../../core/solve/rounding';
import { chain, relativeError, rescaled, solve, source, standardSystems } from './models';

const trace = (text, step?) => [...traceStages({ model: source(text), method: 'ebe', step })];
const ofType = (events, wanted) => events.filter(({ type }) => type === wanted);
const near = (values, digits = 8) => values.map((value) => expect.closeTo(value, digits));

describe('the stages of a model', () => {
  it.each(['total', 'printed'])('meet one equation after another, with the %s step', (step) => {
    const events = trace('var x, y; x^2 + y = 9; x + 4*y + y^3 = 5 + sqrt(8); init x = 1, y = 0', step);
    const ends = ofType(events, 'stage-end').map(({ values }) => [...values]);
    expect(events[0]).toMatchObject({ type: 'header', unknowns: ['x', 'y'], stages: 2 });
    expect(ends[0]).toEqual(near([3, 0]));
    expect([...ofType(events, 'solution')[0].values]).toEqual(near([Math.sqrt(8), 1], 12));
  });

  it('free an unknown that the joining equation holds', () => {
    const events = trace('var x, y; y^3 = 8; x*y = 6; init x = 1, y = 1');
    expect(ofType(events, 'stage').map(({ unknown }) => unknown)).toEqual([1, 0]);
    expect([...ofType(events, 'stage-end')[1].values]).toEqual(near([3, 2]));
  });

  it('leave a guess at which the slope is zero', () => {
    const [end] = ofType(trace('var x; x^3 = -8; init x = 0'), 'stage-end');
    expect([end.discarded, end.values[0]]).toEqual([null, expect.closeTo(-2, 8)]);
  });

  it('climb out of a local minimum of the misfit', () => {
    const [end] = ofType(trace('var x; (x + 2)*((x - 1)^2 + 0.1) = 0; init x = 2'), 'stage-end');
    expect([end.discarded, end.values[0]]).toEqual([null, expect.closeTo(-2, 8)]);
  });

  it('do not depend on units', () => {
    const model = { rates: { x: 'x^2 + y - 9', y: 'x*y - 8*z', z: 'exp(z) - x' }, guess: { x: 1, y: 1, z: 1 } };
    const ends = (units, weights) =>
      ofType(trace(rescaled(model, units, weights)), 'stage-end').flatMap(({ values }) =>
        units.map((unit, j) => values[j] / unit),
      );
    expect(ends([1e-9, 1e7, 3], [1e8, 1e-12, 5])).toEqual(near(ends([2, 2, 2], [2, 2, 2]), 7));
  });

  it.each(Object.entries(standardSystems()))('solve %s', (_, text) => {
    expect(solveModel({ model: source(text), method: 'ebe' }).solutions[0].residual).toBeLessThan(1e-10);
  });

  it("solve Bratu's problem on a grid that the engine chooses", () => {
    const text = 'domain x in [0, 1]; u_t = u_xx + exp(u); on boundary: u = 0; measure middle = u(0.5)';
    // u(1/2) = 2 ln cosh(θ/4), where θ = √2 cosh(θ/4).
    let theta = 1;
    for (let k = 0; k < 60; k++) theta = Math.SQRT2 * Math.cosh(theta / 4);
    const events = trace(text);
    const middle = ofType(events, 'solution')[0].values[events[0].valueNames.indexOf('middle')];
    expect(middle).toBeCloseTo(2 * Math.log(Math.cosh(theta / 4)), 9);
    expect(ofType(events, 'stage-end').every(({ discarded }) => discarded === null)).toBe(true);
  });

  it('keep a conserved total', () => {
    const text = "a' = b - 2*a; b' = 2*a - b; init a = 3, b = 0";
    expect(relativeError(solve(text, { method: 'ebe' }), [1, 2])).toBeLessThan(1e-12);
  });

  it.each(["x' = 1 - x; y' = y^2 + x", "x' = 1 - x; y' = exp(y)", "x' = 1 - x; y' = 1/(y - 3)"])(
    'give no root of %s',
    (text) => expect(() => trace(text)).toThrow(/No solution was found/),
  );

  it('name the equation that could not be met', () => {
    expect(() => solve("x' = 1 - x; y' = y^2 + x", { method: 'ebe' })).toThrow(/discard the equation for y/);
  });

  it('refuse a large model and an unknown step rule', () => {
    expect(() => trace(chain(301, () => '1'))).toThrow(/up to 300 unknowns/);
    expect(() => trace("x' = -x", 'exact')).toThrow(/Choose total or printed/);
  });
});

describe('a singular point of the kept equation', () => {
  function systemOf(text) {
    const { problem, parameters } = prepare(source(`var u, t; ${text}`), undefined);
    const ones = Float64Array.of(1, 1);
    const matching = { equations: [0, 1], unknowns: [0, 1] };
    const system = new ModelSystem(new Equations(problem, parameters), { scales: ones, typicalSizes: ones }, matching);
    return { system, curve: new Curve(system, [0], 1), at: (u, t) => system.at(Float64Array.of(u, t)) };
  }

  it('is found and rounded at a fold', () => {
    const { curve, at } = systemOf('(u - 1)^2 = t - 2; u = 0');
    expect([...singularPoint(curve, at(1.1, 2.01), seededRandom(1))]).toEqual(near([1, 2]));
    expect([...jump(curve, [at(1.1, 2.01)], seededRandom(1)).x]).toEqual(near([0.9, 2.01]));
  });

  it('is found and crossed at a crossing', () => {
    const { curve, at } = systemOf('(u - 1)^2 = (t - 2)^2 + (t - 2)^3; u = 0');
    const branch = (s) => [1 + s * Math.sqrt(1 + s), 2 + s];
    expect([...singularPoint(curve, at(...branch(0.1)), seededRandom(1))]).toEqual(near([1, 2], 7));
    expect([...jump(curve, [at(...branch(0.1))], seededRandom(1)).x]).toEqual(near(branch(-0.1), 7));
  });

  it('does not stop a stage whose root lies round a fold', () => {
    const { system, at } = systemOf('u^2 = t; u = -2');
    const last = [...trackStages(system, at(1, 1))].at(-1);
    expect([last.discarded, ...last.values]).toEqual([null, ...near([-2, 4])]);
  });
});
