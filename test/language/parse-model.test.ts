import * as fc from 'fast-check';
import katex from 'katex';
import { expect, test } from 'vitest';
import { parseModel } from '../../core/language/parse-model';
import { typesetModel } from '../../core/language/typeset';
import { probe, read, refusal } from './probe';

const precedence = { or: 0, and: 1, '<': 2, '>=': 2, '+': 3, '-': 3, '*': 4, '/': 4, '^': 6 };
const levelOf = (tree) => (tree.kind === 'binary' ? precedence[tree.operator] : tree.kind === 'negate' ? 5 : 7);

/** With no more brackets than the manual's table of operators asks for. */
function print(tree, level = 0) {
  const own = levelOf(tree);
  if (own < level) return `(${print(tree)})`;
  if (tree.kind === 'number') return String(tree.value);
  if (tree.kind === 'name') return tree.name;
  if (tree.kind === 'negate') return `-${print(tree.operand, 5)}`;
  if (tree.kind === 'call') return `${tree.name}(${tree.operands.map((operand) => print(operand))})`;
  const [left, right] = own === 6 ? [7, 5] : own === 2 ? [3, 3] : [own, own + 1];
  return `${print(tree.left, left)} ${tree.operator} ${print(tree.right, right)}`;
}

const record = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields });
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 6, depthSize: 'xlarge' },
    record('name', { name: fc.constantFrom('x', 'α', 'g_Na', 'e', 'next') }),
    record('number', { value: fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }) }),
    record('negate', { operand: tie('tree') }),
    record('call', { name: fc.constant('f'), operands: fc.array(tie('tree'), { maxLength: 3 }) }),
    {
      weight: 4,
      arbitrary: record('binary', {
        operator: fc.constantFrom(...Object.keys(precedence)),
        left: tie('tree'),
        right: tie('tree'),
      }),
    },
  ),
}));

test('a printed tree reads back as itself, and can be typeset', async () => {
  const property = fc.property(tree, (value) => {
    const text = `y' = ${print(value)}`;
    expect(parseModel(text).statements).toMatchObject([{ value }]);
    katex.renderToString(typesetModel({ text, format: 'model' })[0], { strict: 'error' });
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a damaged model is either read or refused with a place', async () => {
  const sound = `title T\npar a = 1 in [ 0 , 2 ]\nlet f ( v ) = v / ( 1 - exp ( - v ) )\nvar y
    x ' = a * f ( x ) - y ^ 2\ny = if ( x > 0 , x , a )\ninit x = a\nmeasure m = x * y`
    .split(/ +|(\n)/)
    .filter(Boolean);
  const word = fc.oneof(
    fc.constantFrom(...sound, '', '²', '⁽', '#', 'and', 'dx/dt'),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(sound.length), word), { maxLength: 3 });
  const property = fc.property(edits, (changes) => {
    const words = [...sound];
    for (const [position, replacement] of changes) words[position] = replacement;
    const text = words.join(' ');
    const outcome = refusal(text);
    if (outcome !== 'accepted') return void expect(outcome).toMatch(/^[1-9]\d*:[1-9]\d* \S/);
    const state = read(text).unknowns.map(() => 0.5);
    expect(probe(text, state).residual()).toHaveLength(state.length);
  });
  await fc.assert(property, { seed: 1, numRuns: 3000 });
});
