// The plots of a solver's trace: the paths of the unknowns, a homotopy's curve, and roots in the complex plane.
import { max, range } from 'd3-array';
import type { ComplexRoot } from '../analyses/solve-records';
import { markerPaths } from './appearance';
import type { Position } from './describe';
import { richName } from './format';
import type { Plot, Series } from './plot';
import { gatherStages, type Stage, type Trace } from './trace';

/** More paths, or more points on each, could not be told apart. */
const most = { coloured: 6, paths: 40, points: 600, rules: 40 };
const smallCircle = 'M-3 0A3 3 0 1 0 3 0A3 3 0 1 0 -3 0Z';
const ring = 'M-10 0A10 10 0 1 0 10 0A10 10 0 1 0 -10 0Z';
const cross = 'M-4.5 -4.5L4.5 4.5M-4.5 4.5L4.5 -4.5';

/** The points of the stage at place k lie evenly between k and k + 1, after the end of the one before. */
function spreadOut(stages: readonly Stage[], first: number, last: number): { at: number; values: Float64Array }[] {
  const each = Math.ceil(most.points / (last - first + 1));
  const before = stages[first - 1]?.path.at(-1) ?? stages[first]?.path.at(0);
  const points = stages.slice(first, last + 1).flatMap(({ path }, k) => {
    const kept = Math.min(each, path.length);
    return range(1, kept + 1).map((j) => ({
      at: first + k + j / kept,
      values: path[Math.ceil((j * path.length) / kept) - 1],
    }));
  });
  return before ? [{ at: first, values: before }, ...points] : points;
}

/** Of all `count` stages, or of the one at place `only`. The unknowns that move furthest are drawn. */
export function pathsPlot(unknowns: readonly string[], count: number, stages: readonly Stage[], only?: number): Plot {
  const [first, last] = only === undefined ? [0, Math.max(count, stages.length, 1) - 1] : [only, only];
  const points = spreadOut(stages, first, last);
  const travel = unknowns.map((_, j) => max(points, ({ values }) => Math.abs(values[j] - points[0].values[j])) ?? 0);
  const drawn = range(unknowns.length)
    .sort((a, b) => travel[b] - travel[a])
    .slice(0, most.paths);
  const pathOf = (j: number): Position[] => points.map(({ at, values }) => [at, values[j]]);
  const coloured = drawn.slice(0, most.coloured).sort((a, b) => a - b);
  const others = `${drawn.length - most.coloured}${drawn.length < unknowns.length ? ` of ${unknowns.length - most.coloured}` : ''} more`;
  const discarded = range(first, last + 1).filter((k) => stages[k]?.end?.discarded);
  return {
    title: 'Paths of the unknowns',
    x: {
      title: [{ text: 'Stages done' }],
      holds: [first, last + 1],
      rules: last - first < most.rules ? range(first + 1, last + 1) : [],
      isCount: true,
    },
    y: { title: [{ text: 'Value' }] },
    series: [
      ...coloured.map((j, colour) => ({ name: richName(unknowns[j]), points: pathOf(j), colour })),
      ...drawn.slice(most.coloured).map((j, k) => ({ name: k ? undefined : [{ text: others }], points: pathOf(j) })),
      {
        name: [{ text: 'Discarded' }],
        points: discarded.map((k) => [k + 0.5, points[0]?.values[0]]),
        mark: cross,
        isHollow: true,
      },
    ],
  };
}

/** The value at place `shown` against λ. */
export function curvePlot({ curve, valueNames, solutions }: Trace, shown = 0): Plot {
  const position = ({ lambda, values }: Trace['curve'][number]): Position => [lambda, values[shown]];
  const turns = curve.filter(({ isTurn }) => isTurn);
  const ends = solutions.map(({ values }): Position => [1, values[shown]]);
  return {
    title: 'Homotopy curve',
    x: { title: richName('lambda'), holds: [0, 1], rules: [0, 1] },
    y: { title: richName(valueNames[shown]) },
    series: [
      { points: curve.map(position), colour: 0 },
      { name: [{ text: 'Start' }], points: curve.slice(0, 1).map(position), mark: markerPaths.BP, isHollow: true },
      { name: [{ text: 'Turning point' }], points: turns.map(position), mark: markerPaths.LP },
      { name: [{ text: 'Solution' }], points: ends, mark: markerPaths.HB, colour: 1 },
    ],
  };
}

/** One value of each root. A root is real if all of its values are. */
export function rootsPlot(roots: readonly ComplexRoot[], name: string, shown: number, chosen?: ComplexRoot): Plot {
  const position = ({ values }: ComplexRoot): Position => [values[shown].re, values[shown].im];
  const series = (text: string, members: readonly ComplexRoot[], look: Omit<Series, 'points'>): Series => ({
    name: [{ text }],
    points: members.map(position),
    ...look,
  });
  const [real, complex] = [true, false].map((isReal) => roots.filter((root) => root.isReal === isReal));
  const multiple = roots.filter(({ multiplicity }) => multiplicity > 1);
  const labels = multiple.map(({ multiplicity }) => `×${multiplicity}`);
  // Or parts that are only rounding would fill an axis.
  const least = 1e-3 * (max(roots, (root) => Math.hypot(...position(root))) ?? 0);
  return {
    title: 'Roots in the complex plane',
    isPlane: true,
    x: { title: [{ text: 'Re ' }, ...richName(name)], holds: [-least, least], rules: [0] },
    y: { title: [{ text: 'Im ' }, ...richName(name)], holds: [-least, least], rules: [0] },
    series: [
      series('Complex root', complex, { mark: smallCircle, colour: 0, isHollow: true }),
      series('Real root', real, { mark: markerPaths.HB, colour: 1 }),
      series('Multiple', multiple, { mark: 'M-7 -7H7V7H-7Z', isHollow: true, labels }),
      { points: chosen ? [position(chosen)] : [], mark: ring, isHollow: true },
    ],
  };
}

/** What the trace has to draw, for the value at place `shown`; null for a method that only gives its answer. */
export function tracePlot(trace: Trace, shown = 0): Plot | null {
  if (trace.roots.length > 0) return rootsPlot(trace.roots, trace.valueNames[shown], shown);
  if (trace.curve.length > 0) return curvePlot(trace, shown);
  if (trace.stageEvents.length > 0) return pathsPlot(trace.unknowns, trace.stages, gatherStages(trace.stageEvents));
  return null;
}
