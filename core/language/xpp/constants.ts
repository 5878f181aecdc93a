import type { BinaryOperator, Expression } from '../syntax';

const OPERATIONS: Record<BinaryOperator, (a: number, b: number) => number | boolean> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': (a, b) => a ** b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  and: (a, b) => a !== 0 && b !== 0,
  or: (a, b) => a !== 0 || b !== 0,
};

const FUNCTIONS = new Map<string, (...operands: number[]) => number>([
  ['abs', Math.abs],
  ['flr', Math.floor],
  ['max', Math.max],
  ['min', Math.min],
  ['mod', (a, b) => (a % b < 0 ? (a % b) + b : a % b)],
  ['if', (condition, a, b) => (condition === 0 ? b : a)],
]);

/** Far above any index, and low enough for the stack when one constant leads to another. */
const MAX_HEIGHT = 50;

/** The value of a sum's limit or a shift's offset, or NaN where it is not a constant. */
export function indexArithmetic(expression: Expression, valueOf: (name: string) => number, visit: () => void): number {
  const evaluate = (node: Expression, depth: number): number => {
    visit();
    if (depth > MAX_HEIGHT) return NaN;
    if (node.kind === 'number') return node.value;
    if (node.kind === 'name') return valueOf(node.name.toLowerCase());
    if (node.kind === 'negate') return -evaluate(node.operand, depth + 1);
    const operands = (node.kind === 'call' ? node.operands : [node.left, node.right]).map((operand) =>
      evaluate(operand, depth + 1),
    );
    if (operands.some(Number.isNaN)) return NaN;
    if (node.kind === 'binary') return Number(OPERATIONS[node.operator](operands[0], operands[1]));
    return FUNCTIONS.get(node.name.toLowerCase())?.(...operands.slice(0, 3)) ?? NaN;
  };
  return evaluate(expression, 0);
}
