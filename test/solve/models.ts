import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { prepare } from '../../core/analyses/prepare';
import { findSolution } from '../../core/solve/find-solution';

export const source = (text) => ({ text: text.replaceAll(';', '\n'), format: 'model' });

export const reference = (name) => ({
  text: readFileSync(new URL(`../reference/${name}.ode`, import.meta.url), 'utf8'),
  format: 'xpp',
});

/** Solves a model whose statements are separated by semicolons. */
export function solve(text, options = {}) {
  const { problem, parameters } = prepare(source(text), undefined);
  return [...findSolution(problem, problem.guess(parameters), parameters, options).u];
}

/** The largest relative error; a value that should be 0 must be exactly so. */
export const relativeError = (actual, expected) =>
  actual.length === expected.length
    ? Math.max(...expected.map((value, i) => (actual[i] === value ? 0 : Math.abs(actual[i] / value - 1))))
    : Infinity;

/**
 * The text of a flow with unknown j measured in units of 1 / units[j]; or of its steady equations, with equation i
 * multiplied by weights[i].
 */
export function rescaled({ rates, guess = {}, parameters = '' }, units, weights = undefined) {
  const lines = Object.entries(rates).flatMap(([name, rate], j) => [
    `let ${name} = scaled_${name} / ${units[j]}`,
    weights ? `var scaled_${name}; ${weights[j]} * (${rate}) = 0` : `scaled_${name}' = ${units[j]} * (${rate})`,
    `init scaled_${name} = ${units[j]} * (${guess[name] ?? 0})`,
  ]);
  return [parameters, ...lines].join(';');
}

export const plain = (model) => rescaled(model, Object.keys(model.rates).fill(1));

export const lorenz = {
  parameters: 'par rho = 0.5 in [0, 30], sigma = 10, beta = 8/3',
  rates: { x: 'sigma*(y - x)', y: 'rho*x - y - x*z', z: 'x*y - beta*z' },
};

export const hodgkinHuxley = {
  parameters: 'par iapp = 0 in [0, 200]',
  rates: {
    v: 'iapp - 120*m^3*h*(v - 50) - 36*n^4*(v + 77) - 0.3*(v + 54.4)',
    m: '0.1*(v + 40)/(1 - exp(-(v + 40)/10))*(1 - m) - 4*exp(-(v + 65)/18)*m',
    h: '0.07*exp(-(v + 65)/20)*(1 - h) - h/(1 + exp(-(v + 35)/10))',
    n: '0.01*(v + 55)/(1 - exp(-(v + 55)/10))*(1 - n) - 0.125*exp(-(v + 65)/80)*n',
  },
};

export const binding = {
  parameters: 'let f = 0.0570528212*X*I - 2.96464631e-4*XI; let g = 1.0710492e-5*Y*I - 0.0984703753*YI',
  rates: { X: '-f', Y: '-g', I: '-f - g', XI: 'f', YI: 'g' },
  guess: { X: 30, Y: 2000, I: 200 },
};

export const robertson = {
  rates: { A: '-0.04*A + 1e4*B*C', B: '0.04*A - 1e4*B*C - 3e7*B^2', C: '3e7*B^2' },
  guess: { A: 1 },
};

export const enzyme = {
  parameters: 'par k1 = 1e8, k2 = 1e3, k3 = 10, k4 = 1e-3',
  rates: {
    E: '-k1*E*S + (k2 + k3)*ES',
    S: '-k1*E*S + k2*ES + k4*P',
    ES: 'k1*E*S - (k2 + k3)*ES',
    P: 'k3*ES - k4*P',
  },
  guess: { E: 1e-9, S: 1e-3 },
};

export const epidemic = {
  parameters: 'par b = 0.5, g = 0.1, w = 0.01; let N = S + I + R',
  rates: { S: '-b*S*I/N + w*R', I: 'b*S*I/N - g*I', R: 'g*I - w*R' },
  guess: { S: 300, I: 50, R: 650 },
};

/** A row of n cells with diffusion between them; `reaction(name)` is each cell's own rate. */
export function chain(n, reaction, closed = false) {
  const flux = (j, k) => (k >= 0 && k < n ? `(u${k} - u${j})` : closed ? '0' : `(0 - u${j})`);
  const cell = (_, j) => `u${j}' = ${(n + 1) ** 2}*(${flux(j, j - 1)} + ${flux(j, j + 1)}) + ${reaction(`u${j}`, j)}`;
  return Array.from({ length: n }, cell).join(';');
}

const range = (n) => Array.from({ length: n }, (_, j) => j);

/** Algebraic equations in x0, x1, …; an x beyond either end is 0. */
function system(n, equation, guess) {
  const x = (j) => (j >= 0 && j < n ? `x${j}` : '0');
  const total = (term) => `(${range(n).map(term).join(' + ')})`;
  return range(n)
    .map((i) => `var x${i}; ${equation(i, x, total)} = 0; init x${i} = ${guess(i)}`)
    .join(';');
}

/** From Moré, Garbow and Hillstrom, "Testing Unconstrained Optimization Software" (1981); guesses times `far`. */
export const standardSystems = (far = 1) => {
  const listed = (equations, guess) =>
    system(
      guess.length,
      (i) => equations[i],
      (i) => far * guess[i],
    );
  const cosines = (i, x, total) => `10 - ${total((j) => `cos(${x(j)})`)} + ${i + 1}*(1 - cos(${x(i)})) - sin(${x(i)})`;
  const band = (i, x) => [-5, -4, -3, -2, -1, 1].map((k) => `${x(i + k)}*(1 + ${x(i + k)})`).join(' - ');
  return {
    rosenbrock: listed(['10*(x1 - x0^2)', '1 - x0'], [-1.2, 1]),
    freudensteinRoth: listed(['-13 + x0 + ((5 - x1)*x1 - 2)*x1', '-29 + x0 + ((x1 + 1)*x1 - 14)*x1'], [0.5, -2]),
    powellSingular: listed(['x0 + 10*x1', 'sqrt(5)*(x2 - x3)', '(x1 - 2*x2)^2', 'sqrt(10)*(x0 - x3)^2'], [3, -1, 0, 1]),
    powellBadlyScaled: listed(['1e4*x0*x1 - 1', 'exp(-x0) + exp(-x1) - 1.0001'], [0, 1]),
    helicalValley: listed(['10*(x2 - 5*atan2(x1, x0)/pi)', '10*(sqrt(x0^2 + x1^2) - 1)', 'x2'], [-1, 0, 0]),
    broydenTridiagonal: system(
      10,
      (i, x) => `(3 - 2*${x(i)})*${x(i)} - ${x(i - 1)} - 2*${x(i + 1)} + 1`,
      () => -far,
    ),
    broydenBanded: system(
      10,
      (i, x) => `${x(i)}*(2 + 5*${x(i)}^2) + 1 - ${band(i, x)}`,
      () => -far,
    ),
    trigonometric: system(10, cosines, () => far / 10),
    brownAlmostLinear: system(
      10,
      (i, x, total) => (i < 9 ? `${x(i)} + ${total(x)} - 11` : `${range(10).map(x).join('*')} - 1`),
      () => far / 2,
    ),
  };
};

/**
 * Reversible mass-action reactions among `size` species with rate constants over `decades` either way. Each reaction
 * makes a new species from one or two older ones, or closes a loop, so there are as many laws as first species.
 */
export function network(random, size, laws, decades) {
  const pick = (count) => Math.floor(((random() + 1) / 2) * count);
  const content = range(laws).map((k) => range(laws).map((j) => Number(j === k)));
  const terms = range(size).map(() => ['0']);
  const reactions = [];
  const energies = range(size).map(() => 10 ** random());
  for (let j = laws; j < size; j++) {
    const parts = random() > 0 ? [pick(j), pick(j)] : [pick(j)];
    content.push(range(laws).map((k) => parts.reduce((sum, part) => sum + content[part][k], 0)));
    reactions.push([parts, j]);
    const twin = content.findIndex((other) => String(other) === String(content[j]));
    if (twin < j) reactions.push([[twin], j]);
  }
  for (const [parts, product] of reactions) {
    const activity = (j) => `${energies[j]}*s${j}`;
    const flux = `${10 ** (decades * random())}*(${parts.map(activity).join('*')} - ${activity(product)})`;
    for (const part of parts) terms[part].push(`- ${flux}`);
    terms[product].push(`+ ${flux}`);
  }
  return {
    rates: Object.fromEntries(terms.map((list, j) => [`s${j}`, list.join(' ')])),
    guess: Object.fromEntries(range(laws).map((j) => [`s${j}`, 10 ** random()])),
    content,
  };
}

/** A factor from 1e-9 to 1e9 for each unknown; never exactly 1, which the compiler would fold away. */
export function unitsFor({ rates }) {
  const factor = fc.integer({ min: -900, max: 899 }).map((power) => 10 ** ((power + 0.5) / 100));
  return fc.tuple(...Object.keys(rates).map(() => factor));
}
