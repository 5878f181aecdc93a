import { expect, test } from 'vitest';
import { lorenz, sandbox } from './ramify';

const files = { 'ring.model': 'edge a -- a length 2*pi\n', 'lorenz.model': lorenz };

test('spectrum lists and plots the secular zeros, and draws eigenfunctions', () => {
  const { json, run, read } = sandbox(files);
  const { zeros } = json('spectrum ring.model -n 2 --secular 5/2 -o secular.svg').secular;
  expect(zeros).toMatchObject([0, 1, 2].map((k) => ({ k: expect.closeTo(k, 12), multiplicity: k ? 2 : 1 })));
  expect(String(read('secular.svg')).match(/<circle/g)).toHaveLength(3);
  expect(run('spectrum ring.model -n 2 -o modes.svg').status).toBe(0);
  expect(String(read('modes.svg'))).toContain('λ = −1, 2 of 2');
});

test('spectrum refuses to draw what a model lacks', () => {
  expect(sandbox(files).run('spectrum lorenz.model -o modes.svg')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no eigenfunctions to draw'),
  });
});
