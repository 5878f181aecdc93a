import { expect, test } from 'vitest';
import { Recorder } from '../../core/analyses/diagram-records';
import { Exploration } from '../../core/continuation/explore';
import { findStart } from '../../core/continuation/start';
import { derivativesByDifferences } from '../../core/solve/residual-only';
import { lineEigenvalues, sparseOf } from '../linear/krylov/pencils';
import { ones } from '../linear/matrices';

/** u'' + source(u, λ) = 0 on the unit interval, known only by its residual. */
function problemOf(size, source) {
  const given = {
    size,
    parameterNames: ['lambda'],
    valueNames: ['middle'],
    dynamics: 'flow',
    weights: ones(size).fill(1 / size),
    residual(u, p, out) {
      const at = (i) => (i >= 0 && i < size ? u[i] : 0);
      for (let i = 0; i < size; i++) out[i] = (at(i - 1) - 2 * u[i] + at(i + 1)) * (size + 1) ** 2 + source(u[i], p[0]);
    },
    scales: () => ones(size),
    guess: () => new Float64Array(size),
    describeEquation: (i) => `equation ${i}`,
    values: (u) => Float64Array.of(u[size >> 1]),
  };
  return {
    ...given,
    ...derivativesByDifferences(
      given,
      sparseOf(size, (i) => [i - 1, i, i + 1].map((j) => [j, 1])),
    ),
  };
}

function specialPoints(problem, high) {
  const control = {
    maxStep: 0.05,
    maxPoints: 150,
    maxBranches: 1,
    seed: 1,
    marks: [],
    stability: true,
    switchBranches: false,
  };
  const { curve, point } = findStart({
    ...control,
    problem,
    parameters: Float64Array.of(0),
    interval: { parameter: 0, low: 0, high },
  });
  const exploration = new Exploration(curve, control);
  const events = [...new Recorder(curve, exploration.atlas, [], {}).events(exploration.branchThrough(point, null))];
  return events.filter(({ type }) => type === 'special').map((event) => event.point);
}

test("Bratu's fold is found from the residual alone, in any unit of the parameter", () => {
  // On two nodes the symmetric solutions have 9 u = λ exp(u).
  for (const unit of [1e-8, 1, 1e8]) {
    const [fold] = specialPoints(
      problemOf(2, (u, lambda) => (lambda / unit) * Math.exp(u)),
      4 * unit,
    );
    expect(fold.varied / unit).toBeCloseTo(9 / Math.E, 9);
  }
});

test('so are the branch points of a trivial branch', () => {
  const points = specialPoints(
    problemOf(40, (u, lambda) => lambda * u - u ** 3),
    100,
  );
  expect(points).toHaveLength(3);
  points.forEach(({ varied }, k) => expect(varied).toBeCloseTo(-lineEigenvalues(40)[k], 7));
});
