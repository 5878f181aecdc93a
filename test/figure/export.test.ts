import { crc32 } from 'node:zlib';
import { Resvg } from '@resvg/resvg-js';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { InputError } from '../../core/errors';
import { exportRun } from '../../core/figure/export';
import { along, branchOf, diagramOf, pitchfork, specialOf } from './diagrams';

const bytesOf = async (request, diagram = pitchfork(), styles = {}) =>
  Buffer.from(await exportRun({ diagram, styles, figure: {} }, request));
const textOf = async (...given) => String(await bytesOf(...given));
const rowsOf = async (request, ...given) =>
  Papa.parse(await textOf({ format: 'csv', ...request }, ...given), { header: true, skipEmptyLines: true }).data;

test('SVG has text as text, and dashes only what is unstable', async () => {
  const svg = await textOf({ format: 'svg' });
  for (const text of ['>BP1<', '>μ<', '>−0.5<', '>Unstable<']) expect(svg).toContain(text);
  const groups = [...svg.matchAll(/class="(\w+ branch-\d)">(.*?)<\/g>/gs)];
  expect(groups.map(([, name, lines]) => `${name} ${lines.includes('dasharray') ? 'dashed' : 'solid'}`)).toEqual([
    'unstable branch-1 dashed',
    'stable branch-1 solid',
    'stable branch-2 solid',
  ]);
});

test('unstable curves that lie on each other, or on themselves, keep their gaps', async () => {
  const branches = [0.011, 0.023, 0.037].map((turn, index) =>
    branchOf(
      index + 1,
      along(-1, 1, 20, (t) => [turn + 2 * t * t - 1, 0, 1]),
    ),
  );
  const svg = await textOf({ format: 'svg' }, diagramOf(branches));
  const { pixels, width } = new Resvg(svg, { font: { loadSystemFonts: false } }).render();
  const middleRow = 14 + 380 / 2;
  const blank = along(200, 599, 399, (column) => pixels[4 * (middleRow * width + column)] > 200).filter(Boolean);
  expect(blank.length / 400).toBeGreaterThan(0.25);
});

test("users' text stays text in SVG", async () => {
  const name = '<b>"A" & B</b>\0\x1b\ud800';
  const svg = await textOf({ format: 'svg' }, pitchfork({ title: name }), { 1: { name, colour: '"><b' } });
  expect(svg).not.toContain('<b');
  expect(svg).toContain('&lt;b&gt;&quot;A&quot; &amp; B');
  expect(new Resvg(svg, { font: { loadSystemFonts: false } }).width).toBe(640);
});

test('huge coordinates do not reach SVG', async () => {
  const rows = along(0, 200, 4000, (decades) => [10 ** -decades, 10 ** decades, 0]);
  const svg = await textOf({ format: 'svg' }, diagramOf([branchOf(1, rows, { ends: ['range', 'unbounded'] })]));
  const path = svg.match(/branch-1">\s*<path d="M([^"]*)"/)![1];
  expect(Math.max(...path.split(/[L ]/).map((text) => Math.abs(Number(text))))).toBeLessThan(640);
});

test('PDF is vector, with its fonts embedded', async () => {
  const pdf = (await bytesOf({ format: 'pdf' })).toString('latin1');
  expect(pdf).toMatch(/^%PDF-.*\/FontFile2.*%%EOF/s);
  expect(pdf).not.toMatch(/\/Subtype \/Image|\/BaseFont \/Helvetica/);
});

test('PNG states a print resolution', async () => {
  const png = await bytesOf({ format: 'png' });
  const at = png.indexOf('pHYs');
  expect(png.readUInt32BE(16)).toBeGreaterThan(2000);
  expect(png.readUInt32BE(at + 4) * 0.0254).toBeGreaterThan(300);
  expect(png.readUInt32BE(at + 13)).toBe(crc32(png.subarray(at, at + 13)));
});

test('CSV keeps every bit, and negative numbers, but no formula', async () => {
  const diagram = pitchfork({}, (x) => [x / 3]);
  const rows = await rowsOf({ branch: 2 }, diagram, { 2: { name: '=SUM(A1,\nA2)' } });
  expect(Float64Array.from(rows, ({ x }) => Number(x))).toEqual(diagram.branches[1].points.values);
  expect(rows[0]).toMatchObject({ branch: '2', index: '-20', mu: '1', unstable: '0', name: "'=SUM(A1,\nA2)" });
});

test("a model's names keep their columns", async () => {
  const special = [specialOf(1, 'HB', [0, 7], { omega: 2 })];
  const rows = await rowsOf({ table: 'special' }, pitchfork({ valueNames: ['omega'], special }));
  expect(rows).toMatchObject([{ label: 'HB1', omega: '7', omega_: '2' }]);
});

test('JSON has every point of the branches not deleted, under any name', async () => {
  const styles = { 1: { hidden: true }, 2: { deleted: true } };
  const data = JSON.parse(await textOf({ format: 'json' }, pitchfork({ valueNames: ['__proto__'] }), styles));
  expect(data.branches).toEqual([
    {
      id: 1,
      kind: 'steady',
      points: 21,
      closed: false,
      ends: ['range', 'range'],
      endsAt: [-1, 1].map((mu) => ({ parameters: { mu } })),
    },
  ]);
  expect(data.points).toHaveLength(21);
  expect(Object.entries(data.special[0].values)).toEqual([['__proto__', 0]]);
});

test('a missing branch or diagram is bad input', async () => {
  await expect(bytesOf({ format: 'csv', branch: 9 })).rejects.toThrow(/no branch 9.*1, 2/);
  await expect(bytesOf({ format: 'svg' }, null)).rejects.toThrow(InputError);
});
