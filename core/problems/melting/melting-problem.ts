// Steady convection in a tilted box of height 2, in a melt that lies under its own solid.
import { InputError, type Place } from '../../errors';
import { builtInFlows, checkResolution } from '../../language/flows';
import { lazily } from '../../lazily';
import { colouredJacobian } from '../../linear/differences';
import type { Linearisation } from '../../linear/linearisation';
import { matrixLinearisation } from '../../linear/matrix-linearisation';
import { estimateFactorBytes } from '../../linear/sparse/estimate';
import type { Grid, Interval, Problem, SolutionView } from '../../solve/problem';
import { withChanges } from '../../with-changes';
import { requireMemory } from '../memory';
import { measures } from './measures';
import { HEAT, MELT_FIELDS, Mesh, PRESSURE, unknownCount } from './mesh';
import { jacobianPattern } from './pattern';
import { pictures, picturesOfChange } from './pictures';
import { BOX_HEIGHT, Enclosure, type Forces } from './scheme';
import { termSizes } from './term-sizes';
import { resample } from './transfer';

/** The indices of the parameters. */
const [rayleigh, tilt, prandtl] = [0, 1, 2];
/** The residual is quadratic in the fields, so central differences are exact, and a long step has the least rounding. */
const longStep = 1e4;
/** A solid thinner than this, 2.5% of the box, counts as gone. */
const leastThickness = 0.05;
/** So does one thinner than so many of the melt's cells beside it, since the melt has a boundary layer as thin. */
const leastCells = 1.6;
const equationNames = ['horizontal momentum', 'vertical momentum', 'volume', 'heat'];

const forcesAt = (p: Float64Array): Forces => ({
  sideways: p[rayleigh] * Math.sin(p[tilt]),
  upward: p[rayleigh] * Math.cos(p[tilt]),
  inertia: p[prandtl] > 0 ? 1 / p[prandtl] : NaN,
});

function forceSlopes(p: Float64Array, parameter: number): Forces {
  const { sideways, upward, inertia } = forcesAt(p);
  if (parameter === rayleigh) return { sideways: Math.sin(p[tilt]), upward: Math.cos(p[tilt]), inertia: 0 };
  if (parameter === tilt) return { sideways: upward, upward: -sideways, inertia: 0 };
  return { sideways: 0, upward: 0, inertia: parameter === prandtl ? -inertia * inertia : 0 };
}

export function refuseSenselessPrandtl(p: Float64Array, varied?: Interval): void {
  const least = Math.min(p[prandtl], varied?.parameter === prandtl ? varied.low : Infinity);
  if (least > 0) return;
  throw new InputError(
    `Pr = ${least} has no meaning: the Prandtl number is a ratio of two diffusivities. Keep it above 0, as in Pr = 1.`,
  );
}

/** The paper's meshes have 13, 18 and 23 rows in the solid for 23, 33 and 43 in the melt. */
const usualSolidRows = (side: number): number => Math.round((side + 3) / 2);

/** The peak memory of a run, which holds about three factorisations. */
function meltingBytes(side: number, solidRows: number): number {
  const size = unknownCount(side, solidRows);
  return 1e8 + 3 * estimateFactorBytes(size, 2, 2, MELT_FIELDS) + 8000 * size;
}

/** The unknowns are those of `Mesh`. Nothing is allocated before it is used. */
export class MeltingProblem implements Problem {
  readonly size: number;
  /** Growth rates would need the latent heat, which is no parameter of the steady problem. */
  readonly dynamics = 'none';
  readonly valueNames = builtInFlows.melting.measures;
  /** Without buoyancy the melt is at rest. */
  readonly easy = { parameter: rayleigh, value: 0 };
  readonly symmetricAt = { parameter: tilt, value: 0 };
  readonly grid: Grid;

  private readonly mesh: () => Mesh;
  private readonly enclosure = lazily(() => new Enclosure(this.mesh()));
  private readonly pattern = lazily(() => jacobianPattern(this.mesh()));
  private readonly volumes = lazily(() => {
    const { axis, solidAxis } = this.mesh();
    return this.mesh().tabulate((part, _field, i, j) => {
      const { faces } = part === 'solid' ? solidAxis : axis;
      return (axis.faces[i] - axis.faces[i - 1]) * (part === 'front' ? 1 : faces[j] - faces[j - 1]);
    });
  });

  /** The numbers of the `grid` line count the boundary values too; `place` is where the model asks for them. */
  constructor(
    [side, givenRows]: readonly [side: number, solidRows?: number],
    readonly parameterNames: readonly string[],
    place?: Place,
  ) {
    checkResolution(builtInFlows.melting, side, place);
    const rowsAt = (resolution: number): number =>
      givenRows === undefined
        ? usualSolidRows(resolution)
        : 2 + Math.max(1, Math.round(((givenRows - 2) * (resolution - 2)) / (side - 2)));
    requireMemory(side, (resolution) => meltingBytes(resolution, rowsAt(resolution)), place);
    this.size = unknownCount(side, rowsAt(side));
    this.mesh = lazily(() => new Mesh(side, rowsAt(side)));
    this.grid = {
      resolution: side,
      spacing: 1 / (side - 2),
      at: (resolution) => {
        const problem = new MeltingProblem([resolution, givenRows && rowsAt(resolution)], parameterNames);
        return { problem, transfer: (u) => resample(this.enclosure().load(u), problem.mesh()) };
      },
    };
  }

  get weights(): Float64Array {
    return this.volumes();
  }

  residual(u: Float64Array, p: Float64Array, out: Float64Array): void {
    const enclosure = this.enclosure().load(u);
    if (enclosure.isInside) enclosure.residual(forcesAt(p), out);
    else out.fill(NaN, 0, this.size);
  }

  /** The residual is affine in the forces, so any difference is exact. A large one drowns the other terms' rounding. */
  parameterDerivative(u: Float64Array, p: Float64Array, parameter: number, out: Float64Array): void {
    const enclosure = this.enclosure().load(u);
    const { sideways, upward, inertia } = forceSlopes(p, parameter);
    const step = 2 ** 30;
    const unforced = new Float64Array(this.size);
    enclosure.residual({ sideways: 0, upward: 0, inertia: 0 }, unforced);
    enclosure.residual({ sideways: step * sideways, upward: step * upward, inertia: step * inertia }, out);
    unforced.forEach((value, i) => (out[i] = (out[i] - value) / step));
  }

  /** Central differences, since one-sided ones would break the mirror symmetry. */
  linearise(u: Float64Array, p: Float64Array): Linearisation {
    const value = new Float64Array(this.size);
    this.residual(u, p, value);
    const scales = this.scales(u, p).map((size, i) => (i < this.mesh().frontStart ? longStep * size : size));
    const residual = (moved: Float64Array, out: Float64Array): void => this.residual(moved, p, out);
    const jacobian = colouredJacobian(residual, this.pattern(), { u, value, scales }, 'central');
    // Many couplings go one way only. Scales that tried to even them out would show branch points that are not there.
    return withChanges(matrixLinearisation(jacobian), { balance: undefined });
  }

  termSizes(u: Float64Array, p: Float64Array, out: Float64Array): void {
    termSizes(this.enclosure().load(u), forcesAt(p), out);
  }

  /** Buoyancy sets the pressure, and its square root the speed. */
  scales(_u: Float64Array, p: Float64Array, varied?: Interval): Float64Array {
    const ends = varied?.parameter === rayleigh ? [varied.low, varied.high] : [];
    const buoyancy = Math.max(1000, ...[p[rayleigh], ...ends].map(Math.abs));
    const ofField = (field: number): number =>
      field === HEAT ? 1 : field === PRESSURE ? buoyancy / 2 : 0.3 * Math.sqrt(buoyancy);
    const { solidStart } = this.mesh();
    return new Float64Array(this.size).map((_, i) => ofField(i < solidStart ? i % MELT_FIELDS : HEAT));
  }

  guess(): Float64Array {
    return new Float64Array(this.size);
  }

  /** With no sideways force the melt starts at rest. This is one cell, which rises on the left and melts the solid there. */
  sketch(p: Float64Array): Float64Array | undefined {
    if (forcesAt(p).sideways !== 0) return undefined;
    const { axis, solidAxis } = this.mesh();
    return this.mesh().tabulate((part, field, i, j) => {
      const rising = Math.cos(Math.PI * axis.nodes[i]);
      const lift = 0.25 + 0.1 * rising;
      if (part === 'front') return lift;
      if (part === 'solid') return lift * (1 - solidAxis.nodes[j]);
      return field === HEAT ? lift * axis.nodes[j] + 0.25 * rising * Math.sin(Math.PI * axis.nodes[j]) : 0;
    });
  }

  /** Convection only adds to the flow of heat, and so melts the solid. */
  wallReached(u: Float64Array): string | undefined {
    const { front } = this.enclosure().load(u);
    const highest = Math.max(...front);
    const gap = BOX_HEIGHT - highest;
    const resolved = leastCells * this.mesh().axis.faces[1] * highest;
    if (!(gap < Math.max(leastThickness, resolved))) return undefined;
    const advice =
      resolved > leastThickness
        ? `Grid ${this.grid.resolution} cannot tell so thin a solid from none. Choose a finer grid, or a smaller Ra.`
        : 'The solid has all but melted through there, and the method needs a layer of it. Keep to a smaller Ra.';
    return `The interface has come within ${Number(gap.toPrecision(2))} of the cold wall. ${advice}`;
  }

  describeEquation(index: number): string {
    const [part, field, i, j] = this.mesh().locate(index);
    if (part === 'front') return `the balance of heat across the front in column ${i}`;
    return `the balance of ${equationNames[field]} in cell (${i}, ${j}) of the ${part}`;
  }

  values(u: Float64Array, p: Float64Array): Float64Array {
    return measures(this.enclosure().load(u), forcesAt(p));
  }

  view(u: Float64Array, p: Float64Array): SolutionView {
    const drawn = pictures(this.enclosure().load(u), forcesAt(p));
    return { kind: 'fields', pictures: drawn, features: [], names: this.valueNames, values: this.values(u, p) };
  }

  viewOfVector(v: Float64Array): SolutionView {
    const drawn = picturesOfChange(this.enclosure().load(v, true));
    return { kind: 'fields', pictures: drawn, features: [], names: [], values: new Float64Array() };
  }
}
