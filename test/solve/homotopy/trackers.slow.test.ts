import { describe, expect, test } from 'vitest';
import { checkBrown, checkExponential, checkTurning, trackers } from './problems';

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
