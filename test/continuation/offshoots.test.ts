import { describe, expect, it } from 'vitest';
import { applyEvents } from '../../core/analyses/assemble';
import { computeDiagram, extendBranch, searchDiagram } from '../../core/analyses/diagram';
import { withoutTranslation } from '../../core/problems/wave/spectrum';
import { diagramOf, endsOf, specialOf, stored } from './diagrams';

// The steady patterns of u_xx + g·u − u³, which begin at g = 1, carried along at speed 2.
const drifting = (growth: string, range: string, mean = 0, cubic = 1) =>
  `domain x in [0, 2*pi] periodic; grid fourier 16; par m = ${range}
   u_t = u_xx - 2*u_x + (${growth})*(u - ${mean}) - ${cubic}*(u - ${mean})^3; init u = ${mean}; measure peak = max(u)`;
const request = (text: string, settings = {}) => ({
  model: { text: text.replaceAll(';', '\n'), format: 'model' as const },
  settings: { search: false, switchBranches: false, ...settings },
});
const waves = (diagram) => diagram.branches.filter(({ kind }) => kind === 'wave');

describe('branches that grow from a special point', () => {
  it('joins two Hopf points by one branch of waves, whose speed is the drift', () => {
    const diagram = diagramOf(drifting('2 - m^2', '-2 in [-2, 2]'), { switchBranches: false });
    const [branch, ...others] = waves(diagram);
    expect(others).toEqual([]);
    expect(branch.ends).toEqual(['joined', 'joined']);
    expect([branch.points.varied[0], branch.points.varied.at(-1)]).toEqual(
      specialOf(diagram, 'HB').map(({ varied }) => varied[0]),
    );
    for (const speed of branch.points.extras) expect(speed).toBeCloseTo(2, 6);
  });

  it('starts waves whose amplitude is tiny beside their mean', () => {
    const peakOf = (mean: number, cubic: number) =>
      diagramOf(drifting('m', '0.5 in [0.5, 2]', mean, cubic), { at: [2] }).solutions.at(-1)!.values[0];
    expect(100 * (peakOf(300, 1e4) - 300)).toBeCloseTo(peakOf(0, 1), 6);
  });

  it('follows the waves of one point on request, and only once', () => {
    const asked = request(drifting('m', '0.5 in [0.5, 2]'), { cycles: false });
    const events = [...computeDiagram(asked)];
    expect(waves(applyEvents(null, events))).toEqual([]);
    events.push(...searchDiagram({ ...asked, diagram: stored(events), leaving: 1 }));
    events.push(...searchDiagram({ ...asked, diagram: stored(events), leaving: 1 }));
    const diagram = applyEvents(null, events)!;
    expect(waves(diagram).map(({ id, origin }) => [id, origin])).toEqual([[2, 1]]);
    expect(diagram.warnings).toEqual(['What leaves this point is drawn already.']);
  });

  it('extends a branch of waves to the Hopf point beyond the range', () => {
    const asked = request(drifting('2 - m^2', '-1.3 in [-1.3, 0]'));
    const events = [...computeDiagram(asked)];
    events.push(...extendBranch({ ...asked, diagram: stored(events), branch: 2, low: -1.3, high: 2 }));
    const [branch] = waves(applyEvents(null, events));
    expect(branch.ends).toEqual(['joined', 'joined']);
    expect(branch.points.varied.at(-1)).toBeCloseTo(1, 4);
  });

  it('finds where the steady Kuramoto-Sivashinsky pattern starts to drift, and draws one direction', () => {
    const diagram = diagramOf(`domain x in [0, 2*pi] periodic; grid fourier 32; par a = 1 in [1, 15]
      u_t = -4*u_xxxx - a*(u_xx + u*u_x); measure energy = integral(u^2)`);
    expect(diagram.branches.map(({ kind }) => kind)).toEqual(['steady', 'steady', 'wave']);
    expect(endsOf(diagram)).toEqual(['range range', 'joined range', 'joined range']);
    // Kevrekidis, Nicolaenko and Scovel, "Back in the saddle again" (1990), give 13.005.
    expect(specialOf(diagram, 'BP').map(({ varied }) => varied[0])).toEqual([
      expect.closeTo(4, 9),
      expect.closeTo(13.005, 2),
    ]);
  });
});

describe('the eigenvalue of translation', () => {
  const left = (...pairs: number[][]) =>
    withoutTranslation({ noise: 0, eigenvalues: pairs.map(([re, im]) => ({ re, im })) }).eigenvalues.map(
      ({ re }) => re,
    );

  it('is left out alone, or merged with one that it has split from', () => {
    expect(left([2, 0], [1e-13, 0], [-1, 0])).toEqual([2, -1]);
    expect(left([0.25, 0], [-0.125, 0], [-1, 0])).toEqual([0.125, -1]);
    expect(left([-0.125, 0.25], [-0.125, -0.25], [-1, 0])).toEqual([-0.25, -1]);
  });
});
