import { type Graph, inputArrays, isConstant, type Node } from './graph';
import { horner, operations } from './operations';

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

/** An operation to carry out, or, with `output`, a result to store. */
interface Step {
  readonly node: Node;
  readonly output?: number;
}

/** Depth first, root by root, so that most values are used in the chunk that makes them. */
function schedule(roots: readonly Node[]): Step[] {
  const steps: Step[] = [];
  const done = new Set<Node>();
  const isPending = (node: Node): boolean => node.operands.length > 0 && !done.has(node);
  roots.forEach((root, output) => {
    for (const path = isPending(root) ? [root] : []; path.length > 0;) {
      const node = path[path.length - 1];
      const operand = node.operands.find(isPending);
      if (operand) path.push(operand);
      else {
        path.pop();
        done.add(node);
        steps.push({ node });
      }
    }
    steps.push({ node: root, output });
  });
  return steps;
}

/** Compiles nodes to straight-line JavaScript, made only of numbers and the names of operations. */
export function generate(graph: Graph, roots: readonly Node[]): Kernel {
  const steps = schedule(roots);
  const chunks = Array.from({ length: Math.ceil(steps.length / stepsPerChunk) }, (): string[] => []);
  const homes = new Map<Node, number>();
  const slots = new Map<Node, number>();
  steps.forEach(({ node, output }, position) => {
    const chunk = Math.floor(position / stepsPerChunk);
    const read = (operand: Node): string => {
      const home = homes.get(operand);
      if (home === undefined) return isConstant(operand) ? `(${operand.value})` : `${operand.kind}[${operand.value}]`;
      if (home === chunk) return `t${operand.id}`;
      if (!slots.has(operand)) {
        chunks[home].push(`shared[${slots.size}]=t${operand.id};`);
        slots.set(operand, slots.size);
      }
      return `shared[${slots.get(operand)}]`;
    };
    if (output !== undefined) chunks[chunk].push(`out[${output}]=${read(node)};`);
    else {
      chunks[chunk].push(`const t${node.id}=${formula(node, node.operands.map(read))};`);
      homes.set(node, chunk);
    }
  });

  // The brackets have V8 compile each function at once, instead of parsing it twice.
  const functions = chunks.map((lines) => `(function(${signature}){${lines.join('\n')}})`);
  const scope = { ...operations, horner, coefficients: graph.coefficients, shared: new Float64Array(slots.size) };
  const build = new Function(...Object.keys(scope), `"use strict";return [${functions.join()}]`);
  const kernels = build(...Object.values(scope)) as Kernel[];
  if (kernels.length === 1) return kernels[0];
  return (out, u, p, a, b, c) => {
    for (let i = 0; i < kernels.length; i++) kernels[i](out, u, p, a, b, c);
  };
}
