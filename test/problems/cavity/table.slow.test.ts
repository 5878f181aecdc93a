import { expect, test } from 'vitest';
import { verifyPoint } from '../../../core/analyses/verify';
import { expectDigits, expectRows, flowsAt } from './table';

test('grid 100', () =>
  expectRows(100, [
    [400, [55, 60, '-0.1119472', '-2.272583']],
    [1000, [53, 56, '-0.1131537', '-1.986325']],
    [4000, [51, 53, '-0.09806897', '-1.591118']],
  ]));

test('grid 120', () => expectRows(120, [[1000, [63, 67, '-0.1149208', '-2.011168']]]));

test('grid 121', () =>
  expectRows(121, [
    [1, [60, 92, '-0.1000559', '-3.232017']],
    [40, [68, 91, '-0.1006003', '-3.221920']],
    [100, [74, 89, '-0.1032964', '-3.182796'], [113, 7, '1.321715e-5', '0.03289'], [4, 4, '2.048235e-6', '0.01350']],
  ]));

test('grid 141', () =>
  expectRows(141, [
    [400, [78, 85, '-0.1129739', '-2.281225'], [124, 17, '6.440325e-4', '0.43424'], [7, 7, '1.450895e-5', '0.06101']],
    [
      1000,
      [74, 79, '-0.1160341', '-2.026782'],
      [121, 16, '1.699128e-3', '1.08666'],
      [12, 11, '2.173270e-4', '0.35484'],
    ],
  ]));

test('grid 161', () => expectRows(161, [[4000, [83, 86, '-0.1123657', '-1.805124']]]));

test('grid 180', () => expectRows(180, [[10000, [92, 95, '-0.1028353', '-1.622498']]]));

test('the extrapolated values', () => {
  const [slower, faster] = flowsAt(141, [400, 1000]);
  expectDigits(verifyPoint({ ...slower, grids: [100, 141] }).limit!.values[0], '-0.114001');
  const { limit, verdict } = verifyPoint({ ...faster, grids: [100, 120, 141] });
  expectDigits(limit!.values[0], '-0.118972');
  expectDigits(limit!.values[1], '-2.06785');
  expect(verdict).toBe('confirmed');
  // Botella and Peyret, "Benchmark spectral results on the lid-driven cavity flow" (1998).
  expect(Math.abs(limit!.values[0] + 0.1189366)).toBeLessThan(2 * limit!.errors[0]);
});
