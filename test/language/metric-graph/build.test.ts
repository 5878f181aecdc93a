import { expect, test } from 'vitest';
import { readGraph } from './probe';

test('reads edges, vertices and their numbers', () => {
  const { model, shape, p } = readGraph(
    'par L = 2, a = 3;edge a -- a length 2*pi;edge bar: a -- 7 weight 2 a, length L^2 points 9;vertex a: robin -a = 8 at (0, L);vertex 7: dirichlet = L',
  );
  expect(shape).toEqual({
    vertices: [
      { name: 'a', condition: 'robin', alpha: -3, position: [0, 2] },
      { name: '7', condition: 'dirichlet', alpha: 0 },
    ],
    edges: [
      { name: '1', from: 0, to: 0, length: 2 * Math.PI, weight: 1 },
      { name: 'bar', from: 0, to: 1, length: 4, weight: 6 },
    ],
  });
  expect([...model.lengths.derivative(p, 0)]).toEqual([0, 4]);
  expect([...model.weights.derivative(p, 1)]).toEqual([0, 2]);
  expect([...model.alphas.derivative(p, 1)]).toEqual([-1, 0]);
  expect([...model.data[0].at(p)]).toEqual([8, 2]);
  expect([model.lengths.parameters, model.edges[1].points, model.dynamics]).toEqual([[0], 9, 'none']);
});

test('gives each edge its potential, source and guess', () => {
  const { model, values } = readGraph(
    'edge a -- b length 1 potential x^2 source length guess 2 x;edge b -- c length 1;edge c -- a length 2;var u;lap(u) + u^3 + dx(potential*u) = source;init u = length',
  );
  const [first, second, third] = model.edges.map(({ formulas }) => formulas);
  const [u, ux, uxx, x, length] = [2, 3, 5, 7, 11];
  const at = [u, ux, uxx, x, length];
  expect(values(first.interior, at)).toEqual([uxx - x * x * u + u ** 3 + 2 * x * u + x * x * ux - length]);
  expect(values(second.interior, at)).toEqual([uxx + u ** 3]);
  expect([values(first.guess, at), values(second.guess, at)]).toEqual([[14], [11]]);
  expect(third).toBe(second);
  expect(model.degree).toBe(3);
});

test('measures mass, energy and values at vertices', () => {
  const { model, values } = readGraph(
    'par a = 5;edge b -- a length 1;vertex a: robin a;measure mass = mass(u), energy = integral(u_x^2 - u^4) - a*u(a)^2',
  );
  const taken = values(model.edges[0].formulas.operands, [2, 3, 0, 0, 1]);
  expect(model.functionals).toContainEqual({ kind: 'vertex', vertex: 1 });
  expect(values(model.measureFormulas, [0, 0, 0, 0, 0, ...taken])).toEqual([4, 9 - 16 - 5 * 4]);
  expect([model.notes, model.dynamics]).toEqual([[], 'flow']);
});

test('amends the edges of a template, and adds to it', () => {
  const { model, shape, values } = readGraph(
    'graph star(3);edge 1: length 1.5 guess 4;edge 2 -- tip length 2;vertex 3: dirichlet',
  );
  expect(shape.edges.map(({ length }) => length)).toEqual([1.5, 1, 1, 2]);
  expect(shape.vertices.map(({ condition }) => condition[0]).join('')).toBe('rrdrr');
  expect(model.edges.flatMap(({ formulas }) => values(formulas.guess, [0, 0, 0, 0, 1]))).toEqual([4, 0, 0, 0]);
});

test('reads potential(x) as the potential, and potential(1 - u) as a product', () => {
  const { model, values } = readGraph(
    'edge a -- b length 1 potential 3 source 4;u_t = u_xx + potential(x) u(x) + source(1 - u)',
  );
  expect(values(model.edges[0].formulas.interior, [2, 0, 0, 0.5, 1])).toEqual([3 * 2 - 4]);
});

test('a right-hand side of 0 makes no Poisson problem', () => {
  expect(readGraph('graph star;vertex 2: dirichlet = 0').model.dynamics).toBe('flow');
});

test('gives vertex data to an unknown, and not to its velocity or its other part', () => {
  const dataOf = (lines) => {
    const { model, p } = readGraph(`edge a -- b length 1;${lines}`);
    return model.data.map((data) => data.at(p)[0] + 0);
  };
  expect(dataOf('vertex a: dirichlet = 3;u_tt = u_xx')).toEqual([3, 0]);
  expect(dataOf('vertex a: dirichlet = 3;u_t = i*u_xx')).toEqual([3, 0]);
  expect(dataOf('vertex a: dirichlet = 3;u_t = u_xx;v_t = v_xx')).toEqual([3, 3]);
});

test('measures a complex unknown as a whole', () => {
  const measured = (lines) => {
    const { model, values } = readGraph(`edge a -- b length 1;u_t = i*lap(u);${lines}`);
    // u = 3 + 4i and u_x = 1 + 2i.
    const point = [3, 1, 0, 4, 2, 0, 0, 1];
    const found = values(model.measureFormulas, [...point, ...values(model.edges[0].formulas.operands, point)]);
    return Object.fromEntries(model.measures.map((name, i) => [name, found[i]]));
  };
  expect(measured('')).toEqual({ mass: 25, u_peak: 5 });
  expect(
    measured(
      'measure mass = mass(u), momentum = integral(im(conj(u)*u_x));measure energy = integral(abs(u_x)^2 + potential*abs(u)^2 - abs(u)^4) - 2*abs(u(a))^2',
    ),
  ).toEqual({ mass: 25, momentum: 3 * 2 - 4 * 1, energy: 5 - 625 - 50 });
});
