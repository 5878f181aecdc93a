import { describe, expect, it } from 'vitest';
import { criticalCount, modesOf, multiplierPlot } from '../../core/figure/multiplier-plot';
import { closeUpView } from '../../core/figure/orbit-in-time';
import { phaseLines, phasePlot } from '../../core/figure/phase-plot';
import { picturesToCsv } from '../../core/figure/picture-tables';
import { drawPlot } from '../../core/figure/plot';
import type { FieldsView } from '../../core/solve/view';

function cycle(period: number, ...functions: ((t: number) => number)[]): FieldsView {
  const nodes = Float64Array.from({ length: 2001 }, (_, k) => (k * period) / 2000);
  const names = ['x', 'y', 'z'].slice(0, functions.length);
  const pictures = names.map((name, j) => ({
    title: name,
    name,
    coordinates: [{ name: 't', nodes }],
    values: nodes.map(functions[j]),
  }));
  const values = Float64Array.from(functions, (f) => f(0));
  return { kind: 'fields', pictures, features: [], names, values, orbit: { period, unknowns: names.length } };
}
const circle = cycle(2 * Math.PI, Math.cos, Math.sin, () => 3);

describe('the plots of a cycle', () => {
  it('points its arrows along the motion, whichever way the axes lie', () => {
    const firstAngle = (axes: [number, number]) => {
      const { svg } = drawPlot(phasePlot({ view: circle }, axes), { width: 500, height: 495 });
      return Number(/class="arrow".*?rotate\((.*?)\)/.exec(svg)![1]);
    };
    // A fifth of the way round, the velocity is (−sin 72°, cos 72°). The screen's y runs down.
    expect(Math.abs(firstAngle([0, 1]) + 162)).toBeLessThan(3);
    expect(Math.abs(firstAngle([1, 0]) - 72)).toBeLessThan(3);
  });

  it('turns the nullclines with the axes, and leaves them out beside a measure', () => {
    const plane = {
      bounds: [
        [0, 1],
        [2, 3],
      ],
      nullclines: [[[[0, 2]]], [[[1, 3]]]],
      equilibria: [],
    } as const;
    expect(phaseLines({ view: circle, plane }, [1, 0]).plane?.nullclines).toEqual([[[[3, 1]]], [[[2, 0]]]]);
    expect(phaseLines({ view: circle, plane }, [0, 2]).plane).toBeUndefined();
  });

  it('marks a cycle of no amplitude as a point', () => {
    const { series } = phasePlot(
      {
        view: cycle(
          1,
          () => 2,
          () => 0,
        ),
      },
      [0, 1],
    );
    expect(series.flatMap(({ points }) => points)).toEqual([[2, 0]]);
  });

  it('has a close-up of a narrow spike alone', () => {
    const { nodes } = closeUpView(cycle(200, (t) => Math.exp(-((t - 100) ** 2))))!.pictures[0].coordinates[0];
    // The spike is 1% of its height at 100 ± √ln 100 = 100 ± 2.15.
    expect(nodes[0]).toBeGreaterThan(96);
    expect(nodes[0]).toBeLessThan(97.85);
    expect(nodes.at(-1)).toBeGreaterThan(102.15);
    expect(closeUpView(circle)).toBeNull();
    expect(closeUpView(cycle(1, () => 2))).toBeNull();
  });

  it('has a row for each time in its table', () => {
    expect(picturesToCsv(circle).split('\n').slice(0, 2)).toEqual(['t,x,y,z', '0,1,0,3']);
  });

  it('keeps the unit circle in sight of a huge multiplier', () => {
    const values = [-4e12, -1, 0.5].map((re) => ({ re, im: 0 }));
    const spectrum = { kind: 'multipliers', values, trivialError: 1e-9 } as const;
    const crossing = criticalCount({ type: 'PD', multiplicity: 1 });
    expect(modesOf(spectrum, crossing).map(({ re, role }) => [re, role])).toEqual([
      [-4e12, 'unstable'],
      [-1, 'critical'],
      [0.5, 'stable'],
    ]);
    expect(multiplierPlot(spectrum, crossing).series.at(-1)).toMatchObject({ points: [[-1.5, 0]], labels: ['4e12'] });
  });
});
