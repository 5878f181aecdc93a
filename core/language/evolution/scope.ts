import { type Declarations, declare, type Definition } from '../declarations';
import { axisOfOperator, splitDerivative } from '../field/derivative-names';
import { builtInFunctions } from '../functions';
import { describesGraph, edgeDomain } from '../metric-graph/implied';
import type { Expression, Statement } from '../syntax';
import { type Call, type Mention, mentionsIn } from './expressions';

/** What the names of a model refer to. */
export class Scope {
  readonly model: Declarations;
  readonly axes: readonly string[];
  private readonly vertices: ReadonlySet<string>;

  constructor(statements: readonly Statement[]) {
    const graph = statements.find(describesGraph);
    this.model = declare(
      graph ? [...statements.filter(({ kind }) => kind !== 'coordinate'), edgeDomain(graph.place)] : statements,
    );
    this.axes = this.model.coordinates.map(({ name }) => name);
    this.vertices = new Set(statements.flatMap((s) => (s.kind === 'edge' ? s.ends : [])));
  }

  isDeclared(name: string): boolean {
    return this.model.values.has(name) || this.axes.includes(name);
  }

  /** The u of u_xx. */
  baseOf(name: string, isFormal: (name: string) => boolean = () => false): string {
    return splitDerivative(name, this.axes, (base) => isFormal(base) || this.model.values.has(base))?.base ?? name;
  }

  /** A derivative or an integral. */
  isLinearOperator(name: string): boolean {
    if (this.axes.length === 0) return false;
    return name === 'lap' || name === 'integral' || name.startsWith("'") || axisOfOperator(name, this.axes) >= 0;
  }

  /** Whether this is a value at a point, if its name is that of a value. */
  mayBePoint({ name }: Call): boolean {
    const isFunction = this.model.functions.has(name) || builtInFunctions.has(name) || this.isLinearOperator(name);
    return this.axes.length > 0 && !isFunction;
  }

  /** In u(a), a may be a vertex, and then names nothing else. */
  isAtVertex(call: Call): boolean {
    const [operand] = call.operands;
    if (call.operands.length !== 1 || operand.kind !== 'name' || !this.vertices.has(operand.name)) return false;
    return this.mayBePoint(call) && this.model.values.has(this.baseOf(call.name));
  }

  /** All that the expressions mention, themselves or through lets, functions and measures, but for formal arguments. */
  reach(expressions: readonly Expression[], formals: readonly string[] = []): Mention[] {
    const { values, functions } = this.model;
    const found: Mention[] = [];
    const entered = new Set<Definition>();
    const bodies = expressions.map((value) => ({ value, formals }));
    for (const body of bodies) {
      const isFormal = (name: string): boolean => body.formals.includes(name);
      for (const mention of mentionsIn(body.value, (call) => !this.isAtVertex(call))) {
        const isValue = mention.kind !== 'call' || this.mayBePoint(mention);
        const base = this.baseOf(mention.name, isFormal);
        if (isValue && isFormal(base)) continue;
        found.push(mention);
        const target = isValue ? values.get(base) : functions.get(mention.name);
        if ((target?.kind !== 'let' && target?.kind !== 'measure') || entered.has(target)) continue;
        entered.add(target);
        bodies.push({ value: target.value, formals: (target.kind === 'let' && target.formals) || [] });
      }
    }
    return found;
  }

  /** The first use of an undeclared name. */
  find(name: string, expressions: readonly Expression[]): Mention | undefined {
    if (this.isDeclared(name)) return undefined;
    return this.reach(expressions).find((mention) => mention.kind === 'name' && mention.name === name);
  }
}
