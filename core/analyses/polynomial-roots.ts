// Every isolated complex root of a polynomial model.
import { InputError } from '../errors';
import { counted } from '../language/wording';
import type { Complex } from '../linear/linearisation';
import { degreeOf, type Polynomial } from '../polynomial';
import { allRoots, type AllRoots, pathCount, type Root } from '../solve/polynomial-system/all-roots';
import { Evaluator } from '../solve/polynomial-system/evaluator';
import type { Recruiting } from '../solve/polynomial-system/path-table';
import { realParts } from '../solve/polynomial-system/real-roots';
import { unscaledSystem } from '../solve/polynomial-system/scaling';
import { homogeneous } from '../solve/polynomial-system/vectors';
import { prepare, type Prepared } from './prepare';
import { diagramDefaults, type SearchEvent, type SolveRequest } from './requests';
import type { ComplexRoot, SolveEvent } from './solve-records';

export type { Recruiting };

const mostPaths = 100_000;
const progressReports = 100;

const entryOf = (z: Float64Array, j: number): Complex => ({ re: z[2 * j] + 0, im: z[2 * j + 1] + 0 });

/**
 * The number of paths as the first progress, then each root, real ones first, and a summary. A real root is followed
 * by its `solution`. Bad input throws before the first event.
 */
export function* tracePolynomial(request: SolveRequest, recruit?: Recruiting): Generator<SolveEvent> {
  yield* rootEvents(prepare(request.model, request.set, undefined, request.start), request, recruit);
}

/** The real roots, as a search tells them. */
export function* findRealRoots(request: SolveRequest, recruit?: Recruiting): Generator<SearchEvent> {
  const prepared = prepare(request.model, request.set, undefined, request.start);
  let family = 0;
  for (const event of rootEvents(prepared, request, recruit)) {
    if (event.type === 'header') yield { type: 'header', valueNames: event.valueNames, tries: 1 };
    else if (event.type === 'warning' || event.type === 'progress') yield event;
    else if (event.type === 'solution') {
      const { state, parameters, values, residual } = event;
      const view = prepared.problem.view(state, parameters);
      yield { type: 'found', solution: { state, parameters, values, residual, view, family: ++family } };
    }
  }
}

function* rootEvents(prepared: Prepared, request: SolveRequest, recruit?: Recruiting): Generator<SolveEvent> {
  const { model, problem, parameters, warnings } = prepared;
  const { seed = diagramDefaults.seed, scaling, projective } = request;
  const polynomials = problem.polynomials?.(parameters);
  if (!polynomials)
    throw new InputError('The polynomial method needs a model whose unknowns are numbers. Use "deflation" or "basis".');
  const count = checkedPathCount(polynomials);
  yield { type: 'header', unknowns: model.unknowns, valueNames: problem.valueNames, stages: 0 };
  for (const text of [...warnings, ...constantEquations(prepared, polynomials)]) yield { type: 'warning', text };
  const text = `Following ${counted(count, 'path')}`;
  yield { type: 'progress', text, fraction: 0 };
  const paths = allRoots(polynomials, { seed, scaling, projective, recruit });
  let step = paths.next();
  for (let steps = 1; !step.done; step = paths.next())
    if (steps++ % Math.ceil(count / progressReports) === 0)
      yield { type: 'progress', text, fraction: step.value / count };

  const describe = describer(prepared, polynomials);
  for (const own of step.value.roots) {
    const root = describe(own);
    yield { type: 'root', root };
    if (!root.isReal) continue;
    const values = Float64Array.from(root.values, ({ re }) => re);
    yield {
      type: 'solution',
      state: realParts(own.x),
      parameters: parameters.slice(),
      values,
      residual: root.residual,
    };
  }
  for (const text of doubts(step.value)) yield { type: 'warning', text };
  yield { type: 'summary', text: summary(count, step.value) };
}

function checkedPathCount(polynomials: readonly Polynomial[]): number {
  const count = pathCount(polynomials);
  if (count <= mostPaths) return Number(count);
  throw new InputError(
    `This system needs ${count < 1e15 ? count : Number(count).toPrecision(3)} paths, the product of its degrees, ` +
      `and the limit is ${mostPaths}. Eliminate some unknowns, or use the method "deflation".`,
  );
}

function constantEquations({ problem }: Prepared, polynomials: readonly Polynomial[]): string[] {
  return polynomials.flatMap((polynomial, i) => {
    if (degreeOf(polynomial) > 0) return [];
    const fault = polynomial.terms.length === 0 ? 'always holds, so no solution is isolated' : 'never holds';
    return [`At these parameter values ${problem.describeEquation(i)} ${fault}.`];
  });
}

/** At a complex root, a measure that is no polynomial is NaN. */
function describer({ model, problem, parameters }: Prepared, polynomials: Polynomial[]): (root: Root) => ComplexRoot {
  const measures = model.kind === 'ode' ? model.measurePolynomials(parameters) : [];
  const evaluatorOf = (some: Polynomial[]): Evaluator => new Evaluator(unscaledSystem(some, problem.size));
  const equations = evaluatorOf(polynomials);
  const evaluators = measures.map((measure) => measure && evaluatorOf([measure]));
  return ({ x, multiplicity, isReal }) => {
    const y = homogeneous(x);
    equations.evaluate(y);
    const residual = Math.max(...polynomials.map((_, i) => Math.hypot(...equations.values.subarray(2 * i, 2 * i + 2))));
    const measured = (evaluator?: Evaluator): Complex => {
      evaluator?.evaluate(y);
      return evaluator ? entryOf(evaluator.values, 0) : { re: NaN, im: NaN };
    };
    const values = isReal
      ? Array.from(problem.values(realParts(x), parameters), (re) => ({ re, im: 0 }))
      : [...polynomials.map((_, j) => entryOf(x, j)), ...evaluators.map(measured)];
    return { values, multiplicity, residual, isReal };
  };
}

function* doubts({ roots, failed, notIsolated }: AllRoots): Generator<string> {
  if (notIsolated > 0)
    yield `The solutions include a curve or surface, on which ${counted(notIsolated, 'path')} ended. Only isolated roots are listed.`;
  if (failed > 0)
    yield `${counted(failed, 'path')} failed, so roots may be missing or multiplicities too low. Try another seed, or write the equations in factors.`;
  const vague = roots.filter(({ isVague }) => isVague).length;
  if (vague > 0)
    yield `Rounding blurs ${counted(vague, 'root')}: a simple one may have fewer than six right digits, and a multiple one may be several close roots. Write the equations in factors if you can.`;
}

function summary(count: number, { roots, infinite, notIsolated, failed }: AllRoots): string {
  const real = roots.filter(({ isReal }) => isReal).length;
  const found = roots.length === 0 ? 'No isolated root' : `${counted(roots.length, 'isolated root')}, ${real} real`;
  const others = [
    [infinite, 'ended at infinity'],
    [notIsolated, 'ended on solutions that are not isolated'],
    [failed, 'failed'],
  ].flatMap(([paths, fate]) => (paths === 0 ? [] : [`; ${paths} ${fate}`]));
  return `${found}, from ${counted(count, 'path')}${others.join('')}.`;
}
