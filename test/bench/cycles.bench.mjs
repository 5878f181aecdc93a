// Equilibria and cycles of the Hodgkin-Huxley equations for iapp from 0 to 200, with stability.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { alternate, hasAuto, median, root, timeAuto, timeRamify, timeWarmEngine } from './measure.mjs';

const reference = join(root, 'test', 'reference');
const model = join(reference, 'hodgkin_huxley.ode');

function check({ special }) {
  const { cases } = JSON.parse(readFileSync(join(reference, 'expected.json'), 'utf8'));
  for (const { type, parameter } of cases.find(({ name }) => name === 'hodgkin_huxley').cycles)
    if (!special.some((point) => point.type === type && Math.abs(point.parameters.iapp - parameter) < 1e-6))
      throw new Error(`The ${type} at ${parameter} was not found.`);
}

export default async function bench({ repeats, scratch }) {
  const [ramify, auto] = alternate(repeats, [
    () => timeRamify('run', model, '--vary', 'iapp=0:200', '--no-switch', '--no-search', '--json'),
    ...(hasAuto ? [() => timeAuto("run(run(e='hh', c='hh_eq')('HB1'), c='hh_cycles')", scratch)] : []),
  ]);
  const settings = { vary: [{ name: 'iapp', low: 0, high: 200 }], switchBranches: false, search: false };
  const warm = await timeWarmEngine(model, settings, { repeats, scratch });

  [JSON.parse(ramify.stdout), warm.report].forEach(check);
  return [
    ...(auto ? [{ what: 'AUTO-07p, whole run', ...auto }] : []),
    { what: 'Ramify, whole process', ...ramify, target: auto && median(auto.times) },
    { what: 'Ramify, warm engine', ...warm },
  ];
}
