// Equilibria of the Hodgkin-Huxley equations for iapp from 0 to 200, with stability and both Hopf points.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { alternate, hasAuto, median, root, timeAuto, timeRamify, timeWarmEngine } from './measure.mjs';

const model = join(root, 'test', 'reference', 'hodgkin_huxley.ode');
/** From test/reference/expected.json. */
const hopfPoints = [9.77933799539, 154.526333666];

/** A time counts only for the right answer. */
function checkHopfPoints(found, tolerance) {
  assert.equal(found.length, hopfPoints.length);
  found.sort((a, b) => a - b).forEach((iapp, index) => assert.ok(Math.abs(iapp / hopfPoints[index] - 1) < tolerance));
}

export default async function bench({ repeats, scratch }) {
  const [ramify, auto] = alternate(repeats, [
    () => timeRamify('run', model, '--vary', 'iapp=0:200', '--no-cycles', '--no-search', '--json'),
    ...(hasAuto ? [() => timeAuto("run(e='hh', c='hh_eq')", scratch)] : []),
  ]);
  const settings = { vary: [{ name: 'iapp', low: 0, high: 200 }], cycles: false, search: false };
  const warm = await timeWarmEngine(model, settings, { repeats, scratch });

  for (const { special } of [JSON.parse(ramify.stdout), warm.report]) {
    checkHopfPoints(
      special.map(({ parameters }) => parameters.iapp),
      1e-8,
    );
  }
  if (auto)
    checkHopfPoints(
      [...auto.stdout.matchAll(/ HB +\d+ +(\S+)/g)].map(([, iapp]) => Number(iapp)),
      1e-5,
    );
  else console.log('  AUTO-07p, gfortran or make is not installed, so there is no comparison.');
  return [
    ...(auto ? [{ what: 'AUTO-07p, whole run', ...auto }] : []),
    { what: 'Ramify, whole process', ...ramify, target: auto && median(auto.times) / 2 },
    { what: 'Ramify, first run in a new engine', times: [warm.first] },
    { what: 'Ramify, warm engine', ...warm, target: 30 },
  ];
}
