import { ComputationError, InputError } from '../errors';
import { refuseSteadyFlow } from '../language/flows';
import type { GraphInput, GraphModel } from '../language/metric-graph/graph-model';
import { parseSource } from '../language/parse-source';
import { distance } from '../linear/complex';
import type { Complex } from '../linear/linearisation';
import { secularOf } from '../problems/metric-graph/secular-zeros';
import { type Distinction, distinctEigenvalues } from '../solve/multiplicity';
import type { Problem } from '../solve/problem';
import { Grids, isPlanar, type Placed } from '../solve/refine';
import { hasFiniteJacobian } from '../solve/rounding';
import { eigenfunctions, mostEigenfunctions } from './eigenfunctions';
import { prepare } from './prepare';
import type { ModelSource, SpectrumRequest, SpectrumResult } from './requests';
import { startingSolution } from './starting-solution';

type Eigenvalues = SpectrumResult['eigenvalues'];

interface Settled {
  readonly placed: Placed;
  readonly eigenvalues: Eigenvalues;
  readonly doubt?: string;
}

const refinement = {
  line: { agreement: 1e-8, mostUnknowns: 1200, growth: 1.5 },
  plane: { agreement: 1e-5, mostUnknowns: 1800, growth: 1.3 },
};
type Refinement = typeof refinement.line;

/** The search of a self-adjoint graph costs in proportion to its edges, so it can afford so many unknowns on each. */
const unknownsPerEdge = 50;
/** Real parts that differ by less than this, relative to the eigenvalues, are equal but for rounding. */
const levelWith = 1e-9;

/** Commensurate lengths give a graph multiple eigenvalues, whose copies have different errors on a grid. */
const graphScatter = 1e-9;

/** One field whose equation has no first derivative. */
function isSelfAdjoint({ fields, edges, inputs }: GraphModel): boolean {
  const isSlope = (input: GraphInput): boolean => input.kind === 'jet' && input.order === 1;
  return fields.length === 1 && !edges.some(({ formulas }) => formulas.interior.reads.some((k) => isSlope(inputs[k])));
}

function potentialWarning(source: ModelSource): string | undefined {
  const hasPotential = parseSource(source).statements.some((line) => 'clauses' in line && line.clauses.potential);
  return hasPotential
    ? 'The secular determinant leaves the potential out, so its zeros are not these eigenvalues.'
    : undefined;
}

/** The leading eigenvalues, or for a map the multipliers, at the solution found from the model's guess. */
export function computeSpectrum(request: SpectrumRequest): SpectrumResult {
  const { set, seed, count } = request;
  if (!Number.isInteger(count) || count < 1)
    throw new InputError(`The number of eigenvalues must be a whole number, 1 or more, not ${count}.`);
  const { model, problem: home, parameters } = prepare(request.model, set);
  if (model.kind === 'flow') refuseSteadyFlow(model.flow);
  const graph = model.kind === 'graph' ? model : undefined;
  const shape = graph?.shape(parameters);
  if (request.secular && !shape)
    throw new InputError('Only a graph has a secular determinant. Describe one with "edge" or "graph" lines.');
  const secular = request.secular && shape && secularOf(shape, count, request.secular.kMax);

  const start = startingSolution(home, parameters, { seed });
  // A lone eigenvalue at 0 would have nothing to be compared with.
  const wanted = {
    count: Math.max(2, count),
    ...(graph && { scatter: graphScatter, selfAdjoint: isSelfAdjoint(graph) }),
  };
  const usual = refinement[!graph && isPlanar(home) ? 'plane' : 'line'];
  const mostUnknowns = Math.max(
    usual.mostUnknowns,
    graph && wanted.selfAdjoint ? unknownsPerEdge * graph.edges.length : 0,
  );
  const grids = new Grids(start.problem.chart ? start.problem : home, parameters);
  const settled = settledSpectrum(grids, start, wanted, { ...usual, mostUnknowns });
  const eigenvalues = settled.eigenvalues.slice(0, count);
  const modes =
    request.modes && home.viewOfVector && eigenfunctions(settled.placed, parameters, settled.eigenvalues, count, shape);
  const leftOut =
    modes && eigenvalues.some(({ multiplicity }) => multiplicity > mostEigenfunctions)
      ? `Only ${mostEigenfunctions} eigenfunctions of each eigenvalue are given.`
      : undefined;
  const warnings = [start.doubt, settled.doubt, leftOut, secular && potentialWarning(request.model)].filter(
    (text) => text !== undefined,
  );
  return {
    eigenvalues,
    ...(modes && { modes }),
    ...(secular && { secular }),
    ...(warnings.length > 0 && { warnings }),
  };
}

/** A grid that resolves a solution need not resolve its higher modes, so a chosen one is refined until two agree. */
function settledSpectrum(grids: Grids, start: Placed, wanted: Distinction, limits: Refinement): Settled {
  const on = (placed: Placed): Settled => ({ placed, eigenvalues: leadingEigenvalues(placed, grids.p, wanted) });
  let current = on(start);
  if (!grids.home.grid?.isChosen) return current;
  const { agreement, mostUnknowns, growth } = limits;
  let gap = Infinity;
  while (current.placed.problem.grid) {
    const finer = grids.at(Math.ceil(growth * current.placed.problem.grid.resolution));
    const next =
      finer && finer.size <= Math.max(mostUnknowns, 2 * grids.home.size) && grids.solveOn(current.placed, finer);
    if (!next) break;
    const refined = on(next);
    const change = relativeGap(current.eigenvalues, refined.eigenvalues);
    // From here on a finer grid only adds rounding error.
    if (gap < 1e-4 && change > gap) break;
    if (change <= agreement) return change < 1e-11 ? current : refined;
    [current, gap] = [refined, change];
  }
  const change = gap < Infinity ? `moved by ${gap.toPrecision(1)} of the largest on` : 'could not be confirmed on';
  return { ...current, doubt: `The eigenvalues ${change} a finer grid. Ask for fewer, or choose a "grid".` };
}

function relativeGap(coarse: Eigenvalues, fine: Eigenvalues): number {
  if (coarse.length !== fine.length) return Infinity;
  const gap = Math.max(...fine.map((value, k) => distance(value, coarse[k])));
  return gap && gap / Math.max(...fine.map(({ re, im }) => Math.hypot(re, im)));
}

function leadingEigenvalues({ problem, u }: Placed, parameters: Float64Array, wanted: Distinction): Eigenvalues {
  const linearisation = problem.linearise(u, parameters);
  const scales = problem.scales(u, parameters);
  if (!hasFiniteJacobian(linearisation, scales))
    throw new ComputationError(
      'The equations have no derivative at the solution found, so it has no eigenvalues. ' +
        'To reach another solution, give a guess near it with "init".',
    );
  const { values, doubt } = distinctEigenvalues(linearisation, scales, {
    ...wanted,
    whole: problem.dynamics === 'map',
  });
  if (doubt) throw new ComputationError(doubt);
  return leastStableFirst(problem, problem.grid ? levelled(values) : values).slice(0, wanted.count);
}

/** The modes of a wave equation share one real part. Made equal, they are listed by frequency and not by their errors. */
function levelled(values: Eigenvalues): Eigenvalues {
  const slowestFirst = values.filter(({ im }) => im > 0).sort((a, b) => a.im - b.im);
  return values.map((value) => {
    const tolerance = levelWith * Math.abs(value.im || (slowestFirst.at(0)?.im ?? 0));
    const first = slowestFirst.find(({ re }) => Math.abs(value.re - re) < tolerance);
    if (!first) return value;
    return { ...value, re: Math.abs(first.re) < levelWith * first.im ? 0 : first.re };
  });
}

/** The eigenvalues of a linearisation as the user knows them: by real part, or as a map's multipliers by modulus. */
export function leastStableFirst<Value extends Complex>({ dynamics }: Problem, values: readonly Value[]): Value[] {
  const isMap = dynamics === 'map';
  const growth = ({ re, im }: Complex): number => (isMap ? Math.hypot(re, im) : re);
  return values
    .map((value) => ({ ...value, re: value.re + Number(isMap) }))
    .sort((a, b) => growth(b) - growth(a) || b.re - a.re || Math.abs(a.im) - Math.abs(b.im) || b.im - a.im);
}
