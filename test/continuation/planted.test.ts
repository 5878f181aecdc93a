import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { diagramOf, endsOf, expectSpecial, specialOf } from './diagrams';
import { plant, plantings } from './planted';

test('planted folds, branch points and Hopf points come back under any rotation and units', async () => {
  const recovered = fc.property(plantings, (planting) => {
    const { text, special, omega, criticality } = plant(planting);
    const diagram = diagramOf(text);
    expectSpecial(diagram, special, 1e-8);
    expect(endsOf(diagram)).toEqual(['range range', 'range range']);
    expect(diagram.warnings).toEqual([]);
    for (const hopf of specialOf(diagram, 'HB')) {
      expect(hopf.omega! / omega).toBeCloseTo(1, 8);
      expect(hopf.criticality).toBe(criticality);
    }
  });
  await fc.assert(recovered, { seed: 1, numRuns: 100 });
});
