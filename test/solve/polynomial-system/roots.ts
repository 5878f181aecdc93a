import { expect } from 'vitest';
import { tracePolynomial } from '../../../core/analyses/polynomial-roots';

/** Semicolons stand for line ends. */
export const sourceOf = (text: string) => ({ format: 'model' as const, text: text.replaceAll(';', '\n') });

export function rootsOf(text: string, options = {}, recruit?: Parameters<typeof tracePolynomial>[1]) {
  const events = [...tracePolynomial({ model: sourceOf(text), ...options }, recruit)];
  const texts = (type: string) => events.flatMap((e) => (e.type === type && 'text' in e ? [e.text] : []));
  const roots = events.flatMap((event) => (event.type === 'root' ? [event.root] : []));
  return { events, roots, warnings: texts('warning'), summary: texts('summary')[0] };
}

/** Each row has the multiplicity, then the values: a number, or [re, im]. Zero parts must be exactly zero. */
export function expectRoots(
  { roots }: ReturnType<typeof rootsOf>,
  rows: (number | number[])[][],
  tolerance = 1e-12,
): void {
  expect(roots.map(({ multiplicity }) => multiplicity)).toEqual(rows.map(([multiplicity]) => multiplicity));
  rows.forEach(([, ...values], k) =>
    values.forEach((value, j) => {
      const [re, im = 0] = [value].flat();
      expect(Math.abs(roots[k].values[j].re - re)).toBeLessThanOrEqual(tolerance * Math.abs(re));
      expect(Math.abs(roots[k].values[j].im - im)).toBeLessThanOrEqual(tolerance * Math.abs(im));
    }),
  );
}
