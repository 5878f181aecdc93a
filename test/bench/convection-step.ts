// One job of convection-step.bench.mjs: the upper wave at R = 1900, one step from it, or GMRES's counts for that step.
import { readFileSync } from 'node:fs';
import { KrylovFactorisation } from '../../core/solve/newton-krylov/krylov-factorisation';
import { emptyKrylovTally } from '../../core/solve/newton-krylov/recycling-gmres';
import { around, carried, route, solveWave, wavesAt1900 } from '../problems/convection/stepping/waves';

const { grid, file, splitting, steps } = JSON.parse(process.argv[2]);
const COARSE = '32 32';

function upperWave(): number[] {
  return [...solveWave(route(grid, 1900), carried(wavesAt1900(COARSE)[1], COARSE, grid)).state];
}

function timedStep(wave: Float64Array): object {
  const [start, tally] = [performance.now(), emptyKrylovTally()];
  const { Nu, c } = solveWave(route(grid, 1910, splitting && { splitting, tally }), wave);
  return { time: performance.now() - start, Nu, c, ...tally, peakBytes: 1024 * process.resourceUsage().maxRSS };
}

/** The iterations that take the first Newton step to 1e-6. */
function count(wave: Float64Array, step: number): number {
  const tally = emptyKrylovTally();
  const { home, parameters } = route(grid, 1910, { splitting, step, tally });
  const { problem, state } = around({ home, parameters }, wave);
  const residual = new Float64Array(state.length);
  problem.residual(state, parameters, residual);
  const solver = problem.linearise(state, parameters).factorise(problem.scales(state, parameters));
  (solver as KrylovFactorisation).solveTo(residual, 1e-6);
  return tally.iterations;
}

const wave = file && Float64Array.from(JSON.parse(readFileSync(file, 'utf8')));
console.log(JSON.stringify(!wave ? upperWave() : steps ? steps.map((step) => count(wave, step)) : timedStep(wave)));
