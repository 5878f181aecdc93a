import { expect, test } from 'vitest';
import { simulate } from '../../core/analyses/simulate';
import { solveModel } from '../../core/analyses/solve';

const source = (lines) => ({ format: 'model', text: lines.replaceAll(';', '\n') }) as const;

test('a steady state of the heat equation is doubted only where it is not unique', () => {
  const heat = 'edge a -- b length 1;edge b -- c length 2;u_t = lap(u);init u = x';
  expect(solveModel({ model: source(heat) }).warnings.join()).toMatch(/one of infinitely many/);
  expect(solveModel({ model: source(`${heat};vertex a: dirichlet`) }).warnings).toEqual([]);
});

test('a uniform blow-up is reported at 1/u(0)', () => {
  const model = source('edge a -- b length 1;u_t = u_xx + u^2;init u = 2');
  expect(() => [...simulate({ model, until: 1 })]).toThrow(/blows up near t = 0\.(5|49999)/);
});

test.each(['source', 'potential', 'guess'])(
  'a narrow %s between the points is not passed over in silence',
  (clause) => {
    const warnings = (shape) =>
      solveModel({ model: source(`edge a -- b length 100 ${clause} ${shape};vertex a: dirichlet`) }).warnings.join();
    expect(warnings('exp(-((x - 37)/0.02)^2)')).toMatch(/On edge 1.*between the grid's points/);
    expect(warnings('exp(-((x - 37)/20)^2)')).toBe('');
  },
);
