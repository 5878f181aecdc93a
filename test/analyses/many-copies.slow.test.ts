import { expect, test } from 'vitest';
import { computeSpectrum } from '../../core/analyses/spectrum';

// With free tips, k = jπ/2. For odd j the modes vanish at the centre, and any legs whose slopes cancel will do.
test.each([25, 60])('a star of %i equal legs has every copy of its eigenvalues', (legs) => {
  const model = { format: 'model', text: `graph star(${legs})\nu_t = u_xx` };
  const { eigenvalues } = computeSpectrum({ model, count: 6 });
  expect(eigenvalues.map(({ multiplicity }) => multiplicity)).toEqual([1, legs - 1, 1, legs - 1, 1, legs - 1]);
  eigenvalues.forEach(({ re }, j) => expect(re).toBeCloseTo(-(((j * Math.PI) / 2) ** 2), 7));
});
