// The steady states of a model without a domain: of a flow, a map, or algebraic equations, alone or beside a flow.
import type { Model } from '../../language/model';
import type { Linearisation } from '../../linear/linearisation';
import { matrixLinearisation } from '../../linear/matrix-linearisation';
import type { Polynomial } from '../../polynomial';
import type { Interval, Problem, SolutionView } from '../../solve/problem';
import { findPeriods } from './periods';
import { naturalScales } from './scales';
import { type Incidence, incidence } from './structure';

export class OdeProblem implements Problem {
  readonly size: number;
  readonly parameterNames: readonly string[];
  readonly dynamics: Problem['dynamics'];
  readonly valueNames: readonly string[];
  readonly weights: Float64Array;
  readonly residual: Problem['residual'];
  readonly parameterDerivative: Problem['parameterDerivative'];
  readonly secondDerivative: Model['secondDerivative'];
  readonly thirdDerivative: Model['thirdDerivative'];
  readonly termSizes: Problem['termSizes'];
  readonly denominators: Model['denominators'];
  readonly kinks: Model['kinks'];

  private readonly structure: Incidence;
  private readonly mass: Float64Array | undefined;
  private knownPeriods: ReadonlyMap<number, number> | undefined;

  /** `model` must vanish at steady states (see `steadyModel`). Angles are sought at the parameters `typical`. */
  constructor(
    readonly model: Model,
    private readonly typical: Float64Array,
  ) {
    this.size = model.unknowns.length;
    this.parameterNames = model.parameters.map(({ name }) => name);
    this.dynamics = model.dynamics;
    this.valueNames = [...model.unknowns, ...model.measures];
    this.weights = new Float64Array(this.size).fill(1);
    this.residual = model.residual.bind(model);
    this.parameterDerivative = model.parameterDerivative.bind(model);
    this.secondDerivative = model.secondDerivative.bind(model);
    this.thirdDerivative = model.thirdDerivative.bind(model);
    this.termSizes = model.termSizes.bind(model);
    this.denominators = model.denominators.bind(model);
    this.kinks = model.kinks.bind(model);
    this.structure = incidence(model.jacobianPattern);
    const hasConstraints = model.dynamics !== 'none' && model.equations.some(({ evolves }) => !evolves);
    this.mass = hasConstraints ? Float64Array.from(model.equations, ({ evolves }) => Number(evolves)) : undefined;
  }

  get periods(): ReadonlyMap<number, number> {
    const { typical } = this;
    return (this.knownPeriods ??= findPeriods(
      this,
      this.structure,
      this.scales(this.guess(typical), typical),
      typical,
    ));
  }

  linearise(u: Float64Array, p: Float64Array): Linearisation {
    const { rowStart, columns } = this.model.jacobianPattern;
    const values = new Float64Array(columns.length);
    this.model.jacobian(u, p, values);
    return matrixLinearisation({ size: this.size, rowStart, columns, values }, this.mass);
  }

  scales(u: Float64Array, p: Float64Array, varied?: Interval): Float64Array {
    return naturalScales(this.model, this.structure, u, p, varied);
  }

  guess(p: Float64Array): Float64Array {
    const u = new Float64Array(this.size);
    this.model.initial(p, u);
    return u;
  }

  polynomials(p: Float64Array): Polynomial[] {
    return this.model.steadyPolynomials(p);
  }

  describeEquation(index: number): string {
    return this.model.equations[index].label;
  }

  values(u: Float64Array, p: Float64Array): Float64Array {
    const values = new Float64Array(this.valueNames.length);
    for (let j = 0; j < this.size; j++) values[j] = u[j];
    if (values.length > this.size) this.model.measure(u, p, values.subarray(this.size));
    return values;
  }

  view(u: Float64Array, p: Float64Array): SolutionView {
    return { kind: 'state', names: this.valueNames, values: this.values(u, p) };
  }
}
