// Compiles the formulas that hold along edges, once for each different potential, source and guess.
import { InputError } from '../../errors';
import { compileFormulas } from '../compile';
import type { Declarations } from '../declarations';
import type { Pointwise } from '../field/field-model';
import { readGuess } from '../field/guess';
import type { Node } from '../graph';
import { limits } from '../limits';
import type { Lowering } from '../lower';
import type { Expression } from '../syntax';
import { reachable, substitute } from '../walk';
import { type EdgeSpace, edgeTermOf } from './edge-space';
import type { EdgeFormulas, GraphFunctional, GraphInput } from './graph-model';
import type { SkeletonEdge } from './skeleton';

export class Formulas {
  readonly inputs: GraphInput[];
  readonly functionals: GraphFunctional[] = [];
  readonly measures: Pointwise;
  private readonly operands: Node[] = [];
  /** The input that each functional of the space has become. */
  private readonly renumbered = new Map<number, Node>();
  private readonly shared = new Map<string, EdgeFormulas>();
  private readonly size: number;

  /** @param vertices What `EdgeSpace.resolveVertices` gave. */
  constructor(
    private readonly space: EdgeSpace,
    private readonly model: Declarations,
    private readonly lowering: Lowering,
    private readonly residuals: readonly Node[],
    measures: readonly Node[],
    vertices: readonly number[],
  ) {
    const jets = space.fields.flatMap((_, field) =>
      ([0, 1, 2] as const).map((order): GraphInput => ({ kind: 'jet', field, order })),
    );
    this.inputs = [...jets, { kind: 'coordinate' }, { kind: 'length' }];
    for (const index of space.closure(measures)) {
      const quantity = space.quantities[index];
      if (!('place' in quantity)) continue;
      const operand = quantity.kind === 'point' ? space.jet(quantity.jet) : quantity.operand;
      if (space.reads(operand).some((inner) => 'place' in inner)) {
        const cause = `On a graph, ${quantity.kind}(…) cannot hold another number taken from the fields.`;
        throw new InputError(`${cause} Take that out of the brackets.`, quantity.place);
      }
      this.renumbered.set(index, space.graph.input('u', this.inputs.length));
      this.inputs.push({ kind: 'functional', functional: this.functionals.length });
      this.operands.push(operand);
      const { kind } = quantity;
      this.functionals.push(
        kind === 'point' ? { kind: 'vertex', vertex: vertices[quantity.position[0].value] } : { kind },
      );
    }
    this.measures = this.compile(measures, {});
    this.size = reachable([...residuals, ...this.operands]).length;
  }

  of({ clauses, place }: SkeletonEdge): EdgeFormulas {
    const { space, model, lowering } = this;
    const { potential, source } = clauses;
    // The first field, and the imaginary part that follows it if it is complex.
    const guesses = [clauses.guess, clauses.imaginaryGuess];
    const terms = { potential: this.term(potential, 'A potential'), source: this.term(source, 'A source') };
    const key = `${terms.potential?.id} ${terms.source?.id} ${guesses.map((guess) => this.term(guess, 'A guess')?.id).join()}`;
    const known = this.shared.get(key);
    if (known) return known;
    if (this.shared.size === limits.edgeFormulas || this.shared.size * this.size > limits.expansion) {
      const cause = `Too many edges differ in their potential, source or guess: the limit for these equations is ${this.shared.size}.`;
      throw new InputError(`${cause} Let edges share formulas, written in x and length.`, place);
    }
    const initials = new Map(model.initials);
    guesses.forEach((value, field) => {
      const name = space.fields[field];
      if (value) initials.set(name, { kind: 'init', name, value, place: value.place });
    });
    const formulas = {
      interior: this.compile(this.residuals, terms),
      guess: this.compile(readGuess(space, { ...model, initials }, lowering), terms),
      operands: this.compile(this.operands, terms),
    };
    this.shared.set(key, formulas);
    return formulas;
  }

  private term(expression: Expression | undefined, what: string): Node | undefined {
    if (!expression) return undefined;
    const node = this.lowering.lower(expression);
    const reads = this.space.reads(node);
    if (reads.every((q) => q.kind === 'coordinate' && (edgeTermOf(q)?.name ?? 'length') === 'length')) return node;
    const mend = 'What depends on a field belongs in the equation.';
    throw new InputError(`${what} may depend only on x, length and parameters. ${mend}`, expression.place);
  }

  private compile(formulas: readonly Node[], terms: { potential?: Node; source?: Node }): Pointwise {
    const { space } = this;
    const { graph } = space;
    const coordinate = 3 * space.fields.length;
    const laidOut = (formula: Node): Node =>
      substitute(graph, formula, (index) => {
        const quantity = space.quantities[index];
        if (quantity.kind === 'jet') return graph.input('u', 3 * quantity.field + quantity.orders[0]);
        if (quantity.kind !== 'coordinate') return this.renumbered.get(index);
        const term = edgeTermOf(quantity);
        if (!term) return graph.input('u', coordinate);
        if (term.name === 'length') return graph.input('u', coordinate + 1);
        const derivative = { axes: [], primes: term.order, isNormal: false };
        return laidOut(space.named(terms[term.name] ?? graph.zero, derivative, this.model.coordinates[0].place));
      });
    return compileFormulas(graph, formulas.map(laidOut));
  }
}
