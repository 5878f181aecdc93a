import { InputError, type Place } from '../errors';
import { mentionsIn } from './evolution/expressions';
import { impliedUnknowns } from './evolution/time-derivatives';
import { bracketReadings } from './field/brackets';
import { parseConditions, parseDomain, parseGrid, withRates } from './field/parse-domain';
import { builtInConstants, builtInFunctions } from './functions';
import { edgeCoordinate, edgeNames, expandMass, withDefaultEquation } from './metric-graph/implied';
import { graphParsers } from './metric-graph/parse-graph';
import { adviceOn, ExpressionParser } from './parse-expression';
import type { Expression, ModelSyntax, Statement } from './syntax';
import { statedPeriod } from './timing';
import { type Token, tokenise, TokenStream } from './tokens';
import { closest } from './wording';

const examples = new Map([
  ['par', 'par a = 1, b = 0 in [0, 30]'],
  ['let', 'let r = x^2 + y^2'],
  ['var', 'var x, y'],
  ['scalar', 'scalar k'],
  ['init', 'init x = 1, y = 0'],
  ['next', 'next x = r*x*(1 - x)'],
  ['measure', 'measure size = abs(x)'],
]);

/** A word is a keyword only where an operator does not follow it, so that `next` can be an unknown. */
const leadsStatement = (word: Token, next: Token): boolean =>
  word.kind === 'name' && next.kind !== 'symbol' && next.kind !== 'raised';

class StatementParser {
  readonly statements: Statement[] = [];
  readonly expressions: ExpressionParser;
  private readonly tokens: TokenStream;

  constructor(
    tokens: readonly Token[],
    isFactor: (place: Place) => boolean,
    private readonly onDomain: boolean,
    expand?: typeof expandMass,
  ) {
    this.tokens = new TokenStream(tokens);
    this.expressions = new ExpressionParser(this.tokens, isFactor, onDomain, expand);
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
    const leads = leadsStatement(this.tokens.peek(), this.tokens.peek(1));
    const parseGraph = leads && graphParsers.get(text);
    if (kind === 'title') this.statements.push({ kind, text: this.tokens.take().text, place });
    else if (parseGraph) this.statements.push(parseGraph(this.tokens, this.expressions));
    else if (text === 'use' && leads) this.statements.push(this.use());
    else if (text === 'grid' && (leads || this.isNoEquation()))
      this.statements.push(parseGrid(this.tokens, this.expressions));
    else if (text === 'domain' && leads) this.statements.push(...parseDomain(this.tokens, this.expressions));
    else if ((text === 'at' || text === 'on') && leads)
      this.statements.push(...parseConditions(this.tokens, this.expressions));
    else if (text === 'wave' && leads) this.statements.push(this.wave());
    else if (text === 'period' && !this.onDomain && this.isNoEquation()) this.statements.push(this.period());
    else if (leads && examples.has(text)) {
      this.tokens.take();
      do this.statements.push(this.declaration(text));
      while (this.tokens.accept(','));
    } else this.statements.push(this.rate() ?? this.equation());
  }

  private use(): Statement {
    this.tokens.take();
    const { text: name, place } = this.tokens.name('For example: use cavity');
    return { kind: 'use', name, place };
  }

  private period(): Statement {
    const { place } = this.tokens.take();
    return { kind: 'let', name: statedPeriod, value: this.expressions.expression(), place };
  }

  private wave(): Statement {
    const advice = 'For example: wave speed c';
    this.tokens.take();
    this.tokens.expect('speed', advice);
    const { text: name, place } = this.tokens.name(advice);
    if (this.tokens.peek().text === '=')
      throw new InputError(
        `The speed is an unknown. Give its guess on a line of its own: init ${name} = …`,
        this.tokens.peek().place,
      );
    return { kind: 'variable', name, isScalar: true, isSpeed: true, place };
  }

  /** A sign or a bracket may follow the keyword too, on a line that is no equation. */
  private isNoEquation(): boolean {
    let ahead = 1;
    while (this.tokens.peek(ahead).kind !== 'end') if (this.tokens.peek(ahead++).text === '=') return false;
    return true;
  }

  private declaration(keyword: string): Statement {
    const advice = `For example: ${examples.get(keyword)}`;
    const { text, place } = this.tokens.name(advice);
    const name = keyword === 'init' && !this.onDomain && this.tokens.accept("'") ? `${text}'` : text;
    if (keyword === 'var') return { kind: 'variable', name, place };
    if (keyword === 'scalar') return { kind: 'variable', name, isScalar: true, place };
    const formals = keyword === 'let' && this.tokens.accept('(') ? this.formals() : undefined;
    this.tokens.expect('=', advice);
    const value = this.expressions.expression();
    if (keyword === 'let') return { kind: 'let', name, formals, value, place };
    if (keyword !== 'par') return { kind: keyword as 'init' | 'next' | 'measure', name, value, place };
    return {
      kind: 'parameter',
      name,
      value,
      range: this.tokens.accept('in') ? this.expressions.range(advice) : undefined,
      place,
    };
  }

  private formals(): string[] {
    const advice = 'For example: let f(x, y) = x*y';
    const formals: string[] = [];
    do formals.push(this.tokens.name(advice).text);
    while (this.tokens.accept(','));
    this.tokens.expect(')', advice);
    return formals;
  }

  private rate(): Statement | undefined {
    const { kind, text, place } = this.tokens.peek();
    if (kind !== 'name') return undefined;
    if (!this.onDomain && this.skipIfFollowedBy("'", '=')) {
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
    return /^param/i.test(word)
      ? 'par'
      : closest(word, [...examples.keys(), 'title', 'use', 'grid', 'domain', 'wave', ...graphParsers.keys()]);
  }
}

const callsItself = ({ name, value }: { name: string; value: Expression }): boolean =>
  mentionsIn(value).some((mention) => mention.kind === 'call' && mention.name === name);

/** The imaginary unit, the time and a velocity x' need no declaration. */
const isImplicitFactor = (name: string, onDomain: boolean): boolean =>
  name === 'i' || name === 't' || (!onDomain && name.endsWith("'"));

/** Reads the text of a `.model` file. */
export function parseModel(text: string): ModelSyntax {
  const tokens = tokenise(text);
  const opensLine = (test: (token: Token, next: Token) => boolean): boolean =>
    tokens.some((token, i) => (i === 0 || tokens[i - 1].kind === 'end') && test(token, tokens[i + 1]));
  const onGraph = opensLine((token, next) => graphParsers.has(token.text) && leadsStatement(token, next));
  const onDomain = onGraph || opensLine((token, next) => token.text === 'domain' && next.kind === 'name');
  const completed = (statements: readonly Statement[]): readonly Statement[] =>
    onDomain ? withDefaultEquation(withRates(statements)) : statements;
  // Whether x(1 - x) is a call or a product depends on declarations that may come later, so a first pass finds them.
  const first = new StatementParser(tokens, () => false, onDomain);
  const written = completed(first.statements);
  const declared = [...written, ...impliedUnknowns(written)];
  const values = new Set([...builtInConstants.keys(), ...(onGraph ? [edgeCoordinate, ...edgeNames] : [])]);
  const functions = new Set<string>();
  for (const statement of declared) {
    // `measure mass = mass(u)` calls the built-in.
    if (onDomain && statement.kind === 'measure' && statement.name === 'mass' && (onGraph || callsItself(statement)))
      continue;
    if (statement.kind === 'edge' || statement.kind === 'vertex') continue;
    if (statement.kind === 'let' && statement.formals) {
      functions.add(statement.name);
      for (const formal of statement.formals) values.add(formal);
    } else if ('name' in statement && statement.kind !== 'use') values.add(statement.name);
  }
  const readingOf = onDomain ? bracketReadings(declared, values) : undefined;
  const products = new Set<Place>();
  const notes = new Map<string, ModelSyntax['notes'][number]>();
  for (const call of first.expressions.calls) {
    const { name, place } = call;
    if (functions.has(name)) continue;
    const isImplicit = !values.has(name) && isImplicitFactor(name, onDomain);
    const reading = isImplicit ? 'product' : (readingOf?.(call) ?? (values.has(name) ? 'product' : 'call'));
    if (reading === 'call') continue;
    if (reading === 'product' && !builtInFunctions.has(name)) products.add(place);
    else if (!notes.has(name)) {
      const message = `${name}(…) is read as the built-in function. Write ${name}*(…) to multiply by your own ${name}.`;
      notes.set(name, { message, place });
    }
  }
  const callsMass =
    (onGraph || (onDomain && !values.has('mass'))) &&
    !functions.has('mass') &&
    first.expressions.calls.some(({ name }) => name === 'mass');
  const { statements } =
    products.size > 0 || callsMass
      ? new StatementParser(tokens, (place) => products.has(place), onDomain, callsMass ? expandMass : undefined)
      : first;
  return { statements: completed(statements), ignoresCase: false, notes: [...notes.values()] };
}
