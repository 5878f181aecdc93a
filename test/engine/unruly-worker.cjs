// A worker that sends three points and then does what the model's text says.
const { parentPort } = require('node:worker_threads');

const header = {
  title: null,
  vary: [{ name: 'a', low: 0, high: 1 }],
  parameterNames: ['a'],
  parameterValues: Float64Array.of(0),
  valueNames: ['x'],
  unknownCount: 1,
  hasStability: true,
};
const numbers = Float64Array.of(0, 0.5, 1);
const states = [...numbers].map((x) => Float64Array.of(x));
const points = {
  indices: Int32Array.of(0, 1, 2),
  varied: numbers,
  values: numbers,
  unstable: new Int32Array(3),
  states,
};

parentPort.on('message', ({ name, request }) => {
  if (name === 'check') return parentPort.postMessage({ answer: 'checked' });
  parentPort.postMessage({ event: { type: 'header', header } });
  parentPort.postMessage({ event: { type: 'branch', branch: { id: 1, kind: 'steady', origin: null } } });
  parentPort.postMessage({ event: { type: 'points', branch: 1, points } });
  if (request.model.text === 'exit') process.exit(1);
  if (request.model.text === 'throw') throw new Error('a fault');
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
});
