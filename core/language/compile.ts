import { lazily } from '../lazily';
import { denominatorsOf, kinksOf } from './breaks';
import { differentiate, sparseJacobian, termSizes } from './derivatives';
import { generate, type Kernel } from './generate';
import type { Node } from './graph';
import type { Model } from './model';
import { removeSingularities } from './singularities/remove';
import type { System } from './system';

/** Gives a system its functions, each derived and generated when it is first called. */
export function compile(system: System): Model {
  const { description, graph, initials, measures } = system;
  const residuals = lazily(() => removeSingularities(graph, system.residuals));
  const kernel = (roots: () => readonly Node[]): (() => Kernel) => lazily(() => generate(graph, roots()));
  const along = (direction: 'a' | 'b' | 'c', roots: readonly Node[]): Node[] =>
    differentiate(graph, roots, ({ kind, value }) => (kind === 'u' ? graph.input(direction, value) : undefined));
  const byParameter = (roots: () => readonly Node[]): (() => Kernel)[] =>
    description.parameters.map((_, index) =>
      kernel(() =>
        differentiate(graph, roots(), (input) => (input === graph.input('p', index) ? graph.one : undefined)),
      ),
    );

  const collected = (find: () => readonly Node[]): Model['kinks'] => {
    const roots = lazily(find);
    const evaluate = kernel(roots);
    return (u, p) => {
      const out = new Float64Array(roots().length);
      if (out.length > 0) evaluate()(out, u, p);
      return out;
    };
  };

  const sparse = lazily(() => sparseJacobian(graph, residuals()));
  const bilinear = lazily(() => along('b', along('a', residuals())));
  const initial = kernel(() => initials);
  const initialDerivatives = byParameter(() => initials);
  const residual = kernel(residuals);
  const jacobian = kernel(() => sparse().entries);
  const parameterDerivatives = byParameter(residuals);
  const second = kernel(bilinear);
  const third = kernel(() => along('c', bilinear()));
  const sizes = kernel(() => termSizes(graph, residuals()));
  const measure = kernel(() => removeSingularities(graph, measures));

  return {
    kind: 'ode',
    ...description,
    get jacobianPattern() {
      return sparse().pattern;
    },
    initial: (p, out) => initial()(out, undefined, p),
    initialDerivative: (p, parameter, out) => initialDerivatives[parameter]()(out, undefined, p),
    residual: (u, p, out) => residual()(out, u, p),
    jacobian: (u, p, out) => jacobian()(out, u, p),
    parameterDerivative: (u, p, parameter, out) => parameterDerivatives[parameter]()(out, u, p),
    secondDerivative: (u, p, a, b, out) => second()(out, u, p, a, b),
    thirdDerivative: (u, p, a, b, c, out) => third()(out, u, p, a, b, c),
    termSizes: (u, p, out) => sizes()(out, u, p),
    measure: (u, p, out) => measure()(out, u, p),
    denominators: collected(() => denominatorsOf(graph, residuals())),
    kinks: collected(() => kinksOf(graph, system.residuals)),
  };
}
