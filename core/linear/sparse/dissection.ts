// Nested dissection (George, "Nested dissection of a regular finite element mesh", 1973) along level sets.
// The distance from a landmark changes by at most one along an edge, so each of its levels separates any part of the
// graph. A few landmarks thus serve every cut, and a cut is chosen by counting, without a look at the edges. On a
// grid the landmarks are the corners and the cuts are diagonal, which fills less than cutting along grid lines.
import { orderByComponents, sweep, type Graph } from './graph';
import type { Pattern } from './pattern';

const LANDMARKS = 6;
const LARGEST_UNCUT = 10;

/** The vertices in their order of elimination. */
export function nestedDissection(graph: Graph, coordinates: Pattern['coordinates'] = []): Int32Array {
  const dissection = new Dissection(graph, coordinates);
  return orderByComponents(graph, (component) => dissection.order(component));
}

class Dissection {
  /** Distances from each landmark, and from the low side of each axis. */
  private readonly fields: Int32Array[];
  private readonly remoteness: Float64Array;
  private readonly counts: Int32Array;
  private readonly scratch: Int32Array;
  /** Vertices of separators, which belong to no part. */
  private readonly taken: Uint8Array;
  private readonly best = { cost: Infinity, field: 0, level: 0 };

  constructor(
    private readonly graph: Graph,
    private readonly axes: readonly ArrayLike<number>[],
  ) {
    const { size } = graph;
    this.fields = Array.from({ length: LANDMARKS + axes.length }, () => new Int32Array(size).fill(-1));
    this.remoteness = new Float64Array(size);
    this.counts = new Int32Array(size);
    this.scratch = new Int32Array(size);
    this.taken = new Uint8Array(size);
  }

  order(component: Int32Array): void {
    if (component.length <= LARGEST_UNCUT) return;
    let landmark = component[component.length - 1];
    component.sort();
    for (const field of this.fields.slice(0, LANDMARKS)) {
      this.scratch[0] = landmark;
      sweep(this.graph, this.scratch, 1, field);
      landmark = this.nextLandmark(component, field);
    }
    this.axes.forEach((axis, k) => {
      sweep(this.graph, this.scratch, this.listLowSide(component, axis), this.fields[LANDMARKS + k]);
    });
    const parts = [0, component.length];
    while (parts.length > 0) {
      const end = parts[parts.length - 1];
      const first = parts[parts.length - 2];
      parts.length -= 2;
      if (end - first > LARGEST_UNCUT && this.chooseCut(component, first, end)) this.cut(component, first, end, parts);
    }
  }

  /** The vertex farthest from all landmarks so far. */
  private nextLandmark(component: Int32Array, field: Int32Array): number {
    const { remoteness } = this;
    let farthest = component[0];
    for (let k = 0; k < component.length; k++) {
      const vertex = component[k];
      remoteness[vertex] += field[vertex] === 0 ? -Infinity : Math.sqrt(field[vertex]);
      if (remoteness[vertex] > remoteness[farthest]) farthest = vertex;
    }
    return farthest;
  }

  private listLowSide(component: Int32Array, axis: ArrayLike<number>): number {
    let lowest = component[0];
    let count = 0;
    for (let k = 0; k < component.length; k++) {
      const vertex = component[k];
      if (axis[vertex] < axis[lowest]) [lowest, count] = [vertex, 0];
      if (!(axis[vertex] > axis[lowest])) this.scratch[count++] = vertex;
    }
    return count;
  }

  private chooseCut(vertices: Int32Array, first: number, end: number): boolean {
    this.best.cost = Infinity;
    for (let field = 0; field < this.fields.length; field++) this.tryField(field, vertices, first, end);
    return this.best.cost < Infinity;
  }

  private tryField(field: number, vertices: Int32Array, first: number, end: number): void {
    const { counts, best } = this;
    const levels = this.fields[field];
    let lowest = counts.length;
    for (let k = first; k < end; k++) {
      const level = levels[vertices[k]];
      counts[level]++;
      if (level < lowest) lowest = level;
    }
    for (let level = lowest, below = 0, above = end - first; above > 0; level++) {
      const separator = counts[level];
      counts[level] = 0;
      above -= separator;
      // The added half prefers a balanced cut among those that cost nothing.
      const cost = (separator + 0.5) / (below * above);
      if (cost < best.cost) {
        best.cost = cost;
        best.field = field;
        best.level = level;
      }
      below += separator;
    }
  }

  /** Rearranges a part as lower side, upper side, separator, and adds both sides to `parts`. */
  private cut(vertices: Int32Array, first: number, end: number, parts: number[]): void {
    const { scratch, taken } = this;
    const { field, level } = this.best;
    const levels = this.fields[field];
    let lower = first;
    let upper = 0;
    let separator = scratch.length;
    for (let k = first; k < end; k++) {
      const vertex = vertices[k];
      if (levels[vertex] > level) scratch[upper++] = vertex;
      else if (levels[vertex] === level && this.touchesAbove(vertex, levels)) scratch[--separator] = vertex;
      else vertices[lower++] = vertex;
    }
    parts.push(first, lower, lower, lower + upper);
    for (let k = 0; k < upper; k++) vertices[lower++] = scratch[k];
    for (let k = scratch.length - 1; k >= separator; k--) taken[(vertices[lower++] = scratch[k])] = 1;
  }

  private touchesAbove(vertex: number, levels: Int32Array): boolean {
    const { start, neighbours } = this.graph;
    for (let k = start[vertex]; k < start[vertex + 1]; k++) {
      if (levels[neighbours[k]] > levels[vertex] && !this.taken[neighbours[k]]) return true;
    }
    return false;
  }
}
