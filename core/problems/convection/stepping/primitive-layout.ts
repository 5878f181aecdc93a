// A state in the primitive variables u, w, Θ and η, and the ways between it and one with a streamfunction.
import { addScaled, dot } from '../../../linear/vector';
import { remembered } from '../galerkin';
import { meanSquare, modeOf } from '../harmonics';
import type { Field, Layout } from '../layout';
import { factoriseHelmholtz, parityOf, type Series, SeriesSpace, sum } from './series';

export const variables = ['u', 'w', 'theta', 'eta'] as const;
export type Variable = (typeof variables)[number];
export type Each<Value> = Readonly<Record<Variable, Value>>;
export type Primitive = Each<Series>;

export const forEachVariable = <Value>(make: (variable: Variable) => Value): Each<Value> => ({
  u: make('u'),
  w: make('w'),
  theta: make('theta'),
  eta: make('eta'),
});

const ODD = { parity: 1 };

/** Each variable has the modes of its counterpart, and all have as many polynomials as the concentration. */
export class PrimitiveLayout {
  readonly size: number;
  readonly space: SeriesSpace;
  readonly modes: Each<number>;
  private readonly spans: Each<readonly [start: number, end: number]>;

  constructor(private readonly counterpart: Layout) {
    const { psi, theta, eta } = counterpart.resolution;
    this.space = new SeriesSpace(eta.polynomials);
    this.modes = { u: psi.modes, w: psi.modes, theta: theta.modes, eta: eta.modes };
    let end = 0;
    this.spans = forEachVariable((name) => [end, (end += (2 * this.modes[name] + 1) * this.space.width)]);
    this.size = end;
  }

  /** They share the state's memory. */
  unpack(state: Float64Array): Primitive {
    return forEachVariable((name) => ({ data: state.subarray(...this.spans[name]), parity: name === 'u' ? 0 : 1 }));
  }

  pack(fields: Primitive): Float64Array {
    const state = new Float64Array(this.size);
    for (const name of variables) state.set(fields[name].data, this.spans[name][0]);
    return state;
  }

  /** A vector with this entry for the j-th polynomial of each row. */
  tabulate(entry: (name: Variable, harmonic: number, j: number) => number): Float64Array {
    const { width } = this.space;
    const vector = new Float64Array(this.size);
    for (const name of variables) {
      const [start, end] = this.spans[name];
      for (let i = 0; i < end - start; i++) vector[start + i] = entry(name, Math.floor(i / width), i % width);
    }
    return vector;
  }

  /** A state of another layout, cut or filled up with zeros. */
  adopted(state: Float64Array, from: PrimitiveLayout): Float64Array {
    const [fields, { width }] = [from.unpack(state), from.space];
    return this.tabulate((name, harmonic, j) => (j < width ? (fields[name].data[harmonic * width + j] ?? 0) : 0));
  }

  /** The root mean square over the layer. */
  magnitude({ data }: Series): number {
    return Math.sqrt(
      data.reduce((total, entry, i) => total + entry ** 2 * meanSquare(Math.floor(i / this.space.width)), 0),
    );
  }

  /** The velocity is (−ψ_z, ψ_x). */
  fromStreamfunction(state: Float64Array, k: number): Float64Array {
    const { space } = this;
    const seriesOf = (field: Field): Series => {
      const harmonics = this.counterpart.series(state, field);
      const data = new Float64Array(harmonics.length * space.width);
      harmonics.forEach((each, harmonic) =>
        data.set(space.rowOf(each, parityOf(ODD, modeOf(harmonic))), harmonic * space.width),
      );
      return { data, ...ODD };
    };
    const psi = seriesOf('psi');
    return this.pack({
      u: sum([-1, space.dz(psi)]),
      w: space.dx(psi, k),
      theta: seriesOf('theta'),
      eta: seriesOf('eta'),
    });
  }

  /** The nearest state, in the mean square, whose velocity has neither divergence nor slip. */
  toStreamfunction(state: Float64Array, k: number): Float64Array {
    const { space, counterpart } = this;
    const { u, w, theta, eta } = this.unpack(state);
    const targets = { theta, eta, psi: sum([-1, space.dzTransposed(u)]) };
    addScaled(targets.psi.data, -1, space.dx(w, k).data);
    const fitted = new Float64Array(counterpart.size);
    for (const field of ['psi', 'theta', 'eta'] as const) {
      const fitting = remembered((mode: number) => {
        const basis = space.basisOf(counterpart.runs[field][2 * mode].profiles, parityOf(ODD, mode));
        return {
          basis,
          factors: field === 'psi' ? factoriseHelmholtz(basis, (mode * k) ** 2) : factoriseHelmholtz(basis, 1, 0),
        };
      });
      for (const { harmonic, start } of counterpart.runs[field]) {
        const { basis, factors } = fitting(modeOf(harmonic));
        const shares = Float64Array.from(basis.values, (test) => dot(test, space.row(targets[field], harmonic)));
        factors.solve(shares);
        fitted.set(shares, start);
      }
    }
    return fitted;
  }
}
