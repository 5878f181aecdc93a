import { InputError, type Place } from '../errors';
import { limits } from './limits';
import type { BinaryOperator, Expression } from './syntax';
import type { Token, TokenStream } from './tokens';

const comparisons = new Set(['<', '<=', '>', '>=', '==', '!=']);
const infixWords = new Set(['and', 'or', 'in']);

const primeCounts = new Map([
  ["'", 1],
  ['"', 2],
  ['‴', 3],
  ['⁗', 4],
]);

const adviceOnSymbols = new Map([
  ['|', 'Write abs(x) for an absolute value, and "or" between conditions.'],
  ['&', 'Write "and" between conditions.'],
  ['√', 'Write sqrt(x) for a square root.'],
  ['%', 'Write mod(a, b) for a remainder; a comment starts with #.'],
  [';', 'Put each statement on a line of its own.'],
  ['{', 'Use round brackets.'],
  [',', 'Decimals take a point, as in 0.5.'],
]);

export const adviceOn = (token: Token, otherwise: string): string => adviceOnSymbols.get(token.text) ?? otherwise;

function binary(operator: BinaryOperator, left: Expression, right: Expression, { place }: Token): Expression {
  return { kind: 'binary', operator, left, right, place };
}

/** Recursive descent. Factors side by side are multiplied wherever that has only one reading. */
export class ExpressionParser {
  private depth = 0;
  /** The exponent after `^`, if the factor just read ends in one. */
  private trailingExponent: Expression | undefined;

  /** Whether a word ends the expression at hand, where it would otherwise be a factor outside all brackets. */
  private stopsAt: ((word: string) => boolean) | undefined;

  /** The calls of one argument. */
  readonly calls: (Expression & { kind: 'call' })[] = [];

  /** @param isFactor Whether the name at a place multiplies the bracket after it; if not, it is called. */
  constructor(
    private readonly tokens: TokenStream,
    private readonly isFactor: (place: Place) => boolean,
    private readonly onDomain: boolean,
    private readonly expand: (call: Expression & { kind: 'call' }) => Expression = (call) => call,
  ) {}

  expression(): Expression {
    return this.chain(['or'], () => this.chain(['and'], () => this.comparison()));
  }

  expressionBefore(stopsAt: (word: string) => boolean): Expression {
    this.stopsAt = stopsAt;
    const expression = this.expression();
    this.stopsAt = undefined;
    return expression;
  }

  range(advice: string): [Expression, Expression] {
    this.tokens.expect('[', advice);
    const low = this.expression();
    this.tokens.expect(',', advice);
    const high = this.expression();
    this.tokens.expect(']', advice);
    return [low, high];
  }

  private chain(operators: readonly BinaryOperator[], operand: () => Expression): Expression {
    for (let left = operand(); ;) {
      const token = this.tokens.peek();
      const operator = operators.find((candidate) => this.tokens.accept(candidate));
      if (!operator) return left;
      left = binary(operator, left, operand(), token);
    }
  }

  private comparison(): Expression {
    const sum = (): Expression => this.chain(['+', '-'], () => this.product());
    const left = sum();
    if (!comparisons.has(this.tokens.peek().text)) return left;
    const token = this.tokens.take();
    const result = binary(token.text as BinaryOperator, left, sum(), token);
    if (comparisons.has(this.tokens.peek().text)) {
      throw new InputError('Comparisons do not chain. Write a < b and b < c.', this.tokens.peek().place);
    }
    return result;
  }

  private product(): Expression {
    let left = this.signed();
    for (let afterDivision = false; ;) {
      const token = this.tokens.peek();
      if (token.text === '*' || token.text === '/') {
        this.tokens.take();
        afterDivision = token.text === '/';
        left = binary(token.text, left, this.signed(), token);
      } else if (this.startsFactor(token)) {
        this.checkJuxtaposition(token, afterDivision);
        left = binary('*', left, this.signed(), token);
      } else return left;
    }
  }

  private startsFactor({ kind, text }: Token): boolean {
    if (this.depth === 0 && kind === 'name' && this.stopsAt?.(text)) return false;
    return kind === 'number' || (kind === 'name' && !infixWords.has(text)) || text === '(' || text === '[';
  }

  private checkJuxtaposition(token: Token, afterDivision: boolean): void {
    const refuse = (message: string): never => {
      throw new InputError(message, token.place);
    };
    const previous = this.tokens.peek(-1);
    if (token.kind === 'name' && this.tokens.peek(1).text === '=' && this.tokens.peek(-2).text === '=') {
      refuse(`A comma or a new line is missing before "${token.text}".`);
    }
    if (token.kind === 'number') refuse(`An operator is missing before ${token.text}. Write * to multiply.`);
    if (token.place.line > previous.place.line) refuse(`An operator or a comma is missing before "${token.text}".`);
    if (afterDivision) refuse('A product after "/" can be read in two ways. Write a/(b*c) or (a/b)*c.');
    if (previous.kind === 'name' && token.text === '[') {
      refuse(`There are no arrays. Write ${previous.text}_1 for a name, or ${previous.text}*[…] for a product.`);
    }
    const touches = previous.place.column + previous.place.length === token.place.column;
    const exponent = this.trailingExponent;
    if (exponent && previous.text !== ')' && (exponent.kind !== 'number' || (touches && token.kind === 'name'))) {
      refuse('A product after "^" can be read in two ways. Write a^(b*c) or a^b*c.');
    }
    if (touches && previous.kind === 'number' && /^[dD_]\d/.test(token.text)) {
      refuse(`"${previous.text}${token.text}" is not a number. Write numbers as 1000 or 1e3, and * to multiply.`);
    }
  }

  private signed(): Expression {
    const { place } = this.tokens.peek();
    if (++this.depth > limits.nesting) {
      throw new InputError(`This is nested more than ${limits.nesting} deep. Name its parts with "let".`, place);
    }
    let result: Expression;
    if (this.tokens.accept('-')) result = { kind: 'negate', operand: this.signed(), place };
    else result = this.tokens.accept('+') ? this.signed() : this.power();
    this.depth--;
    return result;
  }

  private power(): Expression {
    const base = this.primary();
    const token = this.tokens.peek();
    let exponent: Expression | undefined;
    if (token.kind === 'raised') {
      this.tokens.take();
      exponent = this.primary();
    } else if (this.tokens.accept('^')) exponent = this.signed();
    this.trailingExponent = token.text === '^' ? exponent : undefined;
    return exponent ? binary('^', base, exponent, token) : base;
  }

  private primary(): Expression {
    const token = this.tokens.peek();
    const { kind, text, place } = token;
    if (kind === 'name') return this.nameOrCall();
    if (kind === 'number') {
      const value = Number(this.tokens.take().text);
      if (!Number.isFinite(value)) throw new InputError('This number is too large: the limit is 1.7e308.', place);
      return { kind, value, digits: text, place };
    }
    if (!this.tokens.accept('(') && !this.tokens.accept('[')) {
      throw this.tokens.unexpected('a number, a name or "("', adviceOn(token, 'Complete the expression.'));
    }
    const inner = this.expression();
    this.tokens.expect(text === '(' ? ')' : ']', adviceOn(this.tokens.peek(), 'Check the brackets and operators.'));
    const primes = this.onDomain ? this.primes() : '';
    return primes ? { kind: 'call', name: primes, operands: [inner], place } : inner;
  }

  private primes(): string {
    let count = 0;
    while (primeCounts.has(this.tokens.peek().text)) count += primeCounts.get(this.tokens.take().text) ?? 0;
    return "'".repeat(count);
  }

  private nameOrCall(): Expression {
    const previous = this.tokens.peek(-1);
    const token = this.tokens.take();
    const { place } = token;
    const name = token.text + this.primes();
    const next = this.tokens.peek().text;
    if (
      !this.onDomain &&
      name !== token.text &&
      next === '=' &&
      previous.kind !== 'end' &&
      previous.place.line < place.line
    ) {
      const message = `The line ends in "${previous.text}", so it runs on into the next. Complete it.`;
      throw new InputError(message, previous.place);
    }
    if (next !== '(') return { kind: 'name', name, place };
    if (this.isFactor(place)) {
      if (this.tokens.peek(1).kind === 'number' && this.tokens.peek(2).text === ')') {
        const number = this.tokens.peek(1).text;
        const mend = `Write ${name}*${number} for a product, or "init ${name} = …" for a starting value.`;
        throw new InputError(`"${name}" is not a function. ${mend}`, place);
      }
      return { kind: 'name', name, place };
    }
    this.tokens.take();
    const operands: Expression[] = [];
    if (this.tokens.peek().text !== ')') {
      do operands.push(this.expression());
      while (this.tokens.accept(','));
    }
    this.tokens.expect(')', adviceOn(this.tokens.peek(), 'Separate arguments with commas, and compare with ==.'));
    const call = { kind: 'call', name, operands, place } as const;
    if (operands.length === 1) this.calls.push(call);
    return this.expand(call);
  }
}
