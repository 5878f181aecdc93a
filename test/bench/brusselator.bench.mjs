// The 200-unknown Brusselator for b from 4 to 6.5, with stability and its three Hopf points.
import { join } from 'node:path';
import { alternate, checkHopfPoints, hasAuto, median, root, timeAuto, timeRamify } from './measure.mjs';

const model = join(root, 'test', 'reference', 'brusselator.ode');
const hopfPoints = [1, 2, 3].map((k) => 5 + 0.012 * (202 * Math.sin((k * Math.PI) / 202)) ** 2);

export default function bench({ repeats, scratch }) {
  const [ramify, auto] = alternate(repeats, [
    () => timeRamify('run', model, '--vary', 'b=4:6.5', '--no-cycles', '--no-search', '--json'),
    ...(hasAuto ? [() => timeAuto("run(e='bruss', c='bruss_eq')", scratch)] : []),
  ]);
  checkHopfPoints(hopfPoints, [JSON.parse(ramify.stdout)], auto);
  return [
    ...(auto ? [{ what: 'AUTO-07p, whole run', ...auto }] : []),
    { what: 'Ramify, whole process', ...ramify, target: auto && median(auto.times) / 4 },
  ];
}
