// Many solutions at fixed parameters.
import { ComputationError, InputError } from '../errors';
import { counted, listed } from '../language/wording';
import { maxNorm } from '../linear/vector';
import { Catalogue, type Solution } from '../solve/catalogue';
import { findSolution } from '../solve/find-solution';
import { searchByBasis } from '../solve/orthogonal-basis';
import { highestDegree, polynomialDegree } from '../solve/polynomial';
import type { Problem } from '../solve/problem';
import { Grids, isPlanar } from '../solve/refine';
import { Equations } from '../solve/rounding';
import { mostFamilies, searchByDeflation } from '../solve/search';
import { OrthogonalBasis } from '../solve/span';
import { bestGuess } from './easy-start';
import { lineageFor, plainPoint } from './lineages';
import { findRealRoots, type Recruiting } from './polynomial-roots';
import { prepare } from './prepare';
import { holdsCycles } from './records';
import { diagramDefaults, type SearchEvent, type SolveRequest } from './requests';

const methods = ['deflation', 'basis', 'polynomial'];

/** Fewer where a start costs more. On a line, where basins shrink as solutions multiply, more for each one found. */
function defaultTries(problem: Problem, families: number): number {
  // Few random starts come near a front or a pulse, and each is dear.
  if (problem.truncation) return 8;
  if (isPlanar(problem)) return problem.size < 300 ? 80 : 30;
  if (problem.grid) return Math.min(280, 60 + 4.5 * families ** 2);
  return problem.size <= 20 ? 400 : problem.size <= 300 ? 100 : 30;
}

/** Each solution as it is found. Bad input throws before the first event; to find none is no failure. */
export function* findAllSolutions(request: SolveRequest, recruit?: Recruiting): Generator<SearchEvent> {
  const { model, set, start, method = 'deflation', seed = diagramDefaults.seed } = request;
  if (!methods.includes(method))
    throw new InputError(
      `There is no method "${method}" for finding many solutions. Choose ${listed(methods, ' or ')}.`,
    );
  if (method === 'polynomial') return yield* findRealRoots(request, recruit);
  const { problem, parameters, state, warnings } = prepare(model, set, undefined, start && plainPoint(start));
  if (request.tries !== undefined && !(Number.isInteger(request.tries) && request.tries >= 1))
    throw new InputError(`The number of tries must be a whole number, 1 or more, not ${request.tries}.`);
  // A cycle or a wave that travels is no steady state, and so none of the solutions sought.
  const travels =
    start?.form === 'wave' &&
    lineageFor(problem, start.form).problemAround(start.state, parameters).travels?.(start.state, parameters);
  const cycles = holdsCycles(start?.form);
  const first = travels || cycles ? [] : state ? [state] : firstSolution(problem, parameters, seed, false);
  const isTrusted = start !== undefined || problem.grid !== undefined;
  const catalogue = new Catalogue(problem, parameters, isTrusted ? first : []);
  if (start) catalogue.addGuess();
  if (!isTrusted) for (const u of first) catalogue.admit(u);
  // Each seed of the basis method is solved from twice.
  const tries = (families = catalogue.originals.length): number =>
    request.tries ?? defaultTries(catalogue.equations.problem, families) / (method === 'basis' ? 2 : 1);
  const steps =
    method === 'basis'
      ? searchByBasis(catalogue, degreeFor(catalogue), { tries, seed })
      : searchByDeflation(catalogue, { tries, seed });

  const event = ({ problem: own, u, family }: Solution): SearchEvent => {
    const residual = maxNorm(new Equations(own, parameters).residual(u));
    const [values, view] = [own.values(u, parameters), own.view(u, parameters)];
    return {
      type: 'found',
      solution: { state: u.slice(), parameters: parameters.slice(), values, residual, view, family },
    };
  };
  yield { type: 'header', valueNames: problem.valueNames, tries: tries(Infinity) };
  if (travels || problem.translation?.guessedSpeed)
    warnings.push('Only steady states are listed. Travelling waves are found in a diagram, or from a guess.');
  if (cycles) warnings.push('Only steady states are listed. Cycles are found in a diagram, or from a simulation.');
  for (const text of warnings) yield { type: 'warning', text };
  yield* catalogue.solutions.map(event);
  for (const { found, spent } of steps) {
    yield* found.map(event);
    yield { type: 'progress', text: `${catalogue.solutions.length} found`, fraction: Math.min(1, spent) };
  }
  if (catalogue.solutions.length === 0 && !problem.grid) {
    for (const u of firstSolution(problem, parameters, seed, true)) catalogue.admit(u);
    yield* catalogue.solutions.map(event);
  }
  for (const text of remarks(catalogue)) yield { type: 'warning', text };
  if (method === 'basis') yield { type: 'basis', coefficients: coefficients(problem, catalogue) };
}

/** The solution of a plain `solve`, where a search from random starts might not reach it. */
function firstSolution(problem: Problem, p: Float64Array, seed: number, homotopies: boolean): Float64Array[] {
  if (problem.grid && !problem.easy && !problem.truncation) return [];
  try {
    return [findSolution(problem, bestGuess(problem, p), p, { seed, homotopies }).u];
  } catch (error) {
    if (error instanceof ComputationError) return [];
    throw error;
  }
}

function degreeFor({ equations, centre }: Catalogue): number {
  const result = polynomialDegree(equations, centre);
  if ('degree' in result) return result.degree;
  throw new InputError(
    `The basis method needs polynomials in the unknowns, of degree ${highestDegree} at most, and ` +
      `${equations.problem.describeEquation(result.equation)} is not one. Use the method "deflation".`,
  );
}

function* remarks({ equations, dropped, continua, originals, solutions }: Catalogue): Generator<string> {
  if (dropped > 0)
    yield `Left out: ${counted(dropped, 'root')} of the discrete equations that finer grids do not confirm.`;
  for (const { family } of continua)
    yield (
      `Solution ${solutions.findIndex((solution) => solution.family === family) + 1} is not isolated: ` +
      'it stands for a continuous family, whose other members are not listed.'
    );
  if (originals.length >= mostFamilies(equations.problem))
    yield 'The search was cut short while it was still finding solutions. There may be infinitely many.';
}

/** Each solution in the orthonormal basis that the solutions span, in their order: a lower triangular table. */
function coefficients(home: Problem, { equations, solutions }: Catalogue): number[][] {
  const finest = solutions.reduce((best, { problem }) => (problem.size > best.size ? problem : best), home);
  const grids = new Grids(finest, equations.p);
  const basis = new OrthogonalBasis(finest, new Float64Array(finest.size).fill(1));
  const states = solutions.map((solution) => grids.carry(solution, finest));
  const rows = states.map((u) => {
    basis.extend(u);
    return basis.functions.map((phi) => basis.dot(u, phi));
  });
  return rows.map((row) => basis.functions.map((_, i) => row[i] ?? 0));
}
