import { ComputationError, InputError } from '../errors';
import { distance } from '../linear/complex';
import type { Complex } from '../linear/linearisation';
import { distinctEigenvalues } from '../solve/multiplicity';
import type { Problem } from '../solve/problem';
import { Grids, isPlanar, type Placed } from '../solve/refine';
import { hasFiniteJacobian } from '../solve/rounding';
import { prepare } from './prepare';
import type { SpectrumRequest, SpectrumResult } from './requests';
import { startingSolution } from './starting-solution';

type Eigenvalues = SpectrumResult['eigenvalues'];

const refinement = {
  line: { agreement: 1e-8, mostUnknowns: 1200, growth: 1.5 },
  plane: { agreement: 1e-5, mostUnknowns: 1800, growth: 1.3 },
};

/** The leading eigenvalues, or for a map the multipliers, at the solution found from the model's guess. */
export function computeSpectrum({ model, set, seed, count }: SpectrumRequest): SpectrumResult {
  if (!Number.isInteger(count) || count < 1)
    throw new InputError(`The number of eigenvalues must be a whole number, 1 or more, not ${count}.`);
  const { problem: home, parameters } = prepare(model, set);
  const start = startingSolution(home, parameters, { seed });
  // A lone eigenvalue at 0 would have nothing to be compared with.
  const { eigenvalues, doubt } = settledSpectrum(new Grids(home, parameters), start, Math.max(2, count));
  const warnings = [start.doubt, doubt].filter((text) => text !== undefined);
  return { eigenvalues: eigenvalues.slice(0, count), ...(warnings.length > 0 && { warnings }) };
}

/** A grid that resolves a solution need not resolve its higher modes, so a chosen one is refined until two agree. */
function settledSpectrum(grids: Grids, start: Placed, count: number): { eigenvalues: Eigenvalues; doubt?: string } {
  let eigenvalues = leadingEigenvalues(start, grids.p, count);
  if (!grids.home.grid?.isChosen) return { eigenvalues };
  const { agreement, mostUnknowns, growth } = refinement[isPlanar(grids.home) ? 'plane' : 'line'];
  let gap = Infinity;
  for (let placed = start; placed.problem.grid;) {
    const finer = grids.at(Math.ceil(growth * placed.problem.grid.resolution));
    const next = finer && finer.size <= Math.max(mostUnknowns, 2 * grids.home.size) && grids.solveOn(placed, finer);
    if (!next) break;
    const refined = leadingEigenvalues(next, grids.p, count);
    const change = relativeGap(eigenvalues, refined);
    // From here on a finer grid only adds rounding error.
    if (gap < 1e-4 && change > gap) break;
    if (change <= agreement) return { eigenvalues: change < 1e-11 ? eigenvalues : refined };
    [placed, eigenvalues, gap] = [next, refined, change];
  }
  const change = gap < Infinity ? `moved by ${gap.toPrecision(1)} of the largest on` : 'could not be confirmed on';
  return { eigenvalues, doubt: `The eigenvalues ${change} a finer grid. Ask for fewer, or choose a "grid".` };
}

function relativeGap(coarse: Eigenvalues, fine: Eigenvalues): number {
  if (coarse.length !== fine.length) return Infinity;
  const gap = Math.max(...fine.map((value, k) => distance(value, coarse[k])));
  return gap && gap / Math.max(...fine.map(({ re, im }) => Math.hypot(re, im)));
}

function leadingEigenvalues({ problem, u }: Placed, parameters: Float64Array, count: number): Eigenvalues {
  const linearisation = problem.linearise(u, parameters);
  const scales = problem.scales(u, parameters);
  if (!hasFiniteJacobian(linearisation, scales))
    throw new ComputationError(
      'The equations have no derivative at the solution found, so it has no eigenvalues. ' +
        'To reach another solution, give a guess near it with "init".',
    );
  const { values, doubt } = distinctEigenvalues(linearisation, scales, { count, whole: problem.dynamics === 'map' });
  if (doubt) throw new ComputationError(doubt);
  return leastStableFirst(problem, values).slice(0, count);
}

/** The eigenvalues of a linearisation as the user knows them: by real part, or as a map's multipliers by modulus. */
export function leastStableFirst<Value extends Complex>({ dynamics }: Problem, values: readonly Value[]): Value[] {
  const isMap = dynamics === 'map';
  const growth = ({ re, im }: Complex): number => (isMap ? Math.hypot(re, im) : re);
  return values
    .map((value) => ({ ...value, re: value.re + Number(isMap) }))
    .sort((a, b) => growth(b) - growth(a) || b.re - a.re || Math.abs(a.im) - Math.abs(b.im) || b.im - a.im);
}
