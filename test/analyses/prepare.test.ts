import { describe, expect, it } from 'vitest';
import { checkModel } from '../../core/analyses/check';
import { prepare } from '../../core/analyses/prepare';
import { InputError } from '../../core/errors';
import { reference, source } from '../solve/models';

const model = source("par gain = 1, load = 2*gain in [0, 5], __proto__ = 0; x' = gain - load*x + __proto__");

describe('prepare', () => {
  it('sets parameters, and those declared in terms of them follow', () => {
    const set = Object.entries({ gain: 3, ['__proto__']: 4 });
    expect([...prepare(model, set).parameters]).toEqual([3, 6, 4]);
  });

  it('varies nothing, the default, or what is asked for', () => {
    expect(prepare(model, undefined).varied).toBeUndefined();
    expect(prepare(model, undefined, []).varied).toEqual({ parameter: 1, low: 0, high: 5 });
    expect(prepare(model, undefined, [{ name: 'load', high: 9 }]).varied).toEqual({ parameter: 1, low: 0, high: 9 });
    const reversed = [{ name: 'gain', low: 2, high: -1 }];
    expect(prepare(model, undefined, reversed).varied).toEqual({ parameter: 0, low: -1, high: 2 });
  });

  it('reads names in any case, and the range, from an XPP file', () => {
    const xpp = { text: "par a=1,Rho=2\nx'=a-rho*x\n@ parmin=-1,parmax=3\ndone", format: 'xpp' };
    const { parameters, varied } = prepare(xpp, [['RHO', 7]], []);
    expect([...parameters]).toEqual([1, 7]);
    expect(varied).toEqual({ parameter: 0, low: -1, high: 3 });
  });

  const point = (state, parameters) => ({ state: Float64Array.from(state), parameters: Float64Array.from(parameters) });

  it('takes parameters from a saved point', () => {
    expect([...prepare(model, [['gain', 9]], [], point([1], [4, 4, 0])).parameters]).toEqual([4, 4, 0]);
  });

  it.each([
    [[model, [['gian', 1]]], 'Did you mean "gain"? The parameters are gain, load, __proto__.'],
    [[model, [['Gain', 1]]], 'no parameter "Gain"'],
    [[model, [['x', 1]]], 'is an unknown'],
    [[model, [['gain', NaN]]], 'finite'],
    [[model, [], [{ name: 'constructor' }]], 'no parameter "constructor"'],
    [[model, [], [{ name: 'gain' }]], '"par gain = 1 in [lo, hi]", or with --vary gain=LO:HI'],
    [[model, [], [{ name: 'gain', low: 1, high: 1 }]], 'is empty'],
    [[model, [], [{ name: 'gain', low: 1, high: Infinity }]], 'not finite'],
    [[model, [], [{ name: 'gain' }, { name: 'load' }, { name: '__proto__' }]], 'Vary one or two'],
    [[model, [], [0, 1].map(() => ({ name: 'gain', low: 0, high: 2 }))], 'is varied twice'],
    [[model, [], [], point([1, 2], [1, 2, 3])], 'The point has 2 unknowns'],
    [[source("x' = -x"), [], []], 'no parameter to vary'],
    [[reference('lorenz'), [], []], '--vary rho=LO:HI'],
  ])('refuses bad request %#', (request, message) => {
    expect(() => prepare(...request)).toThrow(InputError);
    expect(() => prepare(...request)).toThrow(message);
  });
});

describe('checkModel', () => {
  it('describes a model', () => {
    const { model: description } = checkModel(model);
    expect(description).toMatchObject({ title: null, unknowns: ['x'], vary: { name: 'load', range: [0, 5] } });
    expect(description.typeset).toHaveLength(1);
    expect(checkModel(reference('lorenz')).model.vary).toEqual({ name: 'rho' });
  });

  it('gives the place of a fault', () => {
    expect(checkModel(source("x' = 1; y' = (x")).failure).toMatchObject({ kind: 'input', place: { line: 2 } });
  });
});
