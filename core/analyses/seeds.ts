// Isolas that arise when a symmetry is broken pass through the symmetric problem's solutions, and those are connected
// in another parameter. So they are found by switching branches there, as Liang and Lan do for a tilted enclosure.
import { type Curve, lambdaOf } from '../continuation/curve';
import { Exploration } from '../continuation/explore';
import { type ExplorationControl, type Finding, warning } from '../continuation/findings';
import { findStart } from '../continuation/start';
import { ComputationError } from '../errors';
import type { Seeding } from './records';

/** Far from the easy value branches multiply, and each costs as much as one of the diagram's own. */
const mostBranches = 8;

/** How the diagram of this curve can be seeded, if its problem is symmetric somewhere in the range. */
export function planSeeding(curve: Curve): Seeding | undefined {
  const { problem, interval } = curve;
  const { symmetricAt: symmetric, easy, parameterNames } = problem;
  if (!easy || symmetric?.parameter !== interval.parameter || easy.parameter === interval.parameter) return undefined;
  if (symmetric.value < interval.low || symmetric.value > interval.high) return undefined;
  return { at: symmetric.value, along: parameterNames[easy.parameter], from: easy.value };
}

/** The points of the curve at the symmetric value that are connected to the easy solution. */
export function* findSeeds(
  curve: Curve,
  { at, along, from }: Seeding,
  control: ExplorationControl,
): Generator<Finding, Float64Array[]> {
  const { problem } = curve;
  const parameter = problem.parameterNames.indexOf(along);
  const place = curve.describePlace(Float64Array.of(at));
  const parameters = curve.parametersAt(Float64Array.of(at)).slice();
  const target = parameters[parameter];
  const seeds: Float64Array[] = [];
  if (target === from) return seeds;
  parameters[parameter] = from;
  const interval = { parameter, low: Math.min(from, target), high: Math.max(from, target) };
  const own = { ...control, marks: [], stability: false, switchBranches: true, maxBranches: mostBranches };
  const doubt = (text: string): Finding => warning(`In the search along ${along} at ${place}: ${text}`);
  try {
    const start = findStart({ ...own, problem, parameters, interval });
    const exploration = new Exploration(start.curve, own);
    for (const findings of [exploration.branchThrough(start.point, null), exploration.switchAtJunctions()]) {
      for (const finding of findings) {
        if (finding.type === 'warning') yield doubt(finding.text);
        if (finding.type !== 'station') continue;
        const { x } = finding.station;
        if (lambdaOf(x) === target) seeds.push(curve.join(x.subarray(0, -1), at));
        yield { type: 'activity', text: `Searching at ${place}, by way of ${start.curve.describePlace(x)}` };
      }
    }
  } catch (error) {
    if (!(error instanceof ComputationError)) throw error;
    yield doubt(error.message);
  }
  return seeds;
}
