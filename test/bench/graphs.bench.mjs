// The standing waves of the cubic Schrödinger equation on the dumbbell, for Λ in [−1, 0).
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { timeWarmEngine } from './measure.mjs';

const dumbbell = `edge a -- a length 2*pi
edge a -- b length 4
edge b -- b length 2*pi
par Lambda = -0.01 in [-1, -0.001]
var u
u_xx + Lambda*u + 2*u^3 = 0
init u = sqrt(-Lambda/2)
measure mass = integral(u^2)
`;
const points = [-0.02928533, -0.2148497, -0.44853231, -0.5, -0.19176395, -0.24371028];

export default async function bench({ repeats, scratch }) {
  const file = join(scratch, 'dumbbell.model');
  writeFileSync(file, dumbbell);
  const connected = await timeWarmEngine(file, { search: false }, { repeats, scratch });
  const searched = await timeWarmEngine(file, {}, { repeats, scratch });
  for (const { report } of [connected, searched])
    for (const point of points)
      assert.ok(report.special.some(({ parameters }) => Math.abs(parameters.Lambda - point) < 1e-7));
  return [
    { what: 'Dumbbell, warm engine', ...connected, target: 3000 },
    { what: 'Dumbbell, warm engine, with the search', ...searched, target: 3000 },
  ];
}
