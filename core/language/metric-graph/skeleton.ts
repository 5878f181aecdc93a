// Gathers the vertices and edges of a graph from its template and its statements.
import { InputError, type Place } from '../../errors';
import type { StatementOf } from '../declarations';
import { single } from '../flow-model';
import { limits } from '../limits';
import type { Clauses, Expression, Statement } from '../syntax';
import { closest, listed } from '../wording';
import { unfoldTemplate } from './templates/unfold';

export interface SkeletonEdge {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly clauses: Clauses;
  readonly place: Place;
}

export interface SkeletonVertex {
  readonly name: string;
  place: Place;
  /** The statements that give its condition and its position. */
  condition?: StatementOf<'vertex'>;
  placement?: StatementOf<'vertex'>;
  readonly templatePosition?: readonly number[];
}

/** A template's vertices and edges come first, and the others in the order of the `edge` statements. */
export class Skeleton {
  readonly vertices: SkeletonVertex[] = [];
  readonly edges: SkeletonEdge[] = [];
  readonly vertexIndices = new Map<string, number>();
  private readonly edgeIndices = new Map<string, number>();

  /** @param count The value of an expression that must be a whole number. */
  constructor(
    statements: readonly Statement[],
    count: (expression: Expression, what: string, least: number) => number,
  ) {
    const template = single(statements, 'graph');
    if (template) {
      const { positions, edges } = unfoldTemplate(template, count);
      const { place } = template;
      positions.forEach((position, i) => this.vertex(String(i + 1), place, position));
      for (const { from, to, length } of edges) this.addEdge(undefined, { from, to, clauses: { length }, place });
    }
    for (const statement of statements) {
      if (statement.kind !== 'edge') continue;
      const { name, ends, clauses, place } = statement;
      this.addEdge(name, { from: this.vertex(ends[0], place), to: this.vertex(ends[1], place), clauses, place });
    }
    const amended = new Map<string, Place>();
    for (const statement of statements) {
      if (statement.kind === 'vertex') this.describeVertex(statement);
      else if (statement.kind === 'amendment') this.amend(statement, amended);
    }
  }

  private vertex(name: string, place: Place, templatePosition?: readonly number[]): number {
    const index = this.vertexIndices.get(name) ?? this.vertices.push({ name, place, templatePosition }) - 1;
    this.vertexIndices.set(name, index);
    return index;
  }

  private addEdge(written: string | undefined, edge: Omit<SkeletonEdge, 'name'>): void {
    const { edges } = this;
    if (edges.length === limits.edges)
      throw new InputError(`A graph may have at most ${limits.edges} edges. Remove some.`, edge.place);
    const name = written ?? String(edges.length + 1);
    const other = this.edgeIndices.get(name);
    if (other !== undefined) {
      const numbering = /^\d/.test(name) ? ' An edge without a name is called by its number.' : '';
      const cause = `There is already an edge "${name}", on line ${edges[other].place.line}.${numbering}`;
      throw new InputError(`${cause} Rename one of the two.`, edge.place);
    }
    this.edgeIndices.set(name, edges.push({ name, ...edge }) - 1);
  }

  private describeVertex(statement: StatementOf<'vertex'>): void {
    const { name, place } = statement;
    const index = this.vertexIndices.get(name);
    if (index === undefined) {
      const guess = /^\d/.test(name) ? undefined : closest(name, this.vertexIndices.keys());
      const mend = guess ? `Did you mean "${guess}"?` : `Join it, as in "edge ${name} -- b length 1", or remove it.`;
      throw new InputError(`The vertex "${name}" has no edge. ${mend}`, place);
    }
    const vertex = this.vertices[index];
    const earlier = (statement.condition && vertex.condition) ?? (statement.position && vertex.placement);
    if (earlier)
      throw new InputError(`The vertex "${name}" is already given on line ${earlier.place.line}. Remove one.`, place);
    if (statement.condition) vertex.condition = statement;
    if (statement.position) vertex.placement = statement;
    vertex.place = vertex.condition?.place ?? place;
  }

  private amend({ edge: name, clauses, place }: StatementOf<'amendment'>, amended: Map<string, Place>): void {
    const index = this.edgeIndices.get(name);
    if (index === undefined) {
      const known = this.edges.length > 0 ? `The edges are ${listed([...this.edgeIndices.keys()])}. ` : '';
      throw new InputError(`There is no edge "${name}". ${known}A new one needs its ends, as in a -- b.`, place);
    }
    for (const clause of Object.keys(clauses)) {
      const earlier = amended.get(`${clause} ${name}`);
      if (earlier)
        throw new InputError(`Edge ${name} already has its "${clause}" from line ${earlier.line}. Remove one.`, place);
      amended.set(`${clause} ${name}`, place);
    }
    const edge = this.edges[index];
    this.edges[index] = { ...edge, clauses: { ...edge.clauses, ...clauses } };
  }
}
