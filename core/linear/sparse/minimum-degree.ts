// After Amestoy, Davis and Duff, "An approximate minimum degree ordering algorithm" (1996). An eliminated vertex
// becomes an element, which stands for the clique of its neighbours; vertices with equal neighbours merge.
import { identityPermutation, type Graph } from './graph';

const NONE = -1;

/** The vertices in their order of elimination. */
export function minimumDegree(graph: Graph): Int32Array {
  const quotient = new QuotientGraph(graph);
  const order = new Int32Array(graph.size);
  for (let count = 0; count < graph.size;) {
    const pivot = quotient.queue.takeLeast();
    for (let vertex = pivot; vertex !== NONE; vertex = quotient.nextMerged[vertex]) order[count++] = vertex;
    quotient.eliminate(pivot, graph.size - count);
  }
  return order;
}

/** Vertices in doubly linked lists, one for each degree. */
class DegreeQueue {
  readonly degree: Int32Array;
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private least = 0;

  constructor(size: number) {
    [this.degree, this.first, this.next, this.previous] = [0, 1, 2, 3].map(() => new Int32Array(size).fill(NONE));
  }

  add(vertex: number, degree: number): void {
    const next = (this.next[vertex] = this.first[degree]);
    if (next !== NONE) this.previous[next] = vertex;
    this.previous[vertex] = NONE;
    this.first[degree] = vertex;
    this.degree[vertex] = degree;
    this.least = Math.min(this.least, degree);
  }

  remove(vertex: number): void {
    const previous = this.previous[vertex];
    const next = this.next[vertex];
    if (next !== NONE) this.previous[next] = previous;
    if (previous === NONE) this.first[this.degree[vertex]] = next;
    else this.next[previous] = next;
  }

  takeLeast(): number {
    while (this.first[this.least] === NONE) this.least++;
    const vertex = this.first[this.least];
    this.remove(vertex);
    return vertex;
  }
}

class QuotientGraph {
  readonly queue: DegreeQueue;
  readonly nextMerged: Int32Array;
  private readonly lastMerged: Int32Array;
  /** From start[v] up to end[v]: the elements and vertices next to v. The list never grows. */
  private readonly adjacent: Int32Array;
  private readonly start: Int32Array;
  private readonly end: Int32Array;
  private readonly members: (number[] | undefined)[];
  /** How many vertices a vertex stands for; for an element, minus the weight of its members; 0 for what is gone. */
  private readonly weight: Int32Array;
  /** The weight that an element has, or a vertex touches, outside the newest element. */
  private readonly outside: Int32Array;
  /** The last pivot whose step met each vertex or element. */
  private readonly metBy: Int32Array;
  /** The last vertex with which the list of another was compared, for each entry of its own list. */
  private readonly listedBy: Int32Array;
  private readonly hashFirst: Int32Array;
  private readonly hashNext: Int32Array;
  private readonly hash: Int32Array;

  constructor({ size, start, neighbours }: Graph) {
    const filled = (value: number): Int32Array => new Int32Array(size).fill(value);
    this.queue = new DegreeQueue(size);
    this.adjacent = neighbours.slice();
    this.start = start;
    this.end = start.slice(1);
    this.members = new Array<undefined>(size).fill(undefined);
    this.lastMerged = identityPermutation(size);
    [this.weight, this.outside, this.hash] = [1, 0, 0].map(filled);
    [this.nextMerged, this.metBy, this.listedBy] = [NONE, NONE, NONE].map(filled);
    [this.hashFirst, this.hashNext] = [NONE, NONE].map(filled);
    for (let vertex = size - 1; vertex >= 0; vertex--) this.queue.add(vertex, start[vertex + 1] - start[vertex]);
  }

  eliminate(pivot: number, remaining: number): void {
    const { weight, queue, outside } = this;
    const clique = this.gatherClique(pivot);
    let total = 0;
    for (const vertex of clique) {
      total += weight[vertex];
      queue.remove(vertex);
      this.discount(vertex, pivot);
    }
    for (const vertex of clique) this.prune(vertex, pivot);
    for (const vertex of clique) this.mergeEquals(this.hash[vertex]);
    for (const vertex of clique) {
      if (weight[vertex] === 0) continue;
      const bound = total + Math.min(queue.degree[vertex], outside[vertex]);
      queue.add(vertex, Math.min(bound, remaining) - weight[vertex]);
    }
    this.members[pivot] = clique;
    weight[pivot] = -total;
  }

  /** The vertices that the pivot reaches, directly or through its elements, which it absorbs. */
  private gatherClique(pivot: number): number[] {
    const { adjacent, weight, metBy } = this;
    const clique: number[] = [];
    const include = (vertex: number): void => {
      if (weight[vertex] <= 0 || metBy[vertex] === pivot) return;
      metBy[vertex] = pivot;
      clique.push(vertex);
    };
    weight[pivot] = 0;
    for (let k = this.start[pivot]; k < this.end[pivot]; k++) {
      const other = adjacent[k];
      if (weight[other] >= 0) include(other);
      else for (const member of this.absorb(other)) include(member);
    }
    return clique;
  }

  private absorb(element: number): number[] {
    const members = this.members[element] ?? [];
    this.members[element] = undefined;
    this.weight[element] = 0;
    return members;
  }

  private discount(vertex: number, pivot: number): void {
    const { adjacent, weight, metBy, outside } = this;
    for (let k = this.start[vertex]; k < this.end[vertex]; k++) {
      const element = adjacent[k];
      if (weight[element] >= 0) continue;
      if (metBy[element] !== pivot) outside[element] = -weight[element];
      metBy[element] = pivot;
      outside[element] -= weight[vertex];
    }
  }

  /** Replaces what the new element covers by that element, and files the vertex under a hash of its list. */
  private prune(vertex: number, pivot: number): void {
    const { adjacent, weight, metBy, outside } = this;
    let kept = this.start[vertex];
    let touched = 0;
    let sum = pivot;
    for (let k = kept; k < this.end[vertex]; k++) {
      const other = adjacent[k];
      let added = 0;
      if (weight[other] < 0) {
        added = outside[other];
        if (added === 0) this.absorb(other);
      } else if (metBy[other] !== pivot) added = weight[other];
      if (added === 0) continue;
      touched += added;
      sum = (sum + other) & 0x3fffffff;
      adjacent[kept++] = other;
    }
    adjacent[kept] = pivot;
    this.end[vertex] = kept + 1;
    outside[vertex] = Math.min(touched, weight.length);
    const hash = (this.hash[vertex] = sum % weight.length);
    this.hashNext[vertex] = this.hashFirst[hash];
    this.hashFirst[hash] = vertex;
  }

  private mergeEquals(hash: number): void {
    const { hashNext, weight, lastMerged } = this;
    for (let vertex = this.hashFirst[hash]; vertex !== NONE; vertex = hashNext[vertex]) {
      for (let other = hashNext[vertex]; other !== NONE && weight[vertex] > 0; other = hashNext[other]) {
        if (weight[other] === 0 || !this.haveEqualLists(vertex, other)) continue;
        weight[vertex] += weight[other];
        weight[other] = 0;
        this.nextMerged[lastMerged[vertex]] = other;
        lastMerged[vertex] = lastMerged[other];
      }
    }
    this.hashFirst[hash] = NONE;
  }

  private haveEqualLists(vertex: number, other: number): boolean {
    const { adjacent, start, end, listedBy } = this;
    if (end[vertex] - start[vertex] !== end[other] - start[other]) return false;
    for (let k = start[other]; k < end[other]; k++) listedBy[adjacent[k]] = NONE;
    for (let k = start[vertex]; k < end[vertex]; k++) listedBy[adjacent[k]] = vertex;
    for (let k = start[other]; k < end[other]; k++) if (listedBy[adjacent[k]] !== vertex) return false;
    return true;
  }
}
