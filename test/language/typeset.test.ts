import { readdirSync, readFileSync } from 'node:fs';
import katex from 'katex';
import { expect, test } from 'vitest';
import { displayName } from '../../core/language/display-name';
import { builtInFunctions } from '../../core/language/functions';
import { typesetModel } from '../../core/language/typeset';

function typeset(text, format = 'model') {
  const lines = typesetModel({ text, format });
  for (const line of lines) katex.renderToString(line, { displayMode: true, strict: 'error' });
  return lines;
}

test.each([
  ["x' = sigma*(y - x)", String.raw`\dot{x} = σ\,\left(y - x\right)`],
  ["V_m' = -g_Na*m^3/(1 + k)", String.raw`\dot{V}_{m} = \frac{-g_{\mathrm{Na}}\,m^{3}}{1 + k}`],
  ['next x = 2.5e-4*x*2', String.raw`x \mapsto 2.5 \times 10^{-4}\,x \cdot 2`],
  ['a - (b - c) = (a^b)^c + (-a)^2', String.raw`a - \left(b - c\right) = \left(a^{b}\right)^{c} + \left(-a\right)^{2}`],
  ['let f(v) = (v*iapp) + (sqrt(v))', String.raw`f(v) = v\,\mathit{iapp} + \sqrt{v}`],
  ['0 = 2*(1/3) - -x', String.raw`0 = 2 \cdot \frac{1}{3} - \left(-x\right)`],
])('%s', (text, tex) => expect(typeset(text)).toEqual([tex]));

test('KaTeX accepts every function, awkward names and the reference models', () => {
  for (const [name, [count]] of builtInFunctions) {
    expect(typeset(`x' = ${name}(${Array(count).fill('x1')})^2`)).toHaveLength(1);
  }
  expect(typeset("__proto__' = a_b_c^2 + _ + é + x₁ + Ж + 速度 + ϕ_α + Α + a_")).toHaveLength(1);
  for (const file of readdirSync('test/reference').filter((name) => name.endsWith('.ode'))) {
    expect(typeset(readFileSync(`test/reference/${file}`, 'utf8'), 'xpp').length).toBeGreaterThan(0);
  }
});

test('output is bounded', () => {
  const lines = typeset(Array.from({ length: 500 }, (_, i) => `x${i}' = 1`).join('\n'));
  expect(lines.slice(60)).toEqual([String.raw`\text{and 440 more}`]);
  for (const operator of '+*/') expect(typeset(`x' = x${`${operator}x`.repeat(10_000)}`)[0].length).toBeLessThan(2000);
});

test.each([
  ['rho', 'ρ', ''],
  ['g_Na', 'g', 'Na'],
  ['tau_alpha', 'τ', 'α'],
  ['x12', 'x', '12'],
  ['constructor', 'constructor', ''],
])('%s is drawn as %s %s', (name, base, subscript) => expect(displayName(name)).toEqual({ base, subscript }));
