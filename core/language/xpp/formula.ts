import type { InputError, Place } from '../../errors';
import type { BinaryOperator, Expression } from '../syntax';
import { xppLimits } from './limits';
import type { Passage } from './passage';

export const NAME = String.raw`[\p{L}_][\p{L}\d_.]*`;
export const NUMBER = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?`;

const TOKEN = new RegExp(String.raw`(${NUMBER})|(${NAME}'?)|\*\*|[<>=!]=|\S`, 'gu');

const SUM = 1;
const PRODUCT = 2;
const POWER = 3;

/** XPP's levels: `|` binds like `+`, `&` like `*`, and comparisons like `^`. All group from the left. */
const OPERATORS = new Map<string, readonly [BinaryOperator, level: number]>([
  ['+', ['+', SUM]],
  ['-', ['-', SUM]],
  ['|', ['or', SUM]],
  ['*', ['*', PRODUCT]],
  ['/', ['/', PRODUCT]],
  ['&', ['and', PRODUCT]],
  ['^', ['^', POWER]],
  ['**', ['^', POWER]],
  ...(['<', '<=', '>', '>=', '==', '!='] as const).map((sign) => [sign, [sign, POWER]] as const),
]);

interface Token {
  readonly kind: 'number' | 'name' | 'sign' | 'end';
  readonly text: string;
  readonly start: number;
}

/**
 * Reads a formula with XPP's precedence. Names stay as written. `if(c)then(a)else(b)` becomes the call `if(c, a, b)`,
 * `sum(m,n)of(x)` becomes `sum(m, n, x)`, and a Volterra integral `int()`.
 */
export function parseFormula(passage: Passage): Expression {
  return new FormulaParser(passage).whole();
}

export function numberAt(value: number, place: Place, digits = String(Math.abs(value))): Expression {
  const magnitude: Expression = { kind: 'number', value: Math.abs(value), digits, place };
  return value < 0 ? { kind: 'negate', operand: magnitude, place } : magnitude;
}

class FormulaParser {
  private readonly tokens: Token[];
  private position = 0;
  private nesting = 0;
  /** The height of the tree last read. */
  private height = 0;

  constructor(private readonly passage: Passage) {
    this.tokens = Array.from(passage.text.matchAll(TOKEN), (match) => ({
      kind: match[1] ? 'number' : match[2] ? 'name' : 'sign',
      text: match[0],
      start: match.index,
    }));
    this.tokens.push({ kind: 'end', text: '', start: passage.text.length });
  }

  whole(): Expression {
    const expression = this.operations(SUM);
    if (this.next.text === ')') throw this.error(this.next, 'This ")" closes no bracket. Remove it, or add its "(".');
    if (this.next.kind !== 'end') throw this.missingOperator();
    return expression;
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private operations(lowest: number): Expression {
    if (++this.nesting > xppLimits.nesting) throw this.tooDeep();
    let left = this.signed(lowest);
    for (let entry; (entry = OPERATORS.get(this.next.text)) && entry[1] >= lowest;) {
      const place = this.place(this.tokens[this.position++]);
      const leftHeight = this.height;
      const right = this.operations(entry[1] + 1);
      this.rise(Math.max(leftHeight, this.height));
      left = { kind: 'binary', operator: entry[0], left, right, place };
    }
    this.nesting--;
    return left;
  }

  /** A sign, and `not`, bind like `*`: -x^2 is -(x^2), and not(x)>1 is not(x>1). */
  private signed(lowest: number): Expression {
    const token = this.next;
    const word = token.text.toLowerCase();
    if (!['-', '~', '+', 'not'].includes(word)) return this.operand();
    if (word === 'not' && lowest > PRODUCT) {
      throw this.error(token, 'XPP miscalculates "not" straight after *, /, & or ^. Put it in brackets: (not(…)).');
    }
    this.position++;
    const operand = this.operations(Math.max(lowest, POWER));
    this.rise(this.height);
    const place = this.place(token);
    if (word === 'not') return { kind: 'binary', operator: '==', left: operand, right: numberAt(0, place), place };
    return word === '+' ? operand : { kind: 'negate', operand, place };
  }

  private operand(): Expression {
    const token = this.next;
    if (token.text === '(') return this.bracketed(1, 'Brackets hold one formula. Remove the comma.')[0];
    if (token.kind === 'end')
      throw this.error(token, 'The formula stops short. Complete it, or end the line with "\\".');
    if (token.kind === 'sign') throw this.error(token, `Expected a number, a name or "(" in place of "${token.text}".`);
    this.position++;
    this.height = 0;
    const place = this.place(token);
    if (token.kind === 'number') {
      if (Number(token.text) === Infinity) throw this.error(token, 'This number is too large: the largest is 1.7e308.');
      return numberAt(Number(token.text), place, token.text);
    }
    const operands = this.operandsOf(token.text.toLowerCase());
    return operands ? { kind: 'call', name: token.text, operands, place } : { kind: 'name', name: token.text, place };
  }

  private operandsOf(word: string): Expression[] | undefined {
    if (word === 'int' && ['{', '['].includes(this.next.text)) {
      while (this.next.kind !== 'end' && this.tokens[this.position++].text !== '}');
      return [];
    }
    if (this.next.text !== '(') return undefined;
    if (word === 'if') return this.phrase(1, ['then', 'else'], 'Write a condition as if(…)then(…)else(…).');
    if (word === 'sum') return this.phrase(2, ['of'], 'Write a sum as sum(first,last)of(…).');
    return this.bracketed();
  }

  private phrase(count: number, words: readonly string[], usage: string): Expression[] {
    const operands = this.bracketed(count, usage);
    for (const word of words) {
      if (this.next.text.toLowerCase() !== word || this.tokens[this.position + 1].text !== '(') {
        throw this.error(this.next, usage);
      }
      this.position++;
      const height = this.height;
      operands.push(...this.bracketed(1, usage));
      this.height = Math.max(height, this.height);
    }
    return operands;
  }

  private bracketed(count?: number, usage = ''): Expression[] {
    const opening = this.next;
    const operands = [];
    let height = 0;
    do {
      this.position++;
      operands.push(this.operations(SUM));
      height = Math.max(height, this.height);
    } while (this.next.text === ',');
    if (this.next.kind === 'end') throw this.error(opening, 'This "(" is never closed. Add its ")".');
    if (this.next.text !== ')') throw this.missingOperator();
    if (count !== undefined && operands.length !== count) throw this.error(opening, usage);
    this.position++;
    this.rise(height);
    return operands;
  }

  private rise(from: number): void {
    this.height = from + 1;
    if (this.height > xppLimits.height) throw this.tooDeep();
  }

  private tooDeep(): InputError {
    return this.error(
      this.next,
      `The formula passes the limit of ${xppLimits.nesting} levels of nesting or ${xppLimits.height} operations in a row. Split it with fixed variables.`,
    );
  }

  private missingOperator(): InputError {
    const { kind, text } = this.next;
    if (kind !== 'sign' || text === '(') {
      return this.error(this.next, `An operator is missing before "${text}". Write * for a product.`);
    }
    const mend = ',;='.includes(text) ? 'Write one formula a line.' : 'Remove it.';
    return this.error(this.next, `"${text}" has no meaning at this point of a formula. ${mend}`);
  }

  private place({ start, text }: Token): Place {
    return this.passage.place(start, start + text.length);
  }

  private error({ start, text }: Token, message: string): InputError {
    return this.passage.error(message, start, start + text.length);
  }
}
