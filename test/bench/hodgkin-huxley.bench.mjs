// Equilibria of the Hodgkin-Huxley equations for iapp from 0 to 200, with stability and both Hopf points.
import { join } from 'node:path';
import { alternate, checkHopfPoints, hasAuto, median, root, timeAuto, timeRamify, timeWarmEngine } from './measure.mjs';

const model = join(root, 'test', 'reference', 'hodgkin_huxley.ode');
/** From test/reference/expected.json. */
const hopfPoints = [9.77933799539, 154.526333666];

export default async function bench({ repeats, scratch }) {
  const [ramify, auto] = alternate(repeats, [
    () => timeRamify('run', model, '--vary', 'iapp=0:200', '--no-cycles', '--no-search', '--json'),
    ...(hasAuto ? [() => timeAuto("run(e='hh', c='hh_eq')", scratch)] : []),
  ]);
  const settings = { vary: [{ name: 'iapp', low: 0, high: 200 }], cycles: false, search: false };
  const warm = await timeWarmEngine(model, settings, { repeats, scratch });

  checkHopfPoints(hopfPoints, [JSON.parse(ramify.stdout), warm.report], auto);
  return [
    ...(auto ? [{ what: 'AUTO-07p, whole run', ...auto }] : []),
    { what: 'Ramify, whole process', ...ramify, target: auto && median(auto.times) / 2 },
    { what: 'Ramify, first run in a new engine', times: [warm.first] },
    { what: 'Ramify, warm engine', ...warm, target: 30 },
  ];
}
