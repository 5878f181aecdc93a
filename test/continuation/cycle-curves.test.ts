import { describe, expect, it } from 'vitest';
import { bautin, expectOnCurve, expectEnds, withCycles } from './cycle-curves';
import { curvesOf } from './curves';

describe('curves of cycles', () => {
  it("leave Bautin's generalised Hopf point along a = −b²/4", () => {
    const diagram = withCycles(bautin(-0.5), 'a=-1:1 b=-1:1', { maxStep: 0.1 });
    const [curve, ...others] = curvesOf(diagram, 'LPC');
    expect(others).toEqual([]);
    expectOnCurve(curve, (a, b) => a + (b * b) / 4, 1e-9);
    expectEnds(curve, [
      ['joined', 0, 0],
      ['range', -0.25, 1],
    ]);
    expect(diagram.warnings).toEqual([]);
  });

  it('do not leave it without switching', () => {
    expect(curvesOf(withCycles(bautin(-0.5), 'a=-1:0.01 b=-1:1', { switchBranches: false }), 'LPC')).toEqual([]);
  });
});
