// The driven cavity from Stokes flow to a high Reynolds number, without stability, beside SciPy's SuperLU.
import { checked, findPython, timeCavity, timeScipy } from './cavity.mjs';
import { alternate, median } from './measure.mjs';

const cases = [
  { grid: 141, reynolds: 1000, psi: -0.1160341 },
  { grid: 180, reynolds: 10000, psi: -0.1028353 },
];
const mostRepeats = 3;
const mostBytes = 600e6;

export default function bench({ repeats, scratch }) {
  const python = findPython();
  if (!python) console.log('  Python with SciPy is not installed, so there is no comparison.');
  if (repeats > mostRepeats) console.log(`  These are medians of ${mostRepeats} runs.`);
  return cases.flatMap(({ grid, reynolds, psi }) => {
    const [ramify, scipy] = alternate(Math.min(repeats, mostRepeats), [
      () => checked(timeCavity(grid, reynolds, scratch), psi),
      ...(python ? [() => checked(timeScipy(python, grid, reynolds), psi)] : []),
    ]);
    const what = `grid ${grid} to Re ${reynolds}`;
    if (ramify.peakBytes > mostBytes) {
      console.log(`  Memory for ${what}, target ${mostBytes / 1e6} MB: MISSED`);
      process.exitCode = 1;
    }
    return [
      ...(scipy ? [{ what: `SciPy, ${what}`, ...scipy }] : []),
      { what: `Ramify, ${what}`, ...ramify, target: scipy && median(scipy.times) / 2 },
    ];
  });
}
