import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../core/errors';
import { decodeModelFile, MAX_FILE_BYTES } from '../../core/language/decode';

const TEXT = "# Rössler, 5 µM\nx' = -x\n";
const textOf = (bytes: Uint8Array) => decodeModelFile('a.model', bytes).text;
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from('\ufeff' + TEXT)],
  ['UTF-16 LE', utf16(TEXT)],
  ['UTF-16 LE with a mark', utf16('\ufeff' + TEXT)],
  ['UTF-16 BE', utf16(TEXT).swap16()],
  ['UTF-16 BE with a mark', utf16('\ufeff' + TEXT).swap16()],
  ['Latin-1', Buffer.from(TEXT, 'latin1')],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['Ctrl-Z at the end', Buffer.from(TEXT + '\x1a')],
  ['zeros at the end', Buffer.from(TEXT + '\0'.repeat(101))],
])('%s reads like a clean file', (_, bytes) => expect(textOf(bytes)).toBe(TEXT));

test('Windows-1252 keeps its quotes and dashes', () => {
  expect(textOf(Uint8Array.of(0x80, 0x92, 0x96, 0x9f, 0xb2))).toBe('€’–Ÿ²');
});

test('Greek survives UTF-16 without a mark', () => {
  expect(textOf(utf16("θ' = ω - α*θ"))).toBe("θ' = ω - α*θ");
});

test.each([
  ['a.ode', 'xpp'],
  ['A.ODE', 'xpp'],
  ['a.ode.txt', 'xpp'],
  ['a.ode.model', 'model'],
  ['node', 'model'],
])('%s is in the format %s', (name, format) => expect(decodeModelFile(name, Buffer.from(TEXT)).format).toBe(format));

test.each([
  ['SQLite format 3\0', /project/],
  ['PK\x03\x04', /zip/],
  ['{\\rtf1', /rich text/],
  ['\x7fELF\x02\x01\x01', /binary/],
])('%j is refused with the cause', (start, cause) => expect(() => textOf(Buffer.from(start, 'latin1'))).toThrow(cause));

test('a huge file is refused', () =>
  expect(() => textOf(new Uint8Array(MAX_FILE_BYTES + 1))).toThrow(/larger than 4 MB/));

test('any bytes give text with LF line ends, or an input error', async () => {
  const property = fc.property(fc.uint8Array(), (bytes) => {
    try {
      return !textOf(bytes).includes('\r');
    } catch (error) {
      return error instanceof InputError;
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});
