import { expect, test } from 'vitest';
import { sandbox } from './ramify';

/** r' = r(m − r²) and θ' = w − r sin θ: cycles from the Hopf point m = 0, of frequency w, to a saddle-node at m = w². */
const circle = `par m = -0.5 in [-0.5, 2], w = 1
x' = x*(m - x^2 - y^2) - y*(w - y)
y' = y*(m - x^2 - y^2) + x*(w - y)
`;

test('a saved branch of cycles says where it ends, and its Hopf point is followed in two parameters', () => {
  const { run, json } = sandbox({ 'a.model': circle });
  run('run a.model --no-search -o a.ramify');
  expect(run('show a.ramify').stdout).toContain('ends at a saddle-node on the cycle at m = 1\n');
  expect(json('search a.ramify --point 2:5').solutions).toMatchObject([{ branch: 1 }]);

  const { vary, branches } = json('run a.ramify --from HB1 --curve --vary w=0.5:3');
  expect(vary).toEqual(['m', 'w']);
  expect(branches.map(({ kind }) => kind)).toEqual(['HB']);
  const ends = branches[0].endsAt.map(({ parameters }) => parameters).sort((a, b) => a.w - b.w);
  expect(ends).toEqual([0.5, 3].map((w) => ({ m: expect.closeTo(0, 9), w })));
});
