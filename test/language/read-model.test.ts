import { describe, expect, test } from 'vitest';
import { probe, read, refusal } from './probe';

const range = (count) => Array.from({ length: count }, (_, i) => i);

describe('statements', () => {
  test('Lorenz, as pasted from a paper', () => {
    const text = `\ufefftitle Lorenz (1963) # convection\r
      par σ = 10, rho = 0 in [0, 30],
          beta = 8/3
      x′ = σ (y − x)
      dy/dt\u00a0=\tx(rho - z) -
         y
      z' = x·y − beta × z
      measure r = x² + y²`;
    expect(read(text)).toMatchObject({
      title: 'Lorenz (1963)',
      unknowns: ['x', 'y', 'z'],
      dynamics: 'flow',
      parameters: [{ name: 'σ' }, { name: 'rho', value: 0, range: [0, 30] }, { value: 8 / 3 }],
    });
    const at = probe(text, [1, 2, 3]);
    expect(at.residual()).toEqual([10, -5, -6]);
    expect([...read(text).jacobianPattern.columns]).toEqual([0, 1, 0, 1, 2, 0, 1, 2]);
    expect(at.jacobian()).toEqual([-10, 10, -3, -1, -1, 2, 1, -8 / 3]);
    expect(at.byParameter(1)).toEqual([0, 1, 0]);
    expect(at.measures()).toEqual([5]);
  });

  test('an evolution equation has the index of its unknown', () => {
    const text = "var y\nx' = y\ny^2 = x";
    expect(read(text).equations.map(({ evolves }) => evolves)).toEqual([false, true]);
    expect(probe(text, [3, 4]).residual()).toEqual([5, 3]);
    expect(read('next x = x/2').dynamics).toBe('map');
    expect(read('var x\nx = 1').dynamics).toBe('none');
  });

  test('parameters and starting values follow what they are declared from', () => {
    const text = "par b = 2a, a = 1 in [0, 5]\nx' = -x\ny' = -y\ninit y = x^2, x = a + 1";
    expect([...read(text).parameterValues(new Map([[1, 3]]))]).toEqual([6, 3]);
    expect([...read(text).parameterValues(new Map([[0, 7]]))]).toEqual([7, 1]);
    expect(probe(text, [0, 0]).initial()).toEqual([2, 4]);
    expect(probe(text, [0, 0]).initialDerivative(1)).toEqual([1, 4]);
  });

  test.each('pi e t I next par title in and at sin constructor __proto__ out u'.split(' '))('%s is a name', (name) => {
    expect(probe(`par ${name} = 3\nx' = ${name}*x + sin(0)`, [2]).residual()).toEqual([6]);
    expect(probe(`${name}' = 1 - ${name}`, [3]).residual()).toEqual([-2]);
    expect(probe(`var ${name}\n${name} + 1 = 2`, [3]).residual()).toEqual([2]);
  });
});

test.each([
  ['2^3^2', 512],
  ['-x^2', -9],
  ['2**-1', 0.5],
  ['2x^2', 18],
  ['2(x + 1)', 8],
  ['(x)(x - 1)', 6],
  ['x(1 - x)^2', 12],
  ['x^2(1 - x)', -18],
  ['x^2 x', 27],
  ['x²x', 27],
  ['x⁻¹', 1 / 3],
  ['2ˣ⁺¹', 16],
  ['2[x + 1]', 8],
  ['1e−1x', 0.1 * 3],
  ['2π', 2 * Math.PI],
  ['e^x', Math.exp(3)],
  ['(-x)^3', -27],
  ['mod(-1, x)', 2],
  ['heav(x - 3)', 1],
  ['max(1, x, 2) + min(5, 4, x)', 6],
  ['1 + 2 > 2.5 and x ≤ 3 or 0', 1],
  ['if(x > 5, log(-x), 7)', 7],
  ['f(g(x), 1) + k\nlet f(a, x) = a(x + 1), k = g(2)\nlet g(v) = v*x', 24],
])('%s at x = 3', (formula, value) => expect(probe(`x' = ${formula}`, [3]).residual()).toEqual([value]));

test.each([
  ["par sigma = 1\nx' = sigam*x", /^2:6 .*Did you mean "sigma"/],
  ["par σ = 1\nx' = sigma*x", /Did you mean "σ"/],
  ["par a = 1\nx' = ax", /Did you mean "a\*x"/],
  ["x' = sni(x)", /Did you mean "sin"/],
  ["x' = (1 - (x + 2)\ny' = x", /^1:6 .*never closed/],
  ["x' = x)", /^1:7 .*closes nothing/],
  ["x' = x +\ny' = x", /^1:8 .*runs on/],
  ["x' = x\n + 1", /end the line before/],
  ['var x, y\nx = y', /Too few equations: 1 equation for 2 unknowns \(x, y\)/],
  ['var x\nx = 1\nx = 2', /^3:1 Too many equations: 2 equations for 1 unknown/],
  ['var x, y\nx = 1\nx = 2', /"y" appears in no equation/],
  ["par x = 1\nx' = 1", /^2:1 .*already declared as a parameter on line 1/],
  ["x' = 1\nnext y = 1", /map.*flow/],
  ["x' = sin(x, 1)", /takes 1 argument, but is given 2/],
  ["x' = sin x", /is a function/],
  ['next x = cos(t)', /time t belongs to differential equations/],
  ["x' = y'\ny' = x", /only in its own equation/],
  ['2 dx/dt = 1', /alone on the left/],
  ["x' = 1/2x", /two ways/],
  ["x' = 1/x(1 - x)", /two ways/],
  ["x' = e^2x", /two ways/],
  ["x' = 1 000", /operator is missing/],
  ["x' = 0 < x < 1", /do not chain/],
  ["x' = -x\nx(0) = 1", /init x/],
  ["f(x) = x^2\nx' = f(x)", /let f/],
  ["par a = 1 b = 2\nx' = a", /comma/],
  ["param a = 1, b = 2\nx' = a", /Did you mean "par"/],
  ["par a = 1 in [2, 0]\nx' = a", /reversed. Write \[0, 2\]/],
  ["par a = 1 in [1, 1]\nx' = a", /empty/],
  ["par a = 1/0\nx' = a", /infinite/],
  ["par a = 0\nx' = a\ninit x = log(a)", /^3:6 .*not a finite number/],
  ["par a = x\nx' = a", /depends on the unknown/],
  ["let a = b, b = f(1), f(v) = a\nx' = a", /a → b → f → a/],
  ["x' = 1\ninit X = 1", /Did you mean "x"/],
  ["x' = besselj(0.5, x)", /whole number/],
  ['# nothing', /no unknowns/],
  ['domain x in [0, 1]', /no field/],
  ['at x = 0: u = 0', /needs a domain/],
  ['wave speed c', /needs a domain/],
])('refuses %j', (text, message) => expect(refusal(text)).toMatch(message));

describe('size', () => {
  test('runaway texts are refused', () => {
    expect(refusal(`x' = ${'('.repeat(5000)}x${')'.repeat(5000)}`)).toMatch(/nested/);
    expect(refusal(`x' = ${'-'.repeat(50_000)}x`)).toMatch(/nested/);
    expect(refusal(`x' = ${'x^'.repeat(50_000)}x`)).toMatch(/nested/);
    expect(refusal(' '.repeat(3e6))).toMatch(/longer than/);
    const doubling = range(60).map((i) => `let f${i + 1}(x) = f${i}(f${i}(x))`);
    expect(refusal(`let f0(x) = sin(x)\n${doubling.join('\n')}\nx' = f60(x)`)).toMatch(/Nest them less/);
  });

  test('a sum of 10,000 terms and a chain of 5,000 names', () => {
    const sum = probe(
      `x' = ${range(10_000)
        .map((i) => `${i}*x^2`)
        .join(' + ')}`,
      [1],
    );
    expect([sum.residual(), sum.jacobian()]).toEqual([[49_995_000], [99_990_000]]);
    const chain = range(5000).map((i) => `let a${i} = a${i + 1} + x`);
    expect(probe(`${chain.join('\n')}\nlet a5000 = 0\nx' = a0`, [2]).jacobian()).toEqual([5000]);
  });

  test('5,000 unknowns', () => {
    const text = range(5000).map((i) => `x${i}' = x${(i + 1) % 5000} - x${i}^2`);
    const at = probe(text.join('\n'), range(5000));
    expect(at.residual()).toEqual(range(5000).map((i) => ((i + 1) % 5000) - i * i));
    expect(at.jacobian().slice(-4)).toEqual([-9996, 1, 1, -9998]);
  });
});
