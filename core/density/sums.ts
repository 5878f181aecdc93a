// The table of monomials at a grid's nodes is a product of one small table of powers for each coordinate. Multiplying
// by those in turn, with the kernels' matrix product, takes a small part of the work and never forms the large table.
import { addressOf, type Scratch, withScratch } from '../linear/kernel-memory';
import { kernels } from '../linear/load-kernels';
import type { Layer, Quadrature } from './grids';
import type { Branch, MonomialTree } from './monomials';

/** A layer in the kernels' memory. */
class Factor {
  /** A row for each power and a column for each point. */
  private readonly powers: Float64Array;
  /** A row for each power and a column for each node of the layer before. */
  private readonly rows: Float64Array;

  constructor(
    private readonly layer: Layer,
    private readonly width: number,
    highestPower: number,
    scratch: Scratch,
  ) {
    const { points } = layer;
    const n = points.length;
    const powers = scratch.doubles((highestPower + 1) * n).fill(1, 0, n);
    for (let row = n; row < powers.length; row += n)
      for (let i = 0; i < n; i++) powers[row + i] = powers[row - n + i] * points[i];
    this.powers = powers;
    this.rows = scratch.doubles((highestPower + 1) * width);
  }

  row(power: number): Float64Array {
    return this.rows.subarray(power * this.width, (power + 1) * this.width);
  }

  clear(count: number): void {
    this.rows.fill(0, 0, count * this.width);
  }

  /** Row a = Σ xᵃ · values over this coordinate, for the first `count` powers. */
  contract(values: Float64Array, count: number): void {
    const [{ addProduct }, stride] = [kernels(), this.layer.points.length];
    this.clear(count);
    for (const { firstPoint, points, firstParent, parents, firstNode } of this.layer.blocks) {
      const [a, b, c] = [
        addressOf(this.powers, firstPoint),
        addressOf(values, firstNode),
        addressOf(this.rows, firstParent),
      ];
      addProduct(count, parents, points, 1, a, stride, 1, b, parents, 1, c, this.width);
    }
  }

  /** values += Σ xᵃ · row a: the transpose of `contract`. */
  expand(values: Float64Array, count: number): void {
    const [{ addProduct }, stride] = [kernels(), this.layer.points.length];
    for (const { firstPoint, points, firstParent, parents, firstNode } of this.layer.blocks) {
      const [a, b] = [addressOf(this.powers, firstPoint), addressOf(this.rows, firstParent)];
      addProduct(points, parents, count, 1, a, 1, stride, b, this.width, 1, addressOf(values, firstNode), parents);
    }
  }
}

function factorsOf({ layers }: Quadrature, { highestPower }: MonomialTree, scratch: Scratch): Factor[] {
  return layers.map((layer, axis) => new Factor(layer, layers[axis - 1]?.size ?? 1, highestPower, scratch));
}

/** Σ values · c over the nodes, for each monomial c of the tree that is needed by this stage. */
export function sumMonomials(grid: Quadrature, tree: MonomialTree, values: Float64Array, stage = 0): Float64Array {
  const sums = new Float64Array(tree.size);
  const isNeeded = (branch?: Branch): branch is Branch => branch !== undefined && branch.since <= stage;
  withScratch((scratch) => {
    const factors = factorsOf(grid, tree, scratch);
    function descend({ children }: Branch, axis: number, partial: Float64Array): void {
      let count = children.length;
      while (count > 0 && !isNeeded(children[count - 1])) count--;
      factors[axis].contract(partial, count);
      children.forEach((child, power) => {
        if (!isNeeded(child)) return;
        if (axis > 0) descend(child, axis - 1, factors[axis].row(power));
        else sums[child.slot] = factors[0].row(power)[0];
      });
    }
    descend(tree.root, factors.length - 1, scratch.copyOf(values));
  });
  return sums;
}

export interface Weighed {
  /** Each node's part of the integral. They add up to 1. */
  readonly shares: Float64Array;
  /** Not finite if negative weights outweigh the others. */
  readonly logZ: number;
}

/** Integrates exp(Σ λ c) over the monomials c of the tree. */
export function weigh(grid: Quadrature, tree: MonomialTree, lambda: Float64Array): Weighed {
  const { weights } = grid;
  const shares = withScratch((scratch) => {
    const factors = factorsOf(grid, tree, scratch);
    function ascend({ children }: Branch, axis: number, partial: Float64Array): void {
      factors[axis].clear(children.length);
      children.forEach((child, power) => {
        if (child && axis > 0) ascend(child, axis - 1, factors[axis].row(power));
        else if (child) factors[0].row(power)[0] = lambda[child.slot];
      });
      factors[axis].expand(partial, children.length);
    }
    const exponents = scratch.doubles(weights.length).fill(0);
    ascend(tree.root, factors.length - 1, exponents);
    return exponents.slice();
  });
  return { shares, logZ: exponentiate(shares, weights) };
}

/** Turns exponents into shares, in place, and gives ln Z. */
function exponentiate(values: Float64Array, weights: Float64Array): number {
  let [highest, total] = [-Infinity, 0];
  for (let q = 0; q < values.length; q++) if (values[q] > highest) highest = values[q];
  for (let q = 0; q < values.length; q++) {
    const exponent = values[q] - highest;
    // Numbers near underflow are slow, and count for nothing.
    total += values[q] = exponent < -200 ? 0 : weights[q] * Math.exp(exponent);
  }
  for (let q = 0; q < values.length; q++) values[q] /= total;
  return highest + Math.log(total);
}
