import type { Place } from '../../errors';
import type { BinaryOperator, Expression } from '../syntax';

const nowhere = { line: 1, column: 1, length: 0 };

/** These two drop out of sums and products. A 0 or a 1 that the user wrote does not. */
export const zero: Expression = { kind: 'number', value: 0, digits: '0', place: nowhere };
export const one: Expression = { kind: 'number', value: 1, digits: '1', place: nowhere };

/** Builds real expressions, which report their faults at one place. */
export class Formulas {
  constructor(readonly place: Place) {}

  number(value: number): Expression {
    return { kind: 'number', value, digits: String(value), place: this.place };
  }

  name(name: string): Expression {
    return { kind: 'name', name, place: this.place };
  }

  call(name: string, ...operands: readonly Expression[]): Expression {
    return { kind: 'call', name, operands, place: this.place };
  }

  binary(operator: BinaryOperator, left: Expression, right: Expression): Expression {
    return { kind: 'binary', operator, left, right, place: this.place };
  }

  negate(x: Expression): Expression {
    if (x === zero) return zero;
    return x.kind === 'negate' ? x.operand : { kind: 'negate', operand: x, place: this.place };
  }

  add(x: Expression, y: Expression): Expression {
    return x === zero ? y : y === zero ? x : this.binary('+', x, y);
  }

  subtract(x: Expression, y: Expression): Expression {
    return x === zero ? this.negate(y) : y === zero ? x : this.binary('-', x, y);
  }

  multiply(x: Expression, y: Expression): Expression {
    if (x === zero || y === zero) return zero;
    return x === one ? y : y === one ? x : this.binary('*', x, y);
  }

  divide(x: Expression, y: Expression): Expression {
    return x === zero || y === one ? x : this.binary('/', x, y);
  }
}
