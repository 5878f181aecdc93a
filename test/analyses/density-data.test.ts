import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type DataOptions, MAX_DATA_BYTES, readDensityData } from '../../core/analyses/density-data';
import { InputError } from '../../core/errors';

const bytesOf = (file: string | Uint8Array) => (typeof file === 'string' ? Buffer.from(file) : file);

function samples(file: string | Uint8Array, options?: DataOptions) {
  const data = readDensityData('data.csv', bytesOf(file), 'samples', options);
  if (data.kind !== 'samples') throw new Error('not samples');
  return { names: data.names, columns: data.columns.map((column) => [...column]) };
}

function refusal(file: string | Uint8Array, kind: 'samples' | 'moments' = 'samples', options?: DataOptions) {
  try {
    readDensityData('data.csv', bytesOf(file), kind, options);
  } catch (error) {
    if (error instanceof InputError) return `${error.place?.line}:${error.place?.column}: ${error.message}`;
    throw error;
  }
  return 'accepted';
}

const clean = 'x,y\n1.5,-2\n-0.25,1234.5\n3,4e-3\n';
const german = clean.replaceAll(',', ';').replaceAll('.', ',');
const columns = [
  [1.5, -0.25, 3],
  [-2, 1234.5, 0.004],
];

describe('samples as spreadsheets save them', () => {
  it.each(
    Object.entries({
      clean,
      'a byte-order mark': `\ufeff${clean}`,
      'UTF-16': Buffer.from(`\ufeff${clean.replaceAll(',', '\t')}`, 'utf16le'),
      'UTF-16 with no mark, high byte first': Buffer.from(clean, 'utf16le').swap16(),
      'Latin-1': Buffer.from(`Größen\n${german}`, 'latin1'),
      CR: clean.replaceAll('\n', '\r'),
      CRLF: clean.replaceAll('\n', '\r\n'),
      'semicolons and decimal commas': german,
      'semicolons and decimal points': clean.replaceAll(',', ';'),
      'a declared separator': `sep=;\n${german}`,
      blanks: 'My first run\n  x   y\n 1.5  -2\n-0.25 \t1234.5 \n 3 4e-3',
      'blanks and decimal commas': german.replaceAll(';', ' '),
      'commas and blanks': clean.replaceAll(',', ', '),
      'quoted decimal commas': german.replace(/[^;\n]+/g, '"$&"').replaceAll(';', ','),
      titles: `Run 3, 2024\n2024;\nGain;1,5\n;\n${german}`,
      'a title as wide as the table': `Results, March\n${clean}`,
      units: clean.replace('\n', '\n[m],[s]\n'),
      'bare units': clean.replace('\n', '\nm/s,-\n'),
      comments: `# a,"b\n${clean}% 1,2\n`,
      'headings in a comment': `# ${clean}`,
      'no headings': clean.slice(4),
      'a title and no headings': `Samples\n${clean.slice(4)}`,
      'empty rows': german.replaceAll('\n', '\n\n;\n \n'),
      'empty columns around': german.replace(/.+/g, ';$&;;'),
      'numbered rows': ',x,y\n0,1.5,-2\n1,-0.25,1234.5\n2,3,4e-3',
      'real minus signs and no-break spaces': german.replaceAll('-', '−').replaceAll(';', '\u00a0;'),
      'thousands after a point': german.replace('1234', '1.234'),
      'thousands after a space': german.replace('1234', '1\u202f234'),
      'thousands after a comma': clean.replace('1234.5', '"1,234.5"'),
    }),
  )('reads %s', (_, file) => expect(samples(file)).toEqual({ names: ['x', 'y'], columns }));

  it('tells one column with decimal commas from two of whole numbers', () => {
    expect(samples('x\n1,5\n2,25\n').columns).toEqual([[1.5, 2.25]]);
    expect(samples('1,5\n2,05\n').columns).toEqual([[1.5, 2.05]]);
    expect(samples('Length, mm\n1,5\n2\n3,5\n')).toEqual({ names: ['Length, mm'], columns: [[1.5, 2, 3.5]] });
    expect(samples('a,b\n1,5\n2,25\n').columns).toEqual([
      [1, 2],
      [5, 25],
    ]);
    expect(refusal('1,5\n2,25\n')).toMatch(/^1:1: "1,5" may be one number or several/);
    expect(samples('1,5\n2,25\n', { decimal: 'comma' }).columns).toEqual([[1.5, 2.25]]);
    expect(samples('body mass\n1.5\n2.5\n')).toEqual({ names: ['body mass'], columns: [[1.5, 2.5]] });
  });

  it('takes a mark for thousands only on evidence', () => {
    expect(samples('a;b\n1.234;0,5\n2.345;1,5').columns[0]).toEqual([1234, 2345]);
    expect(samples('a,b\n1.234,1\n2.345,2').columns[0]).toEqual([1.234, 2.345]);
    expect(refusal('a\tb\n1\t1,234\n2\t987')).toMatch(/^2:3: "1,234" may be 1234 or 1.234/);
    expect(samples('a\tb\n1\t1,234\n2\t987', { decimal: 'point' }).columns[1]).toEqual([1234, 987]);
  });

  it('reads the chosen columns, whatever the others hold', () => {
    const file = 'when,__proto__,note,b\n2024-01-01 12:00,1.5,"two\nlines",7\n2024-01-02 12:00,2.5,,8\n';
    expect(samples(file, { columns: ['4', '__proto__'] })).toEqual({
      names: ['b', '__proto__'],
      columns: [
        [7, 8],
        [1.5, 2.5],
      ],
    });
    expect(refusal(file)).toMatch(/^2:1: .* in column "when" is not a number.*--columns 2,4/);
    expect(refusal(file, 'samples', { columns: ['nite'] })).toContain('Did you mean "note"?');
  });

  it.each([
    ['x,y\n1.5,2\n2.5,2\n', /^2:5: The column "y" is constant/],
    ['T\r\n\r\nx;y\r\n1,5;2\r\n# c\r\n"2,5"; abc\r\n3;4', /^6:8: "abc" in column "y" is not a number/],
    ['x,y\nNaN,NaN\n1.5,2\n2.5,3\n', /^2:1: "NaN"/],
    ['x,y\n#N/A,1\n1.5,2\n2.5,3\n', /^2:1: "#N\/A"/],
    ['1.5,oops\n1.5,2\n2.5,3\n', /^1:5: "oops" in column 2/],
    ['x\n1.5\n2.5\nabc\n', /^4:1: "abc"/],
    ['x y\n1.5 2\n  2.5   1e999\n', /^3:9: "1e999" .* too large/],
    ['x,y\n1.5,2\n,3\n2.5,3\n', /^3:1: This row has no value in column "x"/],
    ['x,y\n1.5,2\n2.5,3\n3.5,1\n3.5\n', /^5:4: This row has no value in column "y"/],
    ['x,y\n1.5,2\n2.5,3,4\n3.5,1\n4.5,1\n', /^3:7: This row has more cells/],
    ['x;y\n1.5;2\n2,5;3\n', /^3:1: .*one decimal mark/],
    ['x,y\n1,5,2,5\n3,5,4,25\n', /^1:1: There are 2 headings above rows of 4 cells/],
    ['x,y\n1.5,2\n"2.5,3\n3.5,4\n', /^3:1: A quote/],
    ['1,2,3,4,5,6,7,8\n2,3,4,5,6,7,8,9\n', /^1:15: There are 8 columns/],
    ['x,y\n', /no numbers/],
    ['', /no numbers/],
    ['PK\x03\x04', /zip archive.*CSV/],
  ])('names the fault in %j', (file, message) => expect(refusal(file)).toMatch(message));

  it('refuses what is beyond the limits', () => {
    expect(refusal(new Uint8Array(MAX_DATA_BYTES + 1))).toContain('larger than 200 MB');
    expect(refusal('1,'.repeat(500_001))).toContain('million characters');
  });

  it('reads back any table in any dialect', async () => {
    const number = fc
      .oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer({ min: -99, max: 99 }))
      .map((value) => value + 0);
    const tables = fc
      .integer({ min: 1, max: 7 })
      .chain((width) => fc.array(fc.array(number, { minLength: width, maxLength: width }), { minLength: 1 }));
    const dialect = fc.record({
      separator: fc.constantFrom(',', ';', '\t', ' ', '|'),
      mark: fc.constantFrom('.', ','),
      quote: fc.constantFrom('', '"'),
      title: fc.constantFrom('', 'A title 12\n', '# 1,2\n\n'),
      end: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
    });
    const property = fc.property(tables, dialect, (given, { separator, mark, quote, title, end }) => {
      const rows = [...given, given[0].map(() => 0.5), given[0].map(() => 0.25)];
      const names = rows[0].map((_, k) => `c${k}`);
      const around = mark === separator ? '"' : quote;
      const lines = [names, ...rows].map((row) =>
        row.map((cell) => around + `${cell}`.replace('.', mark) + around).join(separator),
      );
      expect(samples(title + lines.join(end))).toEqual({
        names,
        columns: names.map((_, k) => rows.map((row) => row[k])),
      });
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('reads or refuses any text, and never fails otherwise', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'012.,;"# \t\n\n-ex(', 'sep='), maxLength: 30, size: 'max' });
    const property = fc.property(text, fc.constantFrom('samples', 'moments'), (file, kind) => {
      expect(refusal(file, kind)).toMatch(/^accepted$|\.$/);
    });
    await fc.assert(property, { seed: 1, numRuns: 600 });
  });
});

describe('moments', () => {
  it.each(['0,0,1\n1,0,0.5\n0,2,0.25', 'Moments\ni;j;value\n1;0;0,5\n\n0;2;0,25', '1.0e+00 0 .5\n0 2 2.5D-1'])(
    'reads %j',
    (file) => {
      expect(readDensityData('m.csv', bytesOf(file), 'moments')).toEqual({
        kind: 'moments',
        names: ['x', 'y'],
        moments: [
          { exponents: [1, 0], value: 0.5 },
          { exponents: [0, 2], value: 0.25 },
        ],
      });
    },
  );

  it.each([
    ['1,0.5\n2,0.3\n1,0.5', /^3:1: .* already given on line 1/],
    ['1,0,0.5\n0,1.5,0.3', /^2:3: 1.5 is not an exponent/],
    ['1,0.5\n-2,0.3', /^2:1: -2 is not an exponent/],
    ['0,2\n1,0.5', /^1:3: The moment of degree 0/],
    ['0.5\n0.3', /^1:1: A row needs an exponent/],
  ])('names the fault in %j', (file, message) => expect(refusal(file, 'moments')).toMatch(message));
});
