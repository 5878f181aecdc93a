import { InputError } from '../errors';
import type { ModelSource } from './syntax';

export const MAX_FILE_BYTES = 4 * 2 ** 20;

/** Windows-1252 from 0x80 to 0x9F; elsewhere it is Latin-1. `TextDecoder` lacks it, or misreads it, in some runtimes. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Files that get mistaken for a model, by their first bytes. */
const SIGNATURES: readonly (readonly [start: string, kind: string])[] = [
  ['SQLite format 3', 'a project or another SQLite database'],
  ['PK\x03\x04', 'a zip archive or a word processor document'],
  ['\x1f\x8b', 'a gzip archive'],
  ['%PDF-', 'a PDF document'],
  ['{\\rtf', 'a rich text (RTF) document'],
  ['\x89PNG', 'an image'],
  ['\xff\xfe\0\0', 'in UTF-32'],
  ['\0\0\xfe\xff', 'in UTF-32'],
];

/** The text of a model file, however it was saved, and its language by the file's extension. */
export function decodeModelFile(fileName: string, bytes: Uint8Array): ModelSource {
  if (bytes.length > MAX_FILE_BYTES) {
    throw new InputError(
      `The file is larger than ${MAX_FILE_BYTES / 2 ** 20} MB, the limit for a model. Check that it is the right file.`,
    );
  }
  const text = decodePlainText(bytes, { name: 'the text of a model', mend: 'the equations as plain text' });
  return { text, format: /\.ode(\.txt)?$/i.test(fileName) ? 'xpp' : 'model' };
}

/** For messages: what the file should have been, and what to save as what. */
interface Expected {
  readonly name: string;
  readonly mend: string;
}

/** Text in any common encoding, with its line ends as "\n". */
export function decodePlainText(bytes: Uint8Array, { name, mend }: Expected): string {
  const kind = SIGNATURES.find(([start]) => startsWith(bytes, start))?.[1];
  if (kind !== undefined) throw new InputError(`The file is ${kind}, not ${name}. Save ${mend} (UTF-8).`);

  const text = withoutPadding(decodeText(bytes))
    .replaceAll('\ufeff', '')
    .replace(/\r\r\n|\r\n?/g, '\n');
  // eslint-disable-next-line no-control-regex -- control characters are what tells binary data from text
  const control = text.search(/[\0-\x08\x0e-\x1f]/);
  if (control >= 0) {
    const before = text.slice(0, control).split('\n');
    throw new InputError(
      `The file holds binary data (a control character, code ${text.charCodeAt(control)}). Remove it, or save ${mend}.`,
      { line: before.length, column: before[before.length - 1].length + 1, length: 1 },
    );
  }
  return text;
}

function startsWith(bytes: Uint8Array, start: string): boolean {
  return [...start].every((character, index) => bytes[index] === character.charCodeAt(0));
}

/** DOS editors end a file with Ctrl-Z, and some transfers pad it with zeros. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && '\x1a\0\r\n'.includes(text[end - 1])) end--;
  return text.slice(0, end) + text.slice(end).replaceAll('\x1a', '').replaceAll('\0', '');
}

function decodeText(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order !== undefined) return decodeUtf16(bytes, order);
  const body = startsWith(bytes, '\xef\xbb\xbf') ? bytes.subarray(3) : bytes;
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(body);
  } catch {
    const latin1 = new TextDecoder('utf-16le').decode(new Uint16Array(body));
    return latin1.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
  }
}

/** Without a byte-order mark, UTF-16 shows in the zero high byte of every ASCII character. */
function utf16Order(bytes: Uint8Array): 'little' | 'big' | undefined {
  if (startsWith(bytes, '\xff\xfe')) return 'little';
  if (startsWith(bytes, '\xfe\xff')) return 'big';
  let excessOfOddZeros = 0;
  for (let index = 0; index < bytes.length; index++) {
    if (bytes[index] === 0) excessOfOddZeros += index % 2 === 1 ? 1 : -1;
  }
  if (Math.abs(excessOfOddZeros) <= Math.max(1, bytes.length / 16)) return undefined;
  return excessOfOddZeros > 0 ? 'little' : 'big';
}

function decodeUtf16(bytes: Uint8Array, order: 'little' | 'big'): string {
  const swap = order === 'big' ? 1 : 0;
  const littleEndian = new Uint8Array(bytes.length - (bytes.length % 2)).map((_, index) => bytes[index ^ swap]);
  return new TextDecoder('utf-16le').decode(littleEndian);
}
