import { expect, it } from 'vitest';
import { parseDensityData } from '../../core/analyses/density-data';

const [one, two] = ['1.5\n2.5\n4.5\n', '1.5,2\n2.5,3\n4.5,7\n'];

it.each([
  [`x,y\nabc,def\n${two}`, '"abc" in column "x"'],
  [`speed,height\nlost,lost\nlost,lost\n${two}`, '"lost" in column "speed"'],
  [`Speed,Height\nmissing,missing\n${two}`, '"missing" in column "Speed"'],
  [`x\nabc\n${one}`, '"abc" in column "x"'],
])('names a first row of text under the headings %#', (text, place) => {
  expect(() => parseDensityData(text, 'samples')).toThrow(`${place} is not a number`);
});

it.each([
  [`samples\nvalue\n${one}`, ['value']],
  [`Author,Jane\nspeed,height\n${two}`, ['speed', 'height']],
  [`run,first\nx,y\n${two}`, ['x', 'y']],
  [`x,y\nmetres,seconds\n${two}`, ['x', 'y']],
])('passes over titles and units %#', (text, names) => {
  expect(parseDensityData(text, 'samples').names).toEqual(names);
});
