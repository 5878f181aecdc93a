// The function g(z) of the bordered system below, which vanishes where z is a multiplier: Doedel, Govaerts and Kuznetsov,
// "Computation of periodic solution bifurcations in ODEs using bordered systems" (2003).
//   [ J(z)  F_T  w ] [ q ]   [ 0 ]
//   [   gauge    0 ] [ s ] = [ 0 ]
//   [  vᵀ    0   0 ] [ g ]   [ 1 ]
// The change s of the period lets q slip along the orbit, which takes away the trivial multiplier.
import { lazily } from '../../lazily';
import { factoriseCyclic } from '../../linear/cyclic/cyclic-lu';
import { seededRandom } from '../../linear/random';
import { dot } from '../../linear/vector';
import type { CycleProblem } from '../cycle/cycle-problem';
import type { CollocationJacobian } from '../cycle/jacobian';
import { type Twist, twistedMatrix } from './twisted-matrix';

/** A vector has one array for each part of the twist: the nodes, and then the entry of the period. */
export interface FloquetVectors {
  /** Part by part. */
  readonly g: number[];
  readonly right: Float64Array[];
  /** One vector for each part of g. */
  readonly left: () => Float64Array[][];
}

/** The borders are renewed when a null vector has turned so far from them. */
export const LEAST_COSINE = 0.7;

export class FloquetBordering {
  /** Of the terms of each part of g. */
  readonly termSizes: number[] = [];
  private v: Float64Array;
  private w: Float64Array;
  private readonly rightWeights: Float64Array;
  private readonly leftWeights: Float64Array;

  /** Fits the borders to the null vectors of `jacobian`. The `gauge` row reaches to the period. */
  constructor(
    private readonly cycle: CycleProblem,
    private readonly scales: Float64Array,
    private readonly gauge: Float64Array,
    jacobian: CollocationJacobian,
    twist: Twist,
  ) {
    const { mesh, weights, collocation } = cycle;
    const random = seededRandom(1);
    const nodes = scales.subarray(0, mesh.period);
    this.rightWeights = nodes.map((size, at) => weights[at] / size ** 2);
    this.leftWeights = nodes.map((size, at) => (collocation.evolves[at % mesh.unknowns] ? weights[at] * size ** 2 : 0));
    this.v = nodes.map((size, at) => this.rightWeights[at] * size * random());
    this.w = nodes.map((size, at) => (this.leftWeights[at] / size) * random());
    for (let round = 0; round < twist.length + 1; round++) this.fit(jacobian, twist);
  }

  private fit(jacobian: CollocationJacobian, twist: Twist): void {
    const { right, left } = this.solve(jacobian, twist);
    const [q, p] = [right[0], left()[0][0]];
    const [rightLength, leftLength] = [lengthIn(this.rightWeights, q), lengthIn(this.leftWeights, p)];
    this.v = this.rightWeights.map((weight, at) => (weight * q[at]) / rightLength);
    this.w = this.leftWeights.map((weight, at) => (weight * p[at]) / leftLength);
    left().forEach((parts, a) => {
      const size = parts.reduce((sum, part, b) => sum + productTerms(jacobian, part, right[b]), 0);
      this.termSizes[a] = size / (rightLength * leftLength);
    });
  }

  solve(jacobian: CollocationJacobian, twist: Twist): FloquetVectors {
    const { period, unknowns: n } = this.cycle.mesh;
    const count = twist.length;
    const [inner, size] = [count * period, count * (period + 2)];
    const each = <Item>(make: (part: number) => Item): Item[] => twist.map((_, part) => make(part));
    const place = (part: number, at: number): number =>
      at < period ? (at - (at % n)) * count + part * n + (at % n) : inner + part;
    const spread = (vector: Float64Array, part: number, out = new Float64Array(size)): Float64Array => {
      for (let at = 0; at < vector.length; at++) out[place(part, at)] = vector[at];
      return out;
    };
    const gathered = (whole: Float64Array): Float64Array[] =>
      each((part) => new Float64Array(period + 1).map((_, at) => whole[place(part, at)]));
    const inEachPart = (...vectors: Float64Array[]): Float64Array[] =>
      vectors.flatMap((vector) => each((part) => spread(vector, part)));
    const unit = (part: number): Float64Array =>
      new Float64Array(size).fill(1, size - count + part, size - count + part + 1);

    const scales = new Float64Array(size).fill(1);
    each((part) => spread(this.scales.subarray(0, period + 1), part, scales));
    const factors = factoriseCyclic(twistedMatrix(jacobian, twist), scales, {
      columns: inEachPart(jacobian.collocation.periodDerivative(jacobian.u, jacobian.p), this.w),
      rows: inEachPart(this.gauge, this.v),
    });
    const right = unit(0);
    factors.solve(right);
    const adjoint = (part: number): Float64Array[] => {
      const solved = unit(part);
      factors.solveTransposed(solved);
      return gathered(solved);
    };
    return { g: [...right.subarray(-count)], right: gathered(right), left: lazily(() => each(adjoint)) };
  }

  /** Since vᵀq = wᵀp = 1, a null vector grows as it turns away from its border. */
  hasTurned({ right, left }: FloquetVectors): boolean {
    return Math.max(lengthIn(this.rightWeights, right[0]), lengthIn(this.leftWeights, left()[0][0])) > 1 / LEAST_COSINE;
  }
}

const lengthIn = (weights: Float64Array, x: Float64Array): number =>
  Math.sqrt(
    dot(
      weights.map((weight, at) => weight * x[at]),
      x,
    ),
  );

/** The size of the terms of pᵀJq, whose roundings are independent. */
function productTerms(jacobian: CollocationJacobian, p: Float64Array, q: Float64Array): number {
  const { size, slopes, nodes: m, width: n, collocation } = jacobian;
  let sum = 0;
  for (let at = 0; at < size; at++) {
    const first = at - (at % n);
    let terms = 0;
    for (let j = 0; j < n; j++) terms += Math.abs(slopes[at * n + j] * q[first + j]);
    if (collocation.evolves[at % n])
      terms = terms * jacobian.duration(Math.floor(at / (m * n))) + 2 * m * Math.abs(q[at]);
    sum += (p[at] * terms) ** 2;
  }
  return Math.sqrt(sum);
}
