// Convection as the fixed points of a time step S in primitive variables: the equations are X − S(X) = 0.
import { lazily } from '../../../lazily';
import type { Linearisation } from '../../../linear/linearisation';
import { addScaled, difference, scale } from '../../../linear/vector';
import { productsOnly } from '../../../solve/newton-krylov/products-only';
import type { Splitting, TimeStepped } from '../../../solve/newton-krylov/time-step';
import type { Grid, Problem, SolutionView } from '../../../solve/problem';
import type { Translation } from '../../../solve/translation';
import type { ConvectionProblem } from '../convection-problem';
import { lewis, period, prandtl } from '../equations';
import { remembered } from '../galerkin';
import { isSine, modeOf } from '../harmonics';
import type { Layout } from '../layout';
import { type Each, forEachVariable, PrimitiveLayout } from './primitive-layout';
import { ConvectionStepper } from './stepper';

/** The paper takes 100 to 1000 thermal times. */
const LONG_STEP = 1000;
/** The variables' sizes in rolls near the onset. */
const typical: Each<number> = { u: 5, w: 5, theta: 0.2, eta: 0.2 };
/** S is linear in each of the other parameters. */
const inHelmholtzOperators = [prandtl, lewis, period];

interface Family {
  readonly problems: Map<ConvectionProblem, SteppedProblem>;
  readonly stepping: (counterpart: Layout) => { layout: PrimitiveLayout; stepper: ConvectionStepper };
}

export function steppedConvection(home: ConvectionProblem, splitting: Splitting, step = LONG_STEP): TimeStepped {
  const family: Family = {
    problems: new Map(),
    stepping: remembered((counterpart: Layout) => {
      const layout = new PrimitiveLayout(counterpart);
      return { layout, stepper: new ConvectionStepper(layout, splitting, step) };
    }),
  };
  const problem = steppedOn(family, home);
  const holding = ({ grid }: Problem, { length }: Float64Array): SteppedProblem =>
    problem.on(grid?.resolutionOf?.(length) ?? home.grid.resolution);
  return {
    problem,
    entered: (u, p) => holding(home, u).layout.fromStreamfunction(u, home.fluid(p).k),
    stored: (state, p) => holding(problem, state).stored(state, p),
    defect(state, p) {
      const { divergence, slip, speed } = holding(problem, state).stepper.defects(state, home.fluid(p));
      return speed > 0 ? (splitting === 'kio' ? divergence : slip) / speed : 0;
    },
  };
}

function steppedOn(family: Family, counterpart: ConvectionProblem): SteppedProblem {
  const problem = family.problems.get(counterpart) ?? new SteppedProblem(family, counterpart);
  family.problems.set(counterpart, problem);
  return problem;
}

class SteppedProblem implements Problem {
  readonly size: number;
  readonly parameterNames: readonly string[];
  readonly valueNames: readonly string[];
  readonly dynamics = 'none';
  readonly grid: Grid;
  readonly weights: Float64Array;
  readonly layout: PrimitiveLayout;
  readonly stepper: ConvectionStepper;

  private readonly shifts = lazily((): Translation | undefined => {
    const { layout, counterpart } = this;
    const { translation } = counterpart;
    if (!translation) return undefined;
    const mixed = (
      state: Float64Array,
      own: (mode: number) => number,
      turned: (mode: number) => number,
    ): Float64Array => {
      const fields = layout.unpack(state);
      return layout.pack(forEachVariable((name) => layout.space.mixed(fields[name], own, turned)));
    };
    const signs = layout.tabulate((name, harmonic) => (isSine(harmonic) === (name === 'u') ? 1 : -1));
    return {
      frame: steppedOn(this.family, translation.frame as ConvectionProblem),
      slope: (state, p) =>
        mixed(
          state,
          () => 0,
          (mode) => mode * counterpart.fluid(p).k,
        ),
      ripple: (state) => mixed(state, Math.sign, () => 0),
      shifted: (state, share) =>
        mixed(
          state,
          (mode) => Math.cos(2 * Math.PI * mode * share),
          (mode) => -Math.sin(2 * Math.PI * mode * share),
        ),
      reflected: (state) => signs.map((sign, i) => sign * state[i]),
      period: (p) => translation.period(p),
      typicalSpeed: (p) => translation.typicalSpeed(p),
    };
  });

  /** The `counterpart` has the same equations and grid, with a streamfunction. */
  constructor(
    private readonly family: Family,
    private readonly counterpart: ConvectionProblem,
  ) {
    ({ layout: this.layout, stepper: this.stepper } = family.stepping(counterpart.layout));
    ({ parameterNames: this.parameterNames, valueNames: this.valueNames } = counterpart);
    this.size = this.layout.size;
    this.weights = this.layout.tabulate((_, harmonic, j) => (2 * Math.max(modeOf(harmonic), 1) * (1 + j)) ** -2);
    this.grid = {
      ...counterpart.grid,
      at: (resolution) => {
        const problem = this.on(resolution);
        return { problem, transfer: (state) => problem.layout.adopted(state, this.layout) };
      },
      resolutionOf: (length) =>
        ([...family.problems.values()].find(({ size }) => size === length && length !== this.size) ?? this).grid
          .resolution,
      assess: (state, p) => counterpart.grid.assess?.(this.stored(state, p), p) ?? { error: 0, resolved: true },
    };
  }

  get translation(): Translation | undefined {
    return this.shifts();
  }

  on(resolution: number): SteppedProblem {
    return steppedOn(this.family, this.counterpart.grid.at(resolution).problem as ConvectionProblem);
  }

  stored(state: Float64Array, p: Float64Array): Float64Array {
    return this.layout.toStreamfunction(state, this.counterpart.fluid(p).k);
  }

  residual(state: Float64Array, p: Float64Array, out: Float64Array): void {
    out.set(addScaled(scale(this.stepper.step(state, this.counterpart.fluid(p)), -1), 1, state));
  }

  parameterDerivative(state: Float64Array, p: Float64Array, parameter: number, out: Float64Array): void {
    const size = Math.abs(p[parameter]);
    const change = inHelmholtzOperators.includes(parameter) ? 1e-5 * size : Math.max(size, 1);
    const [before, after] = [-change, change].map((offset) =>
      this.stepper.step(state, this.counterpart.fluid(p.map((own, i) => (i === parameter ? own + offset : own)))),
    );
    out.set(scale(difference(before, after), 0.5 / change));
  }

  linearise(state: Float64Array, p: Float64Array): Linearisation {
    const step = this.stepper.linearised(state, this.counterpart.fluid(p));
    return productsOnly(this.size, (change, out) => out.set(addScaled(scale(step(change), -1), 1, change)));
  }

  /** Transforms spread rounding over all the coefficients of a variable, and diffusion then damps the high ones. */
  termSizes(state: Float64Array, p: Float64Array, out: Float64Array): void {
    const { R, S, sigma, tau, k, c } = this.counterpart.fluid(p);
    const { layout } = this;
    const fields = layout.unpack(state);
    const size = forEachVariable((name) => fields[name].data.reduce((total, entry) => total + Math.abs(entry), 0));
    const speed = size.u + size.w;
    const carried = (speed + Math.abs(c)) * (k + Math.PI);
    const momentum = (carried * speed) / sigma + Math.abs(R) * (Math.abs(1 + S) * size.theta + Math.abs(S) * size.eta);
    const heat = size.w + carried * size.theta;
    const forcing = { u: momentum, w: momentum, theta: heat, eta: (carried * size.eta + heat) / tau };
    out.set(
      layout.tabulate(
        (name, harmonic, j) => size[name] + forcing[name] / ((modeOf(harmonic) * k) ** 2 + (Math.PI * (1 + j)) ** 2),
      ),
    );
  }

  scales(): Float64Array {
    return this.layout.tabulate((name) => typical[name]);
  }

  /** The state of rest. */
  guess(): Float64Array {
    return new Float64Array(this.size);
  }

  describeEquation(): string {
    return 'the time step of the convection equations';
  }

  values(state: Float64Array, p: Float64Array): Float64Array {
    return this.counterpart.values(this.stored(state, p), p);
  }

  view(state: Float64Array, p: Float64Array): SolutionView {
    return this.counterpart.view(this.stored(state, p), p);
  }
}
