// How time and memory grow with the cavity's grid, over ten times the unknowns. Each grid is run once, to Re 1000.
import { checked, timeCavity } from './cavity.mjs';

const grids = [141, 250, 450];
/** Botella and Peyret, "Benchmark spectral results on the lid-driven cavity flow" (1998). */
const limit = -0.1189366;
/** The error on grid 141, from which the others follow as h². */
const error = -0.1160341 - limit;

/** The least-squares slope of ln y against ln x. */
function exponent(xs, ys) {
  const centred = (numbers) => {
    const logarithms = numbers.map(Math.log);
    return logarithms.map((value) => value - logarithms.reduce((sum, each) => sum + each) / numbers.length);
  };
  const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
  return dot(centred(xs), centred(ys)) / dot(centred(xs), centred(xs));
}

export default function bench({ scratch }) {
  const runs = grids.map((grid) =>
    checked(timeCavity(grid, 1000, scratch), limit + error * (140 / (grid - 1)) ** 2, 2e-5),
  );
  const unknowns = grids.map((grid) => (grid - 2) ** 2);
  for (const [what, key, target] of [
    ['Time', 'time', 1.6],
    ['Memory', 'peakBytes', 1.2],
  ]) {
    if (!runs[0][key]) continue;
    const power = exponent(
      unknowns,
      runs.map((run) => run[key]),
    );
    console.log(
      `  ${what} grows as unknowns^${power.toFixed(2)}, target ${target}: ${power <= target ? 'met' : 'MISSED'}`,
    );
    if (power > target) process.exitCode = 1;
  }
  return runs.map(({ time, peakBytes }, k) => ({
    what: `Ramify, grid ${grids[k]}, one run`,
    times: [time],
    peakBytes,
  }));
}
