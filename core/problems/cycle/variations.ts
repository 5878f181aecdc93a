// The variational equation x' = J(u(t)) x along a cycle, in scaled unknowns. Steps are by Radau collocation, which damps
// what is too fast to resolve and obeys constraints, where the cycle's own Gauss collocation would do neither.
import { Front } from '../../linear/cyclic/front';
import { matrixLinearisation } from '../../linear/matrix-linearisation';
import { legendre } from '../field/axes/polynomial';
import type { CollocationJacobian } from './jacobian';

interface Radau {
  /** 0, and then the stages. */
  readonly places: readonly number[];
  /** From the values at all places to the slope at each stage. */
  readonly toSlopes: Float64Array;
}

const schemes = new Map<number, Radau>();

/** The stages are the zeros of Pₘ − Pₘ₋₁, one after each Gauss point. */
function radau(gauss: Float64Array): Radau {
  const m = gauss.length;
  const sign = (x: number): number => Math.sign(legendre(m, x) - legendre(m - 1, x));
  const zeroAfter = (low: number, k: number): number => {
    for (let width = (gauss[k + 1] - low) / 2; width > 1e-17; width /= 2)
      if (sign(low + width) === sign(low)) low += width;
    return low;
  };
  const places = [0, ...gauss.subarray(0, -1).map(zeroAfter), 1];
  const products = places.map((x) => places.reduce((product, other) => product * (x - other || 1), 1));
  const rows = places.map((x, i) => {
    const row = places.map((other, j) => (i === j ? 0 : products[i] / products[j] / (x - other)));
    row[i] = -row.reduce((sum, entry) => sum + entry);
    return row;
  });
  return { places, toSlopes: Float64Array.from(rows.slice(1).flat()) };
}

const UNIT = Float64Array.of(1);

export class Variations {
  /** The unknowns that evolve, on which the maps act. */
  readonly free: readonly number[];
  /** A step keeps nine digits of a direction that grows or decays by no more than this exponent. */
  readonly reach: number;
  private readonly scheme: Radau;
  private readonly front: Front;
  private readonly weights: Float64Array;
  private readonly shares: Float64Array;
  private readonly here: Float64Array;
  private readonly rates: Float64Array;
  private readonly entries: Float64Array;
  private readonly units: Float64Array;
  private readonly square: Float64Array;

  constructor(
    private readonly jacobian: CollocationJacobian,
    private readonly scales: Float64Array,
  ) {
    const { collocation, nodes: m, width: n } = jacobian;
    const { rowStart, columns } = collocation.model.jacobianPattern;
    this.free = collocation.evolves.flatMap((evolves, j) => (evolves ? [j] : []));
    this.reach = m >= 6 ? 1.5 : 0.6;
    schemes.set(m, (this.scheme = schemes.get(m) ?? radau(collocation.mesh.element.points)));
    const [height, width] = [m * n, m * n + this.free.length];
    this.front = new Front(new Float64Array(height * width), new Int32Array(height), new Int32Array(width), height, 0);
    [this.weights, this.shares, this.square] = [height, m + 1, n * n].map((length) => new Float64Array(length));
    [this.here, this.rates] = [new Float64Array(n), new Float64Array(n)];
    [this.entries, this.units] = [new Float64Array(columns.length), new Float64Array(columns.length)];
    for (let i = 0; i < n; i++)
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) this.units[k] = scales[columns[k]] / scales[i];
  }

  /** Sets `here` to the orbit at a place in [0, 1] of an interval. */
  private visit(block: number, place: number): void {
    const { shares, here } = this;
    const { u, size, nodes: m, width: n, collocation } = this.jacobian;
    const [first, next] = [block * m * n, ((block + 1) * m * n) % size];
    collocation.mesh.element.interpolation(place, shares);
    // A forcing may jump at an interval's end, so the time stays just inside.
    const inside = Math.min(Math.max(place, 1e-10), 1 - 1e-10);
    collocation.model.setTime?.(collocation.mesh.starts[block] + collocation.mesh.widths[block] * inside);
    for (let j = 0; j < n; j++) {
      const base = u[first + j];
      let sum = shares[m] * (u[next + j] - base);
      for (let k = 1; k < m; k++) sum += shares[k] * (u[first + k * n + j] - base);
      here[j] = base + sum;
    }
  }

  /** Sets `entries` to the scaled Jacobian there. */
  private linearise(block: number, place: number): void {
    const { entries, units, jacobian } = this;
    this.visit(block, place);
    jacobian.collocation.model.jacobian(this.here, jacobian.p, entries);
    for (let k = 0; k < entries.length; k++) entries[k] *= units[k];
  }

  /** Writes the flow's direction. In a very stiff equation the rate magnifies the orbit's error, and the slope does not. */
  velocity(block: number, place: number, out: Float64Array): void {
    const { free, rates, shares, scales, jacobian } = this;
    const { u, size, slopes, nodes: m, width: n, collocation } = jacobian;
    const { toNodeSlopes } = collocation.mesh.element;
    const [first, duration] = [block * m * n, jacobian.duration(block)];
    this.visit(block, place);
    collocation.model.residual(this.here, jacobian.p, rates);
    for (let k = 0; k < free.length; k++) {
      const j = free[k];
      out[k] = rates[j] / scales[j];
      if (!(duration * Math.abs(slopes[(first + j) * n + j]) > 1e4)) continue;
      let slope = 0;
      for (let row = 0; row <= m; row++)
        for (let node = 1; node <= m; node++)
          slope += shares[row] * toNodeSlopes[row * (m + 1) + node] * (u[(first + node * n + j) % size] - u[first + j]);
      out[k] = slope / duration / scales[j];
    }
  }

  /** The fastest rate of growth or of lightly damped turning at an interval's start; 0 if it is surely below `slow`. */
  liveliness(block: number, slow: number): number {
    const { width: size, collocation } = this.jacobian;
    this.linearise(block, 0);
    if (this.isBoundedBy(slow) || !this.entries.every(Number.isFinite)) return 0;
    const matrix = { ...collocation.model.jacobianPattern, size, values: this.entries };
    const mass = this.free.length < size ? Float64Array.from(collocation.evolves, Number) : undefined;
    const { eigenvalues } = matrixLinearisation(matrix, mass).spectrum(new Float64Array(size).fill(1), { whole: true });
    return eigenvalues.reduce(
      (most, { re, im }) => (re < -Math.abs(im) ? most : Math.max(most, Math.hypot(re, im))),
      0,
    );
  }

  /** Whether, in some units, every Gershgorin disc lies left of `rate`: then the comparison matrix has positive pivots. */
  private isBoundedBy(rate: number): boolean {
    const { square, entries } = this;
    const { width: n, collocation } = this.jacobian;
    const { rowStart, columns } = collocation.model.jacobianPattern;
    square.fill(0);
    for (let i = 0; i < n; i++) {
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) square[i * n + columns[k]] = entries[k];
      const own = square[i * n + i];
      for (let j = 0; j < n; j++) square[i * n + j] = -Math.abs(square[i * n + j]);
      square[i * n + i] = collocation.evolves[i] ? rate - own : Math.abs(own);
    }
    for (let k = 0; k < n; k++) {
      if (!(square[k * n + k] > 0)) return false;
      for (let i = k + 1; i < n; i++) {
        const factor = square[i * n + k] / square[k * n + k];
        if (factor !== 0) for (let j = k + 1; j < n; j++) square[i * n + j] -= factor * square[k * n + j];
      }
    }
    return true;
  }

  /** The maps across the equal parts of an interval, one after another. */
  maps(block: number, parts: number): Float64Array {
    const { free, front } = this;
    const { data, width, count } = front;
    const [n, d] = [this.jacobian.width, free.length];
    const maps = new Float64Array(parts * d * d);
    for (let part = 0; part < parts; part++) {
      this.assemble(block, part, parts);
      front.eliminate(UNIT, count, this.weights);
      for (let i = count - 1; i >= count - n; i--) {
        for (let k = count; k < width; k++) {
          let sum = data[i * width + k];
          for (let j = i + 1; j < count; j++) sum -= data[i * width + j] * data[j * width + k];
          data[i * width + k] = sum / data[i * width + i];
        }
      }
      for (let i = 0; i < d; i++)
        for (let k = 0; k < d; k++) maps[(part * d + i) * d + k] = data[(count - n + free[i]) * width + count + k];
    }
    return maps;
  }

  /** The equations of the stages, with a right side for each free unknown. */
  private assemble(block: number, part: number, parts: number): void {
    const { free, entries, jacobian } = this;
    const { data, width, count } = this.front;
    const { places, toSlopes } = this.scheme;
    const { nodes: m, width: n } = jacobian;
    const { rowStart, columns } = jacobian.collocation.model.jacobianPattern;
    const step = jacobian.duration(block) / parts;
    data.fill(0);
    for (let stage = 0; stage < m; stage++) {
      const corner = stage * n * width;
      this.linearise(block, (part + places[stage + 1]) / parts);
      for (let i = 0; i < n; i++)
        for (let k = rowStart[i]; k < rowStart[i + 1]; k++)
          data[corner + i * width + stage * n + columns[k]] = -step * entries[k];
      for (let k = 0; k < free.length; k++) {
        const row = corner + free[k] * width;
        data[row + count + k] = -toSlopes[stage * (m + 1)];
        for (let other = 0; other < m; other++)
          data[row + other * n + free[k]] += toSlopes[stage * (m + 1) + other + 1];
      }
    }
  }
}
