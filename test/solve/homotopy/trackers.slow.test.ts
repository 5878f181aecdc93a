import { describe, expect, test } from 'vitest';
import { brown, checkBrown, checkExponential, checkTurning, exponential, follow, trackers } from './problems';

describe.each(trackers)('the %s tracker', (tracker) => {
  describe.each(['dense', 'lu'])('with %s algebra', (linear) => {
    test.each([5, 10, 15, 20, 25, 30, 35, 40, 45, 50])("solves Brown's problem of size %i", (n) =>
      checkBrown(n, { tracker, linear }),
    );
    test.each([2, 3, 4, 5, 6, 7, 8, 9, 10])('solves the exponential problem of size %i', (n) =>
      checkExponential(n, { tracker, linear }),
    );
    test('passes the twelve turns', () => void checkTurning({ tracker, linear }));
  });

  test.each(['SCGM', 'gmres+ilu+tangent-row', 'craig+gill-murray'])('passes the twelve turns with %s', (linear) => {
    expect(checkTurning({ tracker, linear }).linearIterations.mean).toBeGreaterThanOrEqual(1);
  });
});

// The counts are those of an independent prototype: Brown's problems of size 5 to 50, then the exponential ones of 2 to 10.
test.each([
  ['normal-flow', 1e-6, [22, 39, 32, 34, 39, 36, 40, 39, 39, 46, 28, 103, 140, 256, 294, 440, 692, 831, 996]],
  ['augmented', 1e-8, [14, 14, 15, 15, 17, 16, 16, 18, 17, 17, 11, 34, 60, 102, 131, 213, 335, 449, 577]],
])('the %s tracker at %d needs the known number of Jacobians, within a factor 2', (tracker, arcTolerance, counts) => {
  counts.forEach((count, k) => {
    const { jacobians } = follow(k < 10 ? brown(5 * k + 5) : exponential(k - 8), { tracker, arcTolerance });
    expect(Math.abs(Math.log2(jacobians / count))).toBeLessThanOrEqual(1);
  });
});
