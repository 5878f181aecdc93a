import { lazily } from '../lazily';
import { denominatorsOf, kinksOf } from './breaks';
import { differentiate, sparseJacobian, termSizes } from './derivatives';
import type { Pointwise } from './field/field-model';
import { generate, type Kernel } from './generate';
import type { Graph, Node } from './graph';
import type { Model } from './model';
import { measurePolynomials, steadyPolynomials } from './polynomials';
import { removeSingularities } from './singularities/remove';
import type { System } from './system';
import { timingFormulas } from './timing';
import { inputsOf } from './walk';

/** Gives formulas their functions, each derived and generated when it is first called. */
export function compileFormulas(graph: Graph, formulas: readonly Node[]): Pointwise {
  const residuals = lazily(() => removeSingularities(graph, formulas));
  const kernel = (roots: () => readonly Node[]): (() => Kernel) => lazily(() => generate(graph, roots()));
  const along = (direction: 'a' | 'b' | 'c', roots: readonly Node[]): Node[] =>
    differentiate(graph, roots, ({ kind, value }) => (kind === 'u' ? graph.input(direction, value) : undefined));
  const parameterDerivatives: Kernel[] = [];
  const byParameter = (index: number): Kernel => {
    const seed = (input: Node): Node | undefined => (input === graph.input('p', index) ? graph.one : undefined);
    return generate(graph, differentiate(graph, residuals(), seed));
  };

  const collected = (find: () => readonly Node[]): Model['kinks'] => {
    const roots = lazily(find);
    const evaluate = kernel(roots);
    return (u, p) => {
      const out = new Float64Array(roots().length);
      if (out.length > 0) evaluate()(out, u, p);
      return out;
    };
  };

  const reads = lazily(() => inputsOf('u', formulas));
  const sparse = lazily(() => sparseJacobian(graph, residuals()));
  const bilinear = lazily(() => along('b', along('a', residuals())));
  const residual = kernel(residuals);
  const jacobian = kernel(() => sparse().entries);
  const second = kernel(bilinear);
  const third = kernel(() => along('c', bilinear()));
  const sizes = kernel(() => termSizes(graph, residuals()));

  return {
    size: formulas.length,
    get reads() {
      return reads();
    },
    get jacobianPattern() {
      return sparse().pattern;
    },
    residual: (u, p, out) => residual()(out, u, p),
    jacobian: (u, p, out) => jacobian()(out, u, p),
    parameterDerivative: (u, p, parameter, out) =>
      (parameterDerivatives[parameter] ??= byParameter(parameter))(out, u, p),
    secondDerivative: (u, p, a, b, out) => second()(out, u, p, a, b),
    thirdDerivative: (u, p, a, b, c, out) => third()(out, u, p, a, b, c),
    termSizes: (u, p, out) => sizes()(out, u, p),
    denominators: collected(() => denominatorsOf(graph, residuals())),
    kinks: collected(() => kinksOf(graph, formulas)),
  };
}

export function compile(system: System): Model {
  const { description, graph, residuals, initials, measures } = system;
  const [guess, recorded] = [initials, measures].map((formulas) => compileFormulas(graph, formulas));
  const none = new Float64Array(0);
  // Assigned, not spread, so that the Jacobian's pattern waits until it is asked for.
  return Object.assign(compileFormulas(graph, residuals), description, {
    kind: 'ode',
    initial: (p, out) => guess.residual(none, p, out),
    initialDerivative: (p, parameter, out) => guess.parameterDerivative(none, p, parameter, out),
    measure: recorded.residual,
    steadyPolynomials: (p) => steadyPolynomials(system, p),
    measurePolynomials: (p) => measurePolynomials(system, p),
    timing: lazily(() => {
      const formulas = timingFormulas(system, description.parameters.length - 1);
      const [periods, jumps, corners] = [formulas.periods, formulas.jumps, formulas.corners].map((each) =>
        compileFormulas(graph, each),
      );
      return { periods, jumps, corners, isStated: system.period !== undefined };
    }),
  } satisfies Partial<Model>);
}
