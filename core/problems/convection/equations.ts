// Convection of a binary fluid in weak form, M u' = F, after Mercader, Batiste and Alonso, "Continuation of
// travelling-wave solutions of the Navier-Stokes equations" (2006). With {a, b} = a_x b_z − a_z b_x and ζ = ∇²ψ:
//   ζ_t + {ψ, ζ} = σ ∇²ζ + R σ ((1 + S) Θ + S η)_x
//   Θ_t + {ψ, Θ} = ∇²Θ + ψ_x
//   η_t + {ψ, η} = τ ∇²η − ∇²Θ
import type { Field } from './layout';

/** The indices of the parameters. */
export const [rayleigh, separation, prandtl, lewis, period] = [0, 1, 2, 3, 4];

export interface Fluid {
  readonly R: number;
  readonly S: number;
  readonly sigma: number;
  readonly tau: number;
  /** 2π/Γ. */
  readonly k: number;
  /** The speed of the frame. */
  readonly c: number;
}

export function fluidOf(p: Float64Array, c = 0): Fluid {
  return { R: p[rayleigh], S: p[separation], sigma: p[prandtl], tau: p[lewis], k: (2 * Math.PI) / p[period], c };
}

/** A field with the orders of its derivatives. */
export interface Factor {
  readonly field: Field;
  readonly x: number;
  readonly z: number;
}

/** The mean over the layer of a product, whose first factor is the test function. */
export interface Term {
  readonly factors: readonly Factor[];
  /** It is linear in each of R, S, σ, τ and c, and leaves out the powers of k. */
  coefficient(fluid: Fluid): number;
}

function term(product: string, coefficient: number | Term['coefficient']): Term {
  const factors = product.split(' ').map((word): Factor => {
    const [field, axes = ''] = word.split('_');
    return { field: field as Field, x: axes.split('x').length - 1, z: axes.split('z').length - 1 };
  });
  return { factors, coefficient: typeof coefficient === 'number' ? () => coefficient : coefficient };
}

/** The power of k in a term. */
export const orderInX = ({ factors }: Term): number => factors.reduce((sum, { x }) => sum + x, 0);

/** What each term is multiplied by. */
export type Weighting = (term: Term) => number;

export const weightingOf =
  (fluid: Fluid): Weighting =>
  (next) =>
    next.coefficient(fluid) * fluid.k ** orderInX(next);

export const kineticTerms = [term('psi_x psi_x', 1), term('psi_z psi_z', 1)];
export const massTerms = [...kineticTerms, term('theta theta', 1), term('eta eta', 1)];

/** c M u_x. */
const frameTerms = massTerms.map(({ factors: [test, trial] }): Term => ({
  factors: [test, { ...trial, x: trial.x + 1 }],
  coefficient: ({ c }) => c,
}));

export const linearTerms = [
  ...['psi_xx psi_xx', 'psi_xx psi_zz', 'psi_zz psi_xx', 'psi_zz psi_zz'].map((product) =>
    term(product, ({ sigma }) => -sigma),
  ),
  term('psi_x theta', ({ R, S, sigma }) => R * sigma * (1 + S)),
  term('psi_x eta', ({ R, S, sigma }) => R * sigma * S),
  term('theta psi_x', 1),
  term('theta_x theta_x', -1),
  term('theta_z theta_z', -1),
  term('eta_x eta_x', ({ tau }) => -tau),
  term('eta_z eta_z', ({ tau }) => -tau),
  term('eta theta_xx', -1),
  term('eta theta_zz', -1),
  ...frameTerms,
];

/** By parts, −φ {ψ, f} becomes f {ψ, φ}. That holds no ψ without a derivative, and so serves the mean flow too. */
const advected = (test: Field, carried: string, sign: number): Term[] => [
  term(`${test}_z psi_x ${carried}`, sign),
  term(`${test}_x psi_z ${carried}`, -sign),
];

export const advectionTerms = [
  ...advected('psi', 'psi_xx', -1),
  ...advected('psi', 'psi_zz', -1),
  ...advected('theta', 'theta', 1),
  ...advected('eta', 'eta', 1),
];
