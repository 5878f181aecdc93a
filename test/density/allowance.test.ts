import { expect, it } from 'vitest';
import { smolyakGrid } from '../../core/density/grids';
import { Constraints, MomentSystem } from '../../core/density/moment-system';
import { trackStages } from '../../core/solve/equation-by-equation/tracker';

it('begins no stage once the passes are used up', () => {
  // Hao and Harlim's Example 1.
  const moments = [0.5866701211233084, 0.5660363072959465, 0.4323894909299438];
  const constraints = new Constraints(moments.map((target, j) => ({ exponents: [j + 1], name: `${j}`, target })));
  const system = new MomentSystem(constraints, smolyakGrid(1, 7));
  const events = [...trackStages(system, system.at(new Float64Array(3)), { passesInAll: 1 })];
  const ends = events.filter(({ type }) => type === 'stage-end');
  const capped = expect.stringMatching(/^A cap was reached/);
  expect(ends.map(({ discarded }) => discarded)).toEqual([null, capped, capped]);
  expect([...ends[2].values]).toEqual([expect.closeTo(2.3077519369, 8), 0, 0]);
});
