import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { sandbox } from './ramify';

const wells = readFileSync(join(import.meta.dirname, '../../resources/examples/samples/double-well.csv'), 'utf8');
const clean = wells.split('\n').slice(3, 404).join('\n');

it("gives a spreadsheet's file the clean file's density, and keeps it in a project", () => {
  const rows = clean.replaceAll(',', ';').replaceAll('.', ',').replaceAll('\n', '\r\n;\r\n');
  const { json, read } = sandbox({
    'clean.csv': clean,
    'sheet.csv': Buffer.from(`\ufeffTwo wells;\r\n\r\n${rows}`, 'utf16le'),
  });
  const answer = json('density clean.csv --order 2 -o wells.ramify');
  expect(answer.multipliers).toHaveLength(5);
  expect(answer.momentError).toBeLessThan(1e-12);
  expect(json('density sheet.csv --order 2')).toEqual(answer);
  json('export wells.ramify -o wells.json');
  expect(JSON.parse(read('wells.json').toString())).toMatchObject(answer);
});

it('names a non-number with its place', () => {
  const { status, stderr } = sandbox({ 'bad.csv': 'x;y\n1,5;2\n2,5;oops\n3;1\n' }).run('density bad.csv --order 2');
  expect(status).toBe(2);
  expect(stderr).toMatch(/^bad.csv:3:5: "oops" in column "y" is not a number.*\n {2}2,5;oops\n {6}\^{4}\n$/);
});
