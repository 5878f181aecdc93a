import { expect, test } from 'vitest';
import { exportTrace } from '../../core/figure/export-trace';
import { gatherStages, gatherTrace } from '../../core/figure/trace';
import { pathsPlot } from '../../core/figure/trace-plots';

const numbers = (...values) => Float64Array.from(values);
const header = (...names) => ({ type: 'header', unknowns: names, valueNames: names, stages: names.length });
const text = async (events, format) => new TextDecoder().decode(await exportTrace(events, format));
const root = (re, im, multiplicity) => ({
  type: 'root',
  root: { values: [{ re, im }], multiplicity, residual: 0, isReal: im === 0 },
});
const stages = [
  { type: 'stage', stage: 0, equation: '=first' },
  { type: 'path', stage: 0, values: numbers(1, 0), misfit: 1 },
  { type: 'stage-end', stage: 0, values: numbers(2, 0), passes: 2, discarded: null },
  { type: 'stage', stage: 1, equation: 'second' },
  { type: 'stage-end', stage: 1, values: numbers(2, 0), passes: 1, discarded: 'It has no root.' },
] as never[];

test('roots are written with both parts, and a multiple one is labelled in the figure', async () => {
  const events = [header('__proto__'), root(1, 0, 2), root(0, -1, 1)];
  expect(await text(events, 'csv')).toBe(
    'real,multiplicity,residual,re(__proto__),im(__proto__)\n1,2,0,1,0\n0,1,0,0,-1\n',
  );
  expect(await text(events, 'json')).toContain('"__proto__":[0,-1]');
  expect(await text(events, 'svg')).toContain('>×2<');
});

test('a curve’s columns give way to the model’s names', async () => {
  const point = { type: 'curve', lambda: 0.5, arcLength: 2, values: numbers(7), isTurn: true };
  expect(await text([header('lambda'), point], 'csv')).toBe('arcLength,lambda_,turn,lambda\n2,0.5,1,7\n');
  expect(await text([header('lambda'), point], 'svg')).not.toContain('NaN');
});

test('a curve that was given up is replaced by the next', () => {
  const points = [0, 1, 0, 2].map((arcLength, k) => ({ type: 'curve', lambda: 0, arcLength, values: numbers(k) }));
  expect(gatherTrace([header('x'), ...points]).curve).toEqual(points.slice(2));
});

test('stages are written with their outcome, and each takes one unit of the axis', async () => {
  const rows = (await text([header('x', 'y'), ...stages], 'csv')).trim().split('\n');
  expect(rows.slice(2)).toEqual([`1,"'=first",kept,2,0`, '2,second,discarded,2,0']);
  const [x] = pathsPlot(['x', 'y'], 2, gatherStages(stages)).series;
  expect(x.points.join(' ')).toBe('0,1 0.5,1 1,2 2,2');
});

test('a bare solution has a table and no figure', async () => {
  const events = [header('x'), { type: 'solution', values: numbers(3), residual: 0 }];
  expect(await text(events, 'csv')).toBe('residual,x\n0,3\n');
  await expect(text(events, 'svg')).rejects.toThrow('.csv or .json');
});
