import { InputError, type Place } from '../errors';
import { largestBesselOrder } from './bessel';
import {
  type Declarations,
  type Definition,
  inDependencyOrder,
  mentionedBy,
  type StatementOf,
  type Unknown,
} from './declarations';
import { splitDerivative } from './field/derivative-names';
import type { Space } from './field/space';
import { type Arity, builtInConstants, builtInFunctions } from './functions';
import { type Graph, isConstant, isInteger, type Node } from './graph';
import { limits } from './limits';
import type { Operation } from './operations';
import { removeSingularities } from './singularities/remove';
import type { BinaryOperator, Expression } from './syntax';
import { undeclaredFunction, undeclaredName } from './undeclared';
import { fold, inputsOf, reachable } from './walk';
import { counted } from './wording';

type Binary = Expression & { kind: 'binary' };
type Call = Expression & { kind: 'call' };

/** `>` and `>=` take their operands in reverse. */
const binaryOperations: Record<BinaryOperator, Operation> = {
  ...{ '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide', '^': 'power', and: 'and', or: 'or' },
  ...{ '<': 'less', '<=': 'atMost', '>': 'less', '>=': 'atMost', '==': 'equal', '!=': 'unequal' },
} as const;
const reciprocals = new Map<string, Operation>(
  Object.entries({ sec: 'cos', csc: 'sin', cot: 'tan', sech: 'cosh', csch: 'sinh', coth: 'tanh' } as const),
);
/** Longer sums are added in pairs, so that each term has a short way to the total. */
const longestRunningSum = 32;
/** A function that copies more operations from others has its singularities removed later, with the equations'. */
const longestEagerBody = 300;

function checkArity({ name, operands, place }: Call, [fewest, most]: Arity): void {
  if (operands.length >= fewest && operands.length <= most) return;
  const wanted = `${most > fewest ? 'at least ' : ''}${counted(fewest, 'argument')}`;
  throw new InputError(`"${name}" takes ${wanted}, but is given ${operands.length}.`, place);
}

/** Turns expressions into graph nodes, with names resolved and functions written out. */
export class Lowering {
  /** Each comes after those it mentions. */
  readonly definitions: readonly Definition[];
  private readonly nodes = new Map<Unknown | Definition, Node>();
  private readonly bodies = new Map<Definition, { root: Node; order: Node[] }>();
  private formals = new Map<string, Node>();
  private expansion = 0;
  /** How many arms of `if` enclose the expression at hand. An arm may be undefined. */
  private conditions = 0;
  /** Functions that differentiate or integrate their arguments, and so are lowered anew at each call. */
  private readonly operators = new Set<Definition>();
  private defining: Definition | undefined;
  private operatorDepth = 0;

  constructor(
    private readonly graph: Graph,
    private readonly model: Declarations,
    private readonly space?: Space,
  ) {
    model.unknowns.forEach((unknown, index) => this.nodes.set(unknown, graph.input('u', index)));
    model.parameters.forEach((parameter, index) => this.nodes.set(parameter, graph.input('p', index)));
    this.definitions = inDependencyOrder(model.definitions, (definition) => mentionedBy(definition, model));
    for (const definition of this.definitions) {
      if (definition.kind === 'let' && definition.formals) this.defineFunction(definition, definition.formals);
      else if (definition.kind !== 'parameter') this.nodes.set(definition, this.lower(definition.value));
    }
  }

  nodeOf(declared: Unknown | Definition): Node {
    return this.nodes.get(declared) as Node;
  }

  lower(expression: Expression): Node {
    switch (expression.kind) {
      case 'number':
        return this.finite(this.graph.constant(expression.value), expression.place);
      case 'name':
        return this.name(expression.name, expression.place);
      case 'negate':
        return this.graph.negate(this.lower(expression.operand));
      case 'binary':
        return this.chain(expression);
      case 'call':
        return this.finite(this.call(expression), expression.place);
    }
  }

  private defineFunction(definition: Definition, formals: readonly string[]): void {
    this.formals = new Map(formals.map((name, index) => [name, this.graph.input('formal', index)]));
    if (this.formals.size < formals.length) {
      throw new InputError(`Two arguments of "${definition.name}" have the same name. Rename one.`, definition.place);
    }
    const spentBefore = this.expansion;
    this.defining = definition;
    let root = this.lower(definition.value);
    this.defining = undefined;
    // Done before numbers take the place of the arguments, so that f(0) is the limit too.
    if (this.expansion - spentBefore < longestEagerBody) [root] = removeSingularities(this.graph, [root]);
    this.bodies.set(definition, { root, order: this.spend(reachable([root]), definition.place) });
    this.formals = new Map();
  }

  private spend(order: Node[], place: Place): Node[] {
    if ((this.expansion += order.length) <= limits.expansion) return order;
    const cause = `Written out, the functions of this model come to more than ${limits.expansion} operations.`;
    throw new InputError(`${cause} Nest them less deeply.`, place);
  }

  private finite(node: Node, place: Place): Node {
    if (!isConstant(node) || Number.isFinite(node.value) || this.conditions > 0) return node;
    const cause = Number.isNaN(node.value) ? 'undefined' : 'infinite';
    throw new InputError(`This is ${cause}, not a finite number. Check the numbers that go into it.`, place);
  }

  private isUndeclared(expression: Expression, name: string): boolean {
    if (expression.kind !== 'name' || expression.name !== name) return false;
    return !this.formals.has(name) && !this.model.values.has(name);
  }

  /** What a declared name, a coordinate or a derivative stands for. */
  private valueOf(name: string, place: Place): Node | undefined {
    const { space, formals, model } = this;
    const declared = model.values.get(name);
    const node = formals.get(name) ?? (declared && this.nodeOf(declared));
    if (node || !space) return node;
    const derivative = splitDerivative(name, space.axes, (base) => formals.has(base) || model.values.has(base));
    if (!derivative) return space.coordinate(name);
    const base = this.name(derivative.base, place);
    if (this.awaitsArguments([base])) return base;
    if (!formals.has(derivative.base) && !space.varies(base)) {
      const mend = model.scalars.has(derivative.base)
        ? `For its evolution write ${derivative.base}_t = …`
        : 'Check the name.';
      throw new InputError(`"${derivative.base}" does not vary in space, so there is no ${name}. ${mend}`, place);
    }
    return space.named(base, derivative, place);
  }

  private awaitsArguments(operands: readonly Node[]): boolean {
    if (!this.defining || inputsOf('formal', operands).length === 0) return false;
    this.operators.add(this.defining);
    return true;
  }

  private name(name: string, place: Place): Node {
    const node = this.valueOf(name, place);
    if (node) return node;
    const constant = builtInConstants.get(name);
    if (constant === undefined) throw undeclaredName(name, place, this.model, this.formals.keys());
    return this.graph.constant(constant);
  }

  /** A long sum or product leans to the left, so its spine is walked in a loop. */
  private chain(expression: Binary): Node {
    const spine: Binary[] = [];
    let first: Expression = expression;
    for (; first.kind === 'binary'; first = first.left) {
      if (first.operator === '^' && this.isUndeclared(first.left, 'e')) break;
      if (first.operator === '/' && this.isUndeclared(first.right, 'dt')) {
        throw new InputError('A derivative must stand alone on the left. Write dx/dt = …', first.right.place);
      }
      spine.push(first);
    }
    let terms = [first.kind === 'binary' ? this.graph.apply('exp', this.lower(first.right)) : this.lower(first)];
    for (const { operator, right, place } of spine.reverse()) {
      const operand = this.lower(right);
      if (spine.length > longestRunningSum && (operator === '+' || operator === '-')) {
        terms.push(operator === '+' ? operand : this.graph.negate(operand));
      } else {
        const operands = operator[0] === '>' ? [operand, this.sum(terms)] : [this.sum(terms), operand];
        terms = [this.finite(this.graph.apply(binaryOperations[operator], ...operands), place)];
      }
    }
    return this.sum(terms);
  }

  private sum(terms: readonly Node[]): Node {
    if (terms.length === 1) return terms[0];
    const half = terms.length >> 1;
    return this.graph.add(this.sum(terms.slice(0, half)), this.sum(terms.slice(half)));
  }

  private call(call: Call): Node {
    const definition = this.model.functions.get(call.name);
    const body = definition && this.bodies.get(definition);
    if (!body) return this.spatial(call) ?? this.builtIn(call);
    const count = definition.formals?.length ?? 0;
    checkArity(call, [count, count]);
    const actuals = call.operands.map((operand) => this.lower(operand));
    if (this.operators.has(definition)) return this.applyOperator(definition, actuals, call.place);
    return fold<Node>(this.spend(body.order, call.place), (node, operands) =>
      node.kind === 'formal' ? actuals[node.value] : this.graph.rebuild(node, operands),
    )(body.root);
  }

  private applyOperator(definition: StatementOf<'let'>, actuals: readonly Node[], place: Place): Node {
    if (this.awaitsArguments(actuals)) return this.sum(actuals);
    if (++this.operatorDepth > limits.operatorNesting) {
      const cause = `Functions that take derivatives or integrals are nested more than ${limits.operatorNesting} deep.`;
      throw new InputError(`${cause} Nest them less deeply.`, place);
    }
    const outer = this.formals;
    this.formals = new Map(definition.formals?.map((name, index) => [name, actuals[index]]));
    const result = this.lower(definition.value);
    this.spend(reachable([result]), place);
    this.formals = outer;
    this.operatorDepth--;
    return result;
  }

  /** A derivative, a number taken from a field, or a value at a point. */
  private spatial(call: Call): Node | undefined {
    const { space } = this;
    const { name, place } = call;
    if (!space) return undefined;
    const operator = space.operator(name, call.operands.length);
    const field = operator || builtInFunctions.has(name) ? undefined : this.valueOf(name, place);
    if (operator) checkArity(call, [1, 1]);
    else if (!field) return undefined;
    else if (space.atVertex) return this.awaitsArguments([field]) ? field : space.atVertex(field, call);
    const operands = call.operands.map((operand) => this.lower(operand));
    const parts = field ? [field, ...operands] : operands;
    if (this.awaitsArguments(parts)) return this.sum(parts);
    return field ? space.pointValue(name, field, operands, place) : operator?.(operands[0], place);
  }

  private builtIn(call: Call): Node {
    const { graph } = this;
    const { name, place } = call;
    const arity = builtInFunctions.get(name);
    if (!arity) throw undeclaredFunction(name, place, this.model);
    checkArity(call, arity);
    if (name === 'if') this.conditions++;
    const operands = call.operands.map((operand) => this.lower(operand));
    if (name === 'if') this.conditions--;

    const [first] = operands;
    if (
      name.startsWith('bessel') &&
      isConstant(first) &&
      !(isInteger(first) && Math.abs(first.value) <= largestBesselOrder)
    ) {
      throw new InputError(
        `The order comes first in ${name}(n, x), and is a whole number up to ${largestBesselOrder}.`,
        place,
      );
    }
    const reciprocal = reciprocals.get(name);
    if (reciprocal) return graph.divide(graph.one, graph.apply(reciprocal, first));
    if (name === 'max' || name === 'min') return operands.reduce((x, y) => graph.apply(name, x, y));
    return graph.apply(name === 'if' ? 'select' : name === 'ln' ? 'log' : (name as Operation), ...operands);
  }
}
