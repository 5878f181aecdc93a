import { InputError } from '../errors';
import { builtInConstants, builtInFunctions } from './functions';
import { adviceOn, ExpressionParser } from './parse-expression';
import type { Expression, ModelSyntax, Statement } from './syntax';
import { type Token, tokenise, TokenStream } from './tokens';
import { closest } from './wording';

const examples = new Map([
  ['par', 'par a = 1, b = 0 in [0, 30]'],
  ['let', 'let r = x^2 + y^2'],
  ['var', 'var x, y'],
  ['init', 'init x = 1, y = 0'],
  ['next', 'next x = r*x*(1 - x)'],
  ['measure', 'measure size = abs(x)'],
]);
const domainKeywords = new Set(['domain', 'at', 'on', 'scalar', 'wave', 'edge', 'vertex', 'graph']);

class StatementParser {
  readonly statements: Statement[] = [];
  readonly expressions: ExpressionParser;
  private readonly tokens: TokenStream;

  constructor(tokens: readonly Token[], factors: ReadonlySet<string>) {
    this.tokens = new TokenStream(tokens);
    this.expressions = new ExpressionParser(this.tokens, factors);
    while (!this.tokens.done) {
      this.statement();
      const token = this.tokens.peek();
      const advice = adviceOn(token, 'Write one statement a line, with commas between its parts.');
      if (token.kind !== 'end') throw this.tokens.unexpected('the end of the statement', advice);
      this.tokens.take();
    }
  }

  private statement(): void {
    const { kind, text, place } = this.tokens.peek();
    const second = this.tokens.peek(1);
    // A word is a keyword only where an operator does not follow it, so that `next` can be an unknown.
    const leads = kind === 'name' && second.kind !== 'symbol' && second.kind !== 'raised';
    if (kind === 'title') this.statements.push({ kind, text: this.tokens.take().text, place });
    else if (text === 'use' && leads) this.statements.push(this.use());
    else if (text === 'grid' && (leads || this.opensGrid())) this.statements.push(this.grid());
    else if (leads && domainKeywords.has(text)) {
      const scope = 'which reads differential equations in time, maps, algebraic systems and "use cavity"';
      throw new InputError(`"${text}" is not supported in this version, ${scope}.`, place);
    } else if (leads && examples.has(text)) {
      this.tokens.take();
      do this.statements.push(this.declaration(text));
      while (this.tokens.accept(','));
    } else this.statements.push(this.rate() ?? this.equation());
  }

  private use(): Statement {
    this.tokens.take();
    const { text: name, place } = this.name('For example: use cavity');
    return { kind: 'use', name, place };
  }

  /** A sign or a bracket may follow the keyword too, on a line that is no equation. */
  private opensGrid(): boolean {
    let ahead = 1;
    while (this.tokens.peek(ahead).kind !== 'end') if (this.tokens.peek(ahead++).text === '=') return false;
    return true;
  }

  private grid(): Statement {
    const { place } = this.tokens.take();
    const [first, second] = [this.tokens.peek(), this.tokens.peek(1)];
    if (first.kind === 'end') throw this.tokens.unexpected('a number', 'For example: grid 141');
    if (first.kind === 'name' && second.kind === 'number')
      throw new InputError(
        `"grid ${first.text}" is not supported in this version. Write "grid ${second.text}".`,
        first.place,
      );
    const sizes: Expression[] = [];
    // Side by side, numbers are a list here and not a product.
    while (this.tokens.peek().kind === 'number' && this.tokens.peek(1).kind === 'number') {
      const { text: digits, place } = this.tokens.take();
      sizes.push({ kind: 'number', value: Number(digits), digits, place });
    }
    if (first.kind === 'number' && /^(x\d*|,)$/.test(second.text))
      throw new InputError(`For a square grid give one number, as in "grid ${first.text}".`, second.place);
    return { kind: 'grid', sizes: [...sizes, this.expressions.expression()], place };
  }

  private declaration(keyword: string): Statement {
    const advice = `For example: ${examples.get(keyword)}`;
    const { text: name, place } = this.name(advice);
    if (keyword === 'var') return { kind: 'variable', name, place };
    const formals = keyword === 'let' && this.tokens.accept('(') ? this.formals() : undefined;
    this.tokens.expect('=', advice);
    const value = this.expressions.expression();
    if (keyword === 'let') return { kind: 'let', name, formals, value, place };
    if (keyword !== 'par') return { kind: keyword as 'init' | 'next' | 'measure', name, value, place };
    return { kind: 'parameter', name, value, range: this.tokens.accept('in') ? this.range(advice) : undefined, place };
  }

  private name(advice: string): Token {
    if (this.tokens.peek().kind !== 'name') throw this.tokens.unexpected('a name', advice);
    return this.tokens.take();
  }

  private formals(): string[] {
    const advice = 'For example: let f(x, y) = x*y';
    const formals: string[] = [];
    do formals.push(this.name(advice).text);
    while (this.tokens.accept(','));
    this.tokens.expect(')', advice);
    return formals;
  }

  private range(advice: string): [Expression, Expression] {
    this.tokens.expect('[', advice);
    const low = this.expressions.expression();
    this.tokens.expect(',', advice);
    const high = this.expressions.expression();
    this.tokens.expect(']', advice);
    return [low, high];
  }

  private rate(): Statement | undefined {
    const { kind, text, place } = this.tokens.peek();
    if (kind !== 'name') return undefined;
    if (this.skipIfFollowedBy("'", '=')) {
      return { kind: 'rate', name: text, value: this.expressions.expression(), place };
    }
    if (!/^d\D/.test(text) || !this.skipIfFollowedBy('/', 'dt', '=')) return undefined;
    const namePlace = { ...place, column: place.column + 1, length: place.length - 1 };
    return { kind: 'rate', name: text.slice(1), value: this.expressions.expression(), place: namePlace };
  }

  private skipIfFollowedBy(...texts: string[]): boolean {
    if (!texts.every((text, i) => this.tokens.peek(i + 1).text === text)) return false;
    for (let i = 0; i <= texts.length; i++) this.tokens.take();
    return true;
  }

  private equation(): Statement {
    const { kind, text, place } = this.tokens.peek();
    const keyword =
      kind === 'name' && ['name', 'number'].includes(this.tokens.peek(1).kind) && this.mistypedKeyword(text);
    try {
      const left = this.expressions.expression();
      const advice =
        text === '+' || text === '-'
          ? 'To continue a statement, end the line before with the operator.'
          : 'An equation has two sides, as in x^2 - 2 = 0.';
      this.tokens.expect('=', adviceOn(this.tokens.peek(), advice));
      const right = this.expressions.expression();
      if (keyword && this.tokens.peek().kind !== 'end') throw this.tokens.unexpected('the end of the statement', '');
      return { kind: 'equation', left, right, place };
    } catch (error) {
      throw keyword ? new InputError(`"${text}" starts no statement. Did you mean "${keyword}"?`, place) : error;
    }
  }

  private mistypedKeyword(word: string): string | undefined {
    return /^param/i.test(word) ? 'par' : closest(word, [...examples.keys(), 'title', 'use', 'grid']);
  }
}

/** Reads the text of a `.model` file. */
export function parseModel(text: string): ModelSyntax {
  const tokens = tokenise(text);
  // Whether x(1 - x) is a call or a product depends on declarations that may come later, so a first pass finds them.
  const first = new StatementParser(tokens, new Set());
  const values = new Set(builtInConstants.keys());
  const functions = new Set<string>();
  for (const statement of first.statements) {
    if (statement.kind === 'let' && statement.formals) {
      functions.add(statement.name);
      for (const formal of statement.formals) values.add(formal);
    } else if ('name' in statement && statement.kind !== 'use') values.add(statement.name);
  }
  const doubtful = [...first.expressions.called].filter(([name]) => values.has(name) && !functions.has(name));
  const factors = new Set(doubtful.map(([name]) => name).filter((name) => !builtInFunctions.has(name)));
  const notes = doubtful
    .filter(([name]) => !factors.has(name))
    .map(([name, { place }]) => ({
      message: `${name}(…) is read as the built-in function. Write ${name}*(…) to multiply by your own ${name}.`,
      place,
    }));
  const { statements } = factors.size > 0 ? new StatementParser(tokens, factors) : first;
  return { statements, ignoresCase: false, notes };
}
