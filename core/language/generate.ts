import { type Graph, inputArrays, isConstant, type Node } from './graph';
import { horner, operations } from './operations';
import { fold, reachable } from './walk';

/** Writes the values of some nodes to `out`. Only the arrays that they read need be given. */
export type Kernel = (
  out: Float64Array,
  u: Float64Array | undefined,
  p: Float64Array,
  a?: Float64Array,
  b?: Float64Array,
  c?: Float64Array,
) => void;

/** V8 does not optimise very long functions, so code is cut into pieces of this many steps. */
const stepsPerChunk = 400;
const signature = ['out', ...inputArrays].join();
const infix: Partial<Record<Node['kind'], string>> = {
  add: '+',
  subtract: '-',
  multiply: '*',
  divide: '/',
};

function formula({ kind, value, operands: [, exponent] }: Node, operands: readonly string[]): string {
  const [x, y, z] = operands;
  if (infix[kind]) return `${x}${infix[kind]}${y}`;
  if (kind === 'negate') return `-${x}`;
  if (kind === 'select') return `${x}!==0?${y}:${z}`;
  if (kind === 'series') return `horner(coefficients[${value}],${x})`;
  if (kind === 'power' && isConstant(exponent) && [2, 3, 4, 5, 6].includes(exponent.value)) {
    return Array<string>(exponent.value).fill(x).join('*');
  }
  return `${kind}(${operands.join()})`;
}

/** How generated code refers to a node: by a name, which for an operation is local to one chunk. */
interface Value {
  readonly name: string;
  readonly chunk?: string[];
  slot?: number;
}

/** Compiles nodes to straight-line JavaScript, made only of numbers and the names of operations. */
export function generate(graph: Graph, roots: readonly Node[]): Kernel {
  const chunks: string[][] = [[]];
  let slots = 0;
  /** A value from an earlier chunk comes through the array `shared`. */
  const read = (value: Value, chunk: string[]): string => {
    if (!value.chunk || value.chunk === chunk) return value.name;
    if (value.slot === undefined) value.chunk.push(`shared[${(value.slot = slots++)}]=${value.name};`);
    return `shared[${value.slot}]`;
  };
  const current = (): string[] => {
    if (chunks[chunks.length - 1].length >= stepsPerChunk) chunks.push([]);
    return chunks[chunks.length - 1];
  };
  const valueOf = fold<Value>(reachable(roots), (node, operands) => {
    if (operands.length === 0) return { name: isConstant(node) ? `(${node.value})` : `${node.kind}[${node.value}]` };
    const chunk = current();
    const name = `t${chunk.length}`;
    chunk.push(
      `const ${name}=${formula(
        node,
        operands.map((operand) => read(operand, chunk)),
      )};`,
    );
    return { name, chunk };
  });
  roots.map(valueOf).forEach((value, index) => {
    const chunk = value.chunk && value.chunk.length < 3 * stepsPerChunk ? value.chunk : current();
    chunk.push(`out[${index}]=${read(value, chunk)};`);
  });

  // The brackets have V8 compile each function at once, instead of parsing it twice.
  const functions = chunks.map((lines) => `(function(${signature}){${lines.join('\n')}})`);
  const scope = { ...operations, horner, coefficients: graph.coefficients, shared: new Float64Array(slots) };
  const build = new Function(...Object.keys(scope), `"use strict";return [${functions.join()}]`);
  const kernels = build(...Object.values(scope)) as Kernel[];
  if (kernels.length === 1) return kernels[0];
  return (out, u, p, a, b, c) => {
    for (let i = 0; i < kernels.length; i++) kernels[i](out, u, p, a, b, c);
  };
}
