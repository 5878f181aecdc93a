import { InputError, type Place } from '../errors';
import { limits } from './limits';

/** Every statement closes with an `end`. A superscript is a `raised` token followed by its contents in brackets. */
export interface Token {
  readonly kind: 'number' | 'name' | 'symbol' | 'raised' | 'title' | 'end';
  readonly text: string;
  readonly place: Place;
}

const lookalikes = new Map(
  Object.entries({
    '-': '−–‐‑﹣－',
    '*': '×·⋅∙∗•',
    '/': '÷∕⁄',
    "'": '′’ʹʼ´',
    '"': '″',
    '<=': '≤⩽',
    '>=': '≥⩾',
    '!=': '≠',
    in: '∈',
  }).flatMap(([meaning, characters]) => [...characters].map((character) => [character, meaning])),
).set('**', '^');

const lexemeWith = (name: string): RegExp =>
  new RegExp(
    [
      String.raw`([\s\u200b-\u200d\u2060]+|#.*)`,
      String.raw`((?:\d+\.?\d*|\.\d+)(?:[eE][-+−]?\d+)?)`,
      `(${name})`,
      '([⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿⁱᵃᵇᶜᵈᵉᶠᵍʰʲᵏˡᵐᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵅᵝᵞᵟᶿ]+)',
      String.raw`\*\*|[<>=!]=|.`,
    ].join('|'),
    'gsu',
  );
const asciiLexeme = lexemeWith(String.raw`[A-Za-z_]\w*`);
/** Unicode's classes of letters take milliseconds to compile, so they wait for a text that needs them. */
let unicodeLexeme: RegExp | undefined;
const letter = String.raw`\p{Lu}\p{Ll}\p{Lo}_`;

function lexemeFor(text: string): RegExp {
  if (!/[^\t -~]/.test(text)) return asciiLexeme;
  return (unicodeLexeme ??= lexemeWith(String.raw`[${letter}][${letter}\p{M}0-9₀-₉]*`));
}

/** Anything may follow `title`, unless it makes an equation for something of that name. */
const titleLine = /^(\s*)title(?:\s+(?![\s='′]|[-−+*/^][^#]*=)([^#]*)|$)/;
const closers = new Map([
  ['(', ')'],
  ['[', ']'],
]);
const continuing = new Set(['+', '-', '*', '/', '^', ',', '=', '<', '<=', '>', '>=', '==', '!=', ':']);

function scan(text: string, placeOf: (index: number, length: number) => Place, emit: (token: Token) => void): void {
  for (const match of text.matchAll(lexemeFor(text))) {
    const [whole, blank, number, name, superscript] = match;
    if (blank) continue;
    const place = placeOf(match.index, whole.length);
    if (number) emit({ kind: 'number', text: number.replace('−', '-'), place });
    else if (name) {
      if (name.length > limits.nameLength) {
        throw new InputError(`This name is longer than ${limits.nameLength} characters. Shorten it.`, place);
      }
      // Keyboards give the micro sign where Greek text has mu.
      emit({ kind: 'name', text: name.normalize('NFC').replaceAll('µ', 'μ'), place });
    } else if (superscript) {
      emit({ kind: 'raised', text: whole, place });
      scan(`(${superscript.normalize('NFKC')})`, () => place, emit);
    } else emit({ kind: 'symbol', text: lookalikes.get(whole) ?? whole, place });
  }
}

function unclosed({ text, place }: Token): InputError {
  return new InputError(`This bracket "${text}" is never closed. Add the missing "${closers.get(text)}".`, place);
}

function matchBrackets(open: Token[], token: Token): void {
  if (closers.has(token.text)) open.push(token);
  else if (token.text === ')' || token.text === ']') {
    const opening = open.pop();
    if (!opening) {
      throw new InputError(
        `This bracket "${token.text}" closes nothing. Remove it, or open one before it.`,
        token.place,
      );
    }
    if (closers.get(opening.text) !== token.text) throw unclosed(opening);
  } else if (token.text === '=') {
    // The open bracket has swallowed the next statement.
    const opening = open.at(-1);
    if (opening && opening.place.line < token.place.line) throw unclosed(opening);
  }
}

/** Splits model text into tokens, and checks that its brackets balance. */
export function tokenise(text: string): Token[] {
  const tokens: Token[] = [];
  const open: Token[] = [];
  const endStatement = (): void => {
    const last = tokens.at(-1);
    if (!last || last.kind === 'end') return;
    tokens.push({ kind: 'end', text: '', place: last.place });
  };
  const emit = (token: Token): void => {
    if (token.kind === 'symbol') matchBrackets(open, token);
    tokens.push(token);
  };
  let continues = false;
  text.split(/\r\n?|\n/).forEach((line, lineIndex) => {
    const placeOf = (index: number, length: number): Place => ({ line: lineIndex + 1, column: index + 1, length });
    const title = continues ? null : titleLine.exec(line);
    if (title) tokens.push({ kind: 'title', text: (title[2] ?? '').trim(), place: placeOf(title[1].length, 5) });
    else scan(line, placeOf, emit);
    const last = tokens.at(-1);
    continues = open.length > 0 || (last?.kind === 'symbol' && continuing.has(last.text)) || endsInLogic(tokens);
    if (!continues) endStatement();
  });
  if (open.length > 0) throw unclosed(open[open.length - 1]);
  endStatement();
  return tokens;
}

/** `and` and `or` are operators after an operand, and names elsewhere. */
function endsInLogic(tokens: readonly Token[]): boolean {
  const [before, last] = tokens.slice(-2);
  if (last?.kind !== 'name' || (last.text !== 'and' && last.text !== 'or')) return false;
  return before.kind === 'number' || before.text === ')' || (before.kind === 'name' && before.text !== 'var');
}

/** Reads tokens one after another. */
export class TokenStream {
  private position = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  get done(): boolean {
    return this.position >= this.tokens.length;
  }

  peek(offset = 0): Token {
    return this.tokens[Math.max(0, Math.min(this.position + offset, this.tokens.length - 1))];
  }

  take(): Token {
    return this.tokens[this.position++];
  }

  accept(text: string): boolean {
    if (this.peek().text !== text) return false;
    this.position++;
    return true;
  }

  expect(text: string, advice: string): void {
    if (!this.accept(text)) throw this.unexpected(`"${text}"`, advice);
  }

  name(advice: string): Token {
    if (this.peek().kind !== 'name') throw this.unexpected('a name', advice);
    return this.take();
  }

  unexpected(wanted: string, advice: string): InputError {
    const { kind, text, place } = this.peek();
    const found = kind === 'end' ? 'the line ends' : `found "${text}"`;
    return new InputError(`Expected ${wanted}, but ${found}. ${advice}`, place);
  }
}
