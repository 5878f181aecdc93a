// Li, Ye and Li, "An Adaptive Orthogonal Basis Method for Computing Multiple Solutions of Differential Equations with
// Polynomial Nonlinearities". Seeds are the real roots of the residual along each basis function, and every new
// solution adds a function to the basis.
// Departure: their augmented system F(Φa + αφ) / α = 0, Φᵀφ = 0, ‖φ‖ = 1 is solved with its constraints eliminated.
// That leaves F(u) / α(u), with α the distance from u to the span of Φ, and keeps the structure of the Jacobian.
import { seededRandom } from '../linear/random';
import { addScaled, allFinite, scale } from '../linear/vector';
import type { Catalogue, Solution } from './catalogue';

import { correction, factoriseAt, newton } from './newton';
import { realRoots } from './polynomial';
import { type Budget, droppedCost, mostFamilies, type SearchStep } from './search';
import { OrthogonalBasis } from './span';
import { smoothShape, Starts } from './starts';

/** It ends after `tries` fruitless seeds in a row. */
export function* searchByBasis(catalogue: Catalogue, degree: number, { tries, seed }: Budget): Generator<SearchStep> {
  const { equations, centre, deflation, originals } = catalogue;
  const { problem } = equations;
  const random = seededRandom(seed);
  const basis = new OrthogonalBasis(problem, centre.sizes);
  const linearPart = factoriseAt(equations, centre.u, centre.sizes);
  if (problem.grid) deflation.reach = 0.1;
  const limit = mostFamilies(problem);
  let fruitless = 0;

  function admit({ u, converged }: { u: Float64Array; converged: boolean }): Solution[] {
    return converged ? catalogue.admit(u) : [];
  }

  /** The points of the line through u along φ at which the residual is orthogonal to φ. */
  function seeds(u: Float64Array, phi: Float64Array): Float64Array[] {
    const base = addScaled(u.slice(), -basis.dot(u, phi), phi);
    const at = (t: number): Float64Array => addScaled(base.slice(), t, phi);
    const reach = Math.max(1, basis.length(u));
    return realRoots((t) => basis.dot(equations.residual(at(t)), phi), degree, reach).map(at);
  }

  /** A seed moved out of the span the way its residual points, and a little at random, which breaks its symmetry. */
  function lifted(seed: Float64Array): Float64Array {
    const z = basis.remainder(correction(equations, linearPart, seed));
    const length = basis.length(z);
    const size = 0.3 * Math.max(basis.length(seed), 0.1);
    const start = addScaled(seed.slice(), 0.2 * size, unit(smoothShape(equations, centre, random)));
    return allFinite(z) && length > 0 ? addScaled(start, Math.min(length, size) / length, z) : start;
  }

  const unit = (u: Float64Array): Float64Array => scale(u, 1 / basis.length(u));

  function* tryEach(starts: readonly Float64Array[]): Generator<SearchStep> {
    for (const start of starts) {
      const { dropped } = catalogue;
      // The augmented system cannot see a solution within the span, so the seed is also tried as it is.
      const found = deflation.isBesideRoot(start) ? [] : catalogue.tryFrom(start);
      if (basis.functions.length < problem.size) found.push(...catalogue.tryFrom(lifted(start), basis));
      for (const { u } of originals) basis.extend(u);
      fruitless =
        found.length > 0 && originals.length < limit ? 0 : fruitless + (catalogue.dropped > dropped ? droppedCost : 1);
      yield { found, spent: fruitless / tries() };
    }
  }

  // 0 lies in every span.
  const zero = new Float64Array(problem.size);
  const first = [newton(equations, centre.u, centre.sizes, 30), { u: zero, converged: !equations.backwardError(zero) }];
  yield { found: [...catalogue.copiesOfKnown(), ...first.flatMap(admit)], spent: 0 };
  for (const { u } of originals) basis.extend(u);

  const starts = new Starts(catalogue, random);
  catalogue.addGuess();
  const tried = new Set<string>();
  const isOver = (): boolean => fruitless >= tries() || originals.length >= 1.5 * limit;
  while (!isOver()) {
    const lead = catalogue.leads.pop();
    if (lead || basis.functions.length === 0) {
      // The first function must come from an ordinary search.
      const found = lead ? catalogue.follow(lead) : catalogue.tryFrom(starts.next());
      for (const { u } of originals) basis.extend(u);
      if (!lead && found.length === 0) fruitless += 0.5;
      yield { found, spent: fruitless / tries() };
      continue;
    }
    const before = tried.size;
    for (const [k, { u }] of originals.entries())
      for (const [i, phi] of basis.functions.entries())
        if (!isOver() && !tried.has(`${k} ${i}`) && tried.add(`${k} ${i}`)) yield* tryEach(seeds(u, phi));
    if (tried.size > before) continue;
    // The basis has nothing more to offer, so a random function takes the place of its next.
    fruitless++;
    const phi = unit(smoothShape(equations, centre, random));
    yield* tryEach(seeds(originals[Math.floor(fruitless) % (originals.length + 1)]?.u ?? centre.u, phi));
  }
}
