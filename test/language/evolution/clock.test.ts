import { expect, test } from 'vitest';
import { prepare } from '../../../core/analyses/prepare';
import { readAnyModel } from '../../../core/language/read-model';
import { open, refusal } from '../field/probe';

const clocked = (lines, format = 'model') =>
  readAnyModel({ text: lines.replaceAll(';', '\n'), format }, { withClock: true });

test.each([
  ["par a = 2;let f(s) = a*s*t;x' = f(x)", 'model', 0],
  ["par a=2;f=a*T;x'=f*x;@ t0=4", 'xpp', 4],
])('the clock of %s is its last parameter', (lines, format, start) => {
  const model = clocked(lines, format);
  expect(model).toMatchObject({ clock: { parameter: 1, start }, notes: [] });
  const rate = new Float64Array(1);
  model.residual(Float64Array.of(3), Float64Array.of(2, 5), rate);
  expect(rate[0]).toBe(30);
  expect(open(lines, format).parameters).toHaveLength(1);
  expect(() => prepare({ text: lines.replaceAll(';', '\n'), format }, [])).toThrow(/no steady states/);
});

test('conditions may be forced', () => {
  expect(open('domain x in [0, 1];u_t = u_xx;on boundary: u = sin(t)').timeDependence?.line).toBe(3);
});

test('the time in a measure alone leaves the steady states', () => {
  const lines = "x' = -x;measure error = x - exp(-t)";
  expect(open(lines).timeDependence).toBeUndefined();
  expect(clocked(lines).clock).toEqual({ parameter: 0, start: 0 });
});

test.each(["par t = 1;x' = t", "let t = 1;x' = t", "let f(t) = 2t;x' = f(x)", 'edge s -- t length 1;measure a = u(t)'])(
  '%s has no clock',
  (lines) => expect(clocked(lines).clock).toBeUndefined(),
);

test.each(["par a = t;x' = a", 'let L = 1 + t;domain x in [0, L] periodic;u_t = u_xx'])('refuses %s', (lines) =>
  expect(refusal(lines)).toMatch(/^1 .*cannot depend on the time/),
);
