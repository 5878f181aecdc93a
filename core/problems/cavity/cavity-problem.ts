// Steady flow in the unit square under a lid that slides at unit speed.
import type { Place } from '../../errors';
import { builtInFlows, checkResolution } from '../../language/flows';
import type { Pattern } from '../../language/model';
import type { Linearisation } from '../../linear/linearisation';
import { matrixLinearisation } from '../../linear/matrix-linearisation';
import { estimateFactorBytes } from '../../linear/sparse/estimate';
import type { ImplicitSolve } from '../../solve/newton-krylov/time-step';
import type { Grid, Problem, SolutionView } from '../../solve/problem';
import { lazily } from '../../lazily';
import { requireMemory } from '../memory';
import { diamondPattern, jacobianMatrix, laplacianMatrix } from './matrices';
import { pictures, primaryNode, vortices } from './pictures';
import { Flow, transport, transportSizes } from './scheme';
import { resample } from './transfer';

/** The index of Re among the parameters. */
const reynolds = 0;
/** The primary vortex has about this strength at every Reynolds number. */
const typicalPsi = 0.1;

/** The peak memory of a run. It holds about three factorisations of the 13-point stencil, beside matrices and vectors. */
function cavityBytes(side: number): number {
  const nodes = side * side;
  return 1e8 + 3 * estimateFactorBytes(nodes, 2, 2) + 2000 * nodes;
}

/** The unknowns are ψ on the interior nodes, with x running fastest. Nothing is allocated before it is used. */
export class CavityProblem implements Problem {
  readonly size: number;
  readonly dynamics = 'flow';
  readonly asymmetric = true;
  readonly valueNames = builtInFlows.cavity.measures;
  /** Stokes flow is linear. */
  readonly easy = { parameter: reynolds, value: 0 };
  readonly grid: Grid;

  private readonly flow = lazily(() => new Flow(this.side));
  private readonly otherFlow = lazily(() => new Flow(this.side));
  private readonly jacobianPattern = lazily((): Pattern => diamondPattern(this.side - 2, 2));
  private readonly massPattern = lazily((): Pattern => diamondPattern(this.side - 2, 1));
  private readonly areas = lazily(() => new Float64Array(this.size).fill((this.side - 1) ** -2));

  /** `side` counts the nodes along a side, with both walls; `place` is where the model asks for it. */
  constructor(
    private readonly side: number,
    readonly parameterNames: readonly string[],
    place?: Place,
  ) {
    checkResolution(builtInFlows.cavity, side, place);
    requireMemory(side, cavityBytes, place);
    this.size = (side - 2) ** 2;
    this.grid = {
      resolution: side,
      spacing: 1 / (side - 1),
      at: (resolution) => ({
        problem: new CavityProblem(resolution, parameterNames),
        transfer: (u) => resample(this.flowOf(u), resolution),
      }),
    };
  }

  get weights(): Float64Array {
    return this.areas();
  }

  residual(u: Float64Array, p: Float64Array, out: Float64Array): void {
    const flow = this.flowOf(u);
    transport(flow, flow, 1, p[reynolds], out);
  }

  parameterDerivative(u: Float64Array, _p: Float64Array, parameter: number, out: Float64Array): void {
    const flow = this.flowOf(u);
    transport(flow, flow, 0, Number(parameter === reynolds), out);
  }

  /** The unsteady equation is Re ∂ₜΔψ = F. Below Re = 1 time is viscous, so that Stokes flow has growth rates too. */
  linearise(u: Float64Array, p: Float64Array): Linearisation {
    return matrixLinearisation(
      jacobianMatrix(this.flowOf(u), p[reynolds], this.jacobianPattern()),
      laplacianMatrix(this.side, this.massPattern(), Math.max(Math.abs(p[reynolds]), 1)),
    );
  }

  /** L is the operator of Stokes flow, and Δt is in viscous times. */
  implicitSolve(p: Float64Array, step = 1000): ImplicitSolve {
    const stokes = this.linearise(this.guess(), new Float64Array(p.length));
    return stokes.factoriseRealShifted?.(this.scales(), 1 / step) ?? stokes.factorise(this.scales());
  }

  secondDerivative(_u: Float64Array, p: Float64Array, a: Float64Array, b: Float64Array, out: Float64Array): void {
    const [first, second] = [this.flow().load(a, 0), this.otherFlow().load(b, 0)];
    transport(first, second, 0, p[reynolds], out);
    transport(second, first, 0, p[reynolds], out, true);
  }

  /** F is quadratic. */
  readonly thirdDerivative: Problem['thirdDerivative'] = (_u, _p, _a, _b, _c, out) => out.fill(0, 0, this.size);

  termSizes(u: Float64Array, p: Float64Array, out: Float64Array): void {
    transportSizes(this.flowOf(u), this.otherFlow().loadSizes(u), p[reynolds], out);
  }

  scales(): Float64Array {
    return new Float64Array(this.size).fill(typicalPsi);
  }

  guess(): Float64Array {
    return new Float64Array(this.size);
  }

  describeEquation(index: number): string {
    const n = this.side - 2;
    return `the vorticity equation at node (${(index % n) + 1}, ${Math.floor(index / n) + 1})`;
  }

  values(u: Float64Array): Float64Array {
    const flow = this.flowOf(u);
    const at = primaryNode(flow);
    return Float64Array.of(flow.psi[at], -flow.laplacian[at]);
  }

  view(u: Float64Array): SolutionView {
    const [values, flow] = [this.values(u), this.flowOf(u)];
    const features = vortices(flow);
    return { kind: 'fields', pictures: pictures(flow, features), features, names: this.valueNames, values };
  }

  /** Valid until the next call. */
  private flowOf(u: Float64Array): Flow {
    return this.flow().load(u, 1);
  }
}
