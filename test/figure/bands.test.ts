import { expect, test } from 'vitest';
import { reportDiagram } from '../../core/analyses/report';
import { shadeBands } from '../../core/figure/bands';
import { describeFigure } from '../../core/figure/describe';
import { placeLabels } from '../../core/figure/labels';
import { tableToCsv } from '../../core/figure/tables';
import { along, branchOf, diagramOf, specialOf } from './diagrams';

/** Circles of radius r at mu = r⁴ − 2r², which fold at r = 1. */
function folded(period: (radius: number) => number = () => Math.PI, changes = {}) {
  const radii = along(0, 1.5, 30, (r) => r);
  const branch = branchOf(
    2,
    radii.map((r) => [r ** 4 - 2 * r * r, r, r < 1 ? 1 : 0]),
  );
  const extras = Float64Array.from(radii.flatMap((r) => [period(r), -r, r]));
  const cycles = { ...branch, kind: 'cycle', form: 'cycle', points: { ...branch.points, extras }, ...changes };
  const fold = specialOf(1, 'LPC', [-1, 1], { branch: 2, index: 20, extras: Float64Array.of(period(1), -1, 1) });
  return diagramOf(
    [
      branchOf(
        1,
        along(-2, 1, 3, (mu) => [mu, 0, 0]),
      ),
      cycles,
    ],
    { special: [fold], range: [-2, 1] },
  );
}

function areaOf(path: string) {
  const corners = path
    .slice(1, -1)
    .split('L')
    .map((corner) => corner.split(' ').map(Number));
  return Math.abs(
    corners.reduce((sum, [x, y], at) => sum + x * corners.at(at - 1)![1] - y * corners.at(at - 1)![0], 0) / 2,
  );
}

test('cycles have two edges within the limits, twin markers, and no axis for an extreme', () => {
  const { curves, markers, y, quantities } = describeFigure(folded(), {}, {});
  expect(curves[1].lower?.map(({ stability, points }) => [stability, points.at(-1)])).toEqual([
    ['unstable', [-1, -1]],
    ['stable', [0.5625, -1.5]],
  ]);
  expect(markers).toMatchObject([{ position: [-1, 1], twin: [-1, -1] }]);
  expect(y.limits[0]).toBeLessThan(-1.5);
  expect(quantities).toEqual(['mu', 'x', 'period']);
});

test('the shade fills a band, and is cut at the frame', () => {
  const frame = { width: 100, height: 100 };
  const areas = (limits) =>
    shadeBands(describeFigure(folded(), {}, { x: { limits: [-1, 0] }, y: { limits } }), frame).map(
      ({ d }) => areaOf(d) / 1e4,
    );
  // The unstable part has the area ∫ 2r (4r − 4r³) dr = 16/15, in a frame of area 2.
  expect(areas([-1, 1])).toEqual([expect.closeTo(1, 3), expect.closeTo(8 / 15, 2)]);
  expect(areas([2, 3])).toEqual([]);
  const { header, ...rest } = folded();
  expect(shadeBands(describeFigure({ ...rest, header: { ...header, isMap: true } }, {}, {}), frame)).toEqual([]);
});

test('a period that blows up gets a logarithmic axis, and its end is marked and reported at the limit', () => {
  const diagram = folded((r) => 100 ** r, { ends: ['joined', 'homoclinic'], limits: [null, 0.57] });
  const { y, markers } = describeFigure(diagram, {}, { y: { quantity: 'period' } });
  expect(y.ticks).toEqual(['1', '10', '100', '1000'].map((text, value) => ({ text, value })));
  expect(markers[1]).toMatchObject({ label: 'Hom', position: [0.57, 3] });
  expect(describeFigure(folded(), {}, { y: { quantity: 'period' } }).y.logarithmic).toBeUndefined();

  const { branches, special } = reportDiagram(diagram);
  expect(branches[1].endsAt[1]).toEqual({ parameters: { mu: 0.57 }, period: 1000 });
  expect(special[0]).toMatchObject({ values: { x: 1 }, period: 100, min: { x: -1 }, max: { x: 1 } });
  expect(tableToCsv(diagram, {}, 'special')).toMatch(
    /^branch,index,mu,x,period,min x,max x,type.*\n2,20,-1,1,100,-1,1,LPC/,
  );
});

test('the points of a cascade share a short label', () => {
  const special = [1, 2, 3, 4, 5].map((id) => specialOf(id, 'PD', [0, 0]));
  const figure = describeFigure({ ...folded(), special }, {}, {});
  expect(placeLabels(figure, { width: 500, height: 300 }).map(({ text }) => text)).toEqual(['PD1–5']);
});

test('curves are drawn in the plane and only there, and a Hopf curve changes its line with its criticality', () => {
  const inPlane = (branch, second) => ({
    ...branch.points,
    varied: Float64Array.from([...branch.points.varied].flatMap((mu) => [mu, second(mu)])),
  });
  const line = branchOf(
    1,
    along(-1, 1, 4, (mu) => [mu, mu, 0]),
  );
  const extras = Float64Array.from(along(-1, 1, 4, (mu) => [1, mu]).flat());
  const hopf = { ...line, id: 2, kind: 'HB', form: 'HB', points: { ...inPlane(line, (mu) => 2 * mu), extras } };
  const vary = [
    { name: 'mu', low: -1, high: 1 },
    { name: 'b', low: -2, high: 2 },
  ];
  const diagram = diagramOf([{ ...line, points: inPlane(line, () => 0.5) }, hopf], { vary });

  const plane = describeFigure(diagram, {}, { y: { quantity: 'x' } });
  expect(plane).toMatchObject({
    y: { quantity: 'b', limits: [-2, 2] },
    slice: {
      points: [
        [-1, 0.5],
        [1, 0.5],
      ],
    },
  });
  expect(plane.curves.flatMap(({ pieces }) => pieces.map(({ follows, points }) => [follows, points.at(-1)]))).toEqual([
    ['supercritical', [0, 0]],
    ['subcritical', [1, 2]],
  ]);
  expect(describeFigure(diagram, {}, { view: 'branches' })).toMatchObject({
    curves: [{ branch: 1 }],
    quantities: ['mu', 'x'],
  });
  expect(describeFigure({ ...diagram, branches: [hopf] }, {}, { view: 'branches' }).view).toBe('plane');
});
