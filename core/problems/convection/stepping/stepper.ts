// One semi-implicit Euler step of the convection equations in primitive variables, in a frame that moves along x:
// Mercader, Batiste and Alonso, "Continuation of travelling-wave solutions of the Navier-Stokes equations" (2006),
// sections 4.2 and 4.3. Diffusion is implicit. Departure: the Helmholtz problems are solved by Galerkin's method.
import type { Splitting } from '../../../solve/newton-krylov/time-step';
import type { Fluid } from '../equations';
import { meanSquare, modeOf } from '../harmonics';
import { type Each, forEachVariable, type Primitive, type PrimitiveLayout } from './primitive-layout';
import { parityOf, type RowMatrix, type Series, sum } from './series';
import { Transform } from './transform';

/** What advection needs of a state, on the grid. */
interface Sampled {
  readonly u: Float64Array;
  readonly w: Float64Array;
  readonly gradients: Each<readonly [x: Float64Array, z: Float64Array]>;
}

/** Each inverts a Helmholtz operator, mode by mode. */
type Solves = Record<'theta' | 'eta' | 'pressure' | 'u' | 'w' | 'projection', (right: Series) => Series>;

/** A difference by σ, τ or Γ needs three sets of solves at a time. */
const KEPT_SOLVES = 8;

export class ConvectionStepper {
  private readonly transform: Transform;
  private readonly solves = new Map<string, Solves>();

  constructor(
    private readonly layout: PrimitiveLayout,
    private readonly splitting: Splitting,
    /** Δt. */
    private readonly duration: number,
  ) {
    this.transform = new Transform(layout.space, layout.modes.eta, layout.modes.u);
  }

  /** The state one step later. */
  step(state: Float64Array, fluid: Fluid): Float64Array {
    const fields = this.layout.unpack(state);
    const sampled = this.sample(fields, fluid);
    return this.advance(fields, [[sampled, sampled]], fluid);
  }

  /** The derivative of `step` at a state, which is the same step for a small disturbance. */
  linearised(state: Float64Array, fluid: Fluid): (change: Float64Array) => Float64Array {
    const base = this.sample(this.layout.unpack(state), fluid);
    return (change) => {
      const fields = this.layout.unpack(change);
      const sampled = this.sample(fields, fluid);
      return this.advance(
        fields,
        [
          [base, sampled],
          [sampled, base],
        ],
        fluid,
      );
    };
  }

  /** KIO keeps the walls and leaves a divergence; IPS keeps the divergence and leaves a slip. Both are r.m.s. */
  defects(state: Float64Array, { k }: Fluid): { divergence: number; slip: number; speed: number } {
    const { layout } = this;
    const { space } = layout;
    const { u, w } = layout.unpack(state);
    let slip = 0;
    for (let harmonic = 0; harmonic <= 2 * layout.modes.u; harmonic++) {
      const onPlate = space.legendre(space.row(u, harmonic), parityOf(u, modeOf(harmonic))).reduce((a, b) => a + b);
      slip += meanSquare(harmonic) * onPlate ** 2;
    }
    return {
      divergence: layout.magnitude(sum([1, space.dx(u, k)], [1, space.dz(w)])),
      slip: Math.sqrt(slip),
      speed: Math.hypot(layout.magnitude(u), layout.magnitude(w)),
    };
  }

  private sample(fields: Primitive, { k }: Fluid): Sampled {
    const { transform } = this;
    const { space } = this.layout;
    return {
      u: transform.values(fields.u),
      w: transform.values(fields.w),
      gradients: forEachVariable((name) => [
        transform.values(space.dx(fields[name], k)),
        transform.values(space.dz(fields[name])),
      ]),
    };
  }

  /** a(f) = u·∇f − c f_x, with the product summed over pairs of a velocity and what it carries. */
  private advection(fields: Primitive, pairs: readonly (readonly Sampled[])[], { c, k }: Fluid): Primitive {
    return forEachVariable((name) => {
      const product = new Float64Array(pairs[0][0].u.length);
      for (const [flow, carried] of pairs) addCarried(product, flow.u, flow.w, ...carried.gradients[name]);
      return sum([1, this.transform.series(product, fields[name])], [-c, this.layout.space.dx(fields[name], k)]);
    });
  }

  private advance(old: Primitive, pairs: readonly (readonly Sampled[])[], fluid: Fluid): Float64Array {
    const { R, S, sigma, tau, k } = fluid;
    const { space } = this.layout;
    const [solve, a, rate] = [this.solvesFor(fluid), this.advection(old, pairs, fluid), 1 / this.duration];
    const dx = (f: Series): Series => space.dx(f, k);
    const dz = (f: Series): Series => space.dz(f);

    const theta = solve.theta(sum([rate, old.theta], [1, old.w], [-1, a.theta]));
    const laplacian = sum([1, dx(dx(theta))], [1, dz(dz(theta))]);
    const eta = solve.eta(sum([rate / tau, old.eta], [-1 / tau, a.eta], [-1 / tau, laplacian]));
    const lift = sum([-1, a.w], [R * sigma * (1 + S), theta], [R * sigma * S, eta]);

    // Tested with gradients, −σ ∇×∇×u leaves only the wall condition of Karniadakis, Israeli and Orszag.
    const vorticity = sum([1, dx(old.w)], [-1, dz(old.u)]);
    const inertia = this.splitting === 'kio' ? rate : 0;
    const forceX = sum([-1, a.u], [-sigma, dz(vorticity)], [inertia, old.u]);
    const forceZ = sum([1, lift], [sigma, dx(vorticity)], [inertia, old.w]);
    const pressure = solve.pressure(sum([-1, dx(forceX)], [1, space.dzTransposed(forceZ)]));

    const u = solve.u(sum([rate / sigma, old.u], [-1 / sigma, a.u], [-1 / sigma, dx(pressure)]));
    const w = solve.w(sum([rate / sigma, old.w], [1 / sigma, lift], [-1 / sigma, dz(pressure)]));
    if (this.splitting === 'kio') return this.layout.pack({ u, w, theta, eta });

    // Subtracting ∇Φ keeps the vorticity, which gives w; continuity then gives u, but for its mean.
    const projectedW = solve.projection(dx(sum([1, dz(u)], [-1, dx(w)])));
    const projectedU = space.mixed(
      dz(projectedW),
      () => 0,
      (mode) => 1 / (mode * k),
    );
    projectedU.data.set(space.row(u, 0));
    return this.layout.pack({ u: projectedU, w: projectedW, theta, eta });
  }

  private solvesFor({ sigma, tau, k }: Fluid): Solves {
    const key = `${sigma} ${tau} ${k}`;
    const known = this.solves.get(key);
    if (known) return known;
    const { space } = this.layout;
    const rate = 1 / this.duration;
    const helmholtz = (vanishing: 'value' | 'slope' | 'free', shift: number, hasMean = true): Solves['u'] => {
      const inverses: RowMatrix[] = [];
      const inverse = (mode: number, parity: number): RowMatrix =>
        mode > 0 || hasMean
          ? (inverses[mode] ??= space.inverseHelmholtz(vanishing, parity, shift + (mode * k) ** 2))
          : null;
      return (right) => space.byMode((mode) => inverse(mode, parityOf(right, mode)), right);
    };
    // Continuity leaves w no mean, and the mean pressure does nothing but see to that.
    const solves = {
      theta: helmholtz('value', rate),
      eta: helmholtz('slope', rate / tau),
      pressure: helmholtz('free', 0, false),
      u: helmholtz('value', rate / sigma),
      w: helmholtz('value', rate / sigma, false),
      projection: helmholtz('value', 0, false),
    };
    if (this.solves.size >= KEPT_SOLVES) this.solves.clear();
    this.solves.set(key, solves);
    return solves;
  }
}

function addCarried(
  product: Float64Array,
  u: Float64Array,
  w: Float64Array,
  alongX: Float64Array,
  alongZ: Float64Array,
): void {
  for (let i = 0; i < product.length; i++) product[i] += u[i] * alongX[i] + w[i] * alongZ[i];
}
