import { expect, test } from 'vitest';
import { caseName, expectSolutions, lines, search } from './multiple-cases';

const tries = 20;
const quick = lines.filter(({ file, set, method }) => /^0[128]/.test(file) && !set && method !== 'basis');

for (const known of quick) test(caseName(known), () => expectSolutions({ ...known, tries }));

test('two solutions on one basis function, and the roots of the grid alone left out', () => {
  const { coefficients, warnings } = search({ file: '09-constant-curvatures', method: 'basis', tries });
  const norm = Math.sqrt(1 / 30);
  expect(coefficients.map((row) => row.map(Math.abs)).sort()).toEqual([
    [expect.closeTo(norm / 2, 9)],
    [expect.closeTo(norm, 9)],
  ]);
  expect(warnings).toEqual([expect.stringMatching(/^Left out: \d+ root/)]);
});
