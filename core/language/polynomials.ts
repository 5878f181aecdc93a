// A model's formulas as polynomials in its unknowns, at given parameters.
import { InputError } from '../errors';
import {
  constantOperand,
  type Operand,
  type Polynomial,
  power,
  ProgramWriter,
  sumOfTerms,
  unknownOperand,
} from '../polynomial';
import {
  collect,
  constantExpansion,
  degreeOfExpansion,
  type Expansion,
  highestDegree,
  mostTermOperations,
  product,
  termsOf,
  unknownExpansion,
} from './expansion';
import type { Node } from './graph';
import { evaluateOperation, horner, type Operation } from './operations';
import type { System } from './system';
import { fold, inputsOf, reachable } from './walk';

const mostUnknowns = 100;

/** A subexpression, both multiplied out and as it was written. */
interface Form {
  readonly expansion: Expansion;
  readonly operand: Operand;
}

/** Why a formula cannot be taken: the rest of a sentence that begins with its name. */
type Refusal = string;

const constant = (value: number): Form => ({ expansion: constantExpansion(value), operand: constantOperand(value) });
const valueOf = ({ expansion }: Form): number | undefined =>
  degreeOfExpansion(expansion) === 0 ? (expansion[0]?.coefficient ?? 0) : undefined;

const conditions = ['select', 'less', 'atMost', 'equal', 'unequal', 'and', 'or'];
const writtenAs: Partial<Record<Node['kind'], string>> = { nonNegative: 'sqrt', series: 'a function' };

class Expander {
  private writer = new ProgramWriter(0);
  private operations = 0;

  constructor(
    private readonly system: System,
    private readonly p: Float64Array,
  ) {}

  polynomial(root: Node): Polynomial | Refusal {
    const size = this.system.description.unknowns.length;
    this.writer = new ProgramWriter(size);
    const form = fold<Form | Refusal>(reachable([root]), (node, operands) => this.visit(node, operands))(root);
    if (typeof form === 'string') return form;
    const terms = termsOf(form.expansion, size);
    if (!terms.every(({ coefficient }) => Number.isFinite(coefficient)))
      return 'has a coefficient that is infinite or undefined. Check the values of the parameters.';
    // Where leading terms cancel, the written form would have false roots at infinity.
    if (form.operand.degree > degreeOfExpansion(form.expansion)) return sumOfTerms(size, terms);
    return { terms, program: this.writer.finish(form.operand) };
  }

  private visit(node: Node, operands: (Form | Refusal)[]): Form | Refusal {
    const { kind, value } = node;
    if (kind === 'u') return { expansion: unknownExpansion(value), operand: unknownOperand(value) };
    if (operands.length === 0) return constant(kind === 'p' ? this.p[value] : value);
    const choice = kind === 'select' && typeof operands[0] !== 'string' ? valueOf(operands[0]) : undefined;
    if (choice !== undefined) return operands[choice !== 0 ? 1 : 2];
    const refusal = operands.find((operand) => typeof operand === 'string');
    if (refusal) return refusal;
    const form = this.apply(node, operands as Form[]);
    const number = typeof form === 'string' ? undefined : valueOf(form);
    return number === undefined ? form : constant(number);
  }

  private apply(node: Node, forms: Form[]): Form | Refusal {
    const { kind } = node;
    const [a, b] = forms;
    if (kind === 'add') return this.add(a, b);
    if (kind === 'subtract') return this.add(a, this.multiply(constant(-1), b));
    const values = forms.map(valueOf);
    const [first, second] = values;
    if (kind === 'series' && first !== undefined)
      return constant(horner(this.system.graph.coefficients[node.value], first));
    if (!values.includes(undefined)) return constant(evaluateOperation(kind as Operation, values as number[]));
    if (kind === 'multiply') return this.multiply(a, b);
    if (kind === 'negate') return this.multiply(constant(-1), a);
    if (kind === 'divide' && second !== undefined) return this.multiply(constant(1 / second), a);
    if (kind === 'power' && second !== undefined && Number.isInteger(second) && second >= 0)
      return power<Form | Refusal>(a, Math.min(second, highestDegree + 1), constant(1), (x, y) => this.multiply(x, y));
    return `is not a polynomial: it has ${this.describe(node, second)}. Use the method "deflation".`;
  }

  private describe({ kind, operands }: Node, exponent: number | undefined): string {
    const inWords = (parts: readonly Node[]): string => {
      const name = this.system.description.unknowns[inputsOf('u', parts)[0]];
      return parts.some((part) => part.kind === 'u') && inputsOf('u', parts).length === 1
        ? name
        : `an expression in ${name}`;
    };
    if (kind === 'divide') return `a division by ${inWords([operands[1]])}`;
    if (kind === 'power' && exponent === undefined) return `${inWords([operands[1]])} as an exponent`;
    if (kind === 'power') return `${inWords([operands[0]])} to the power ${exponent}`;
    if (conditions.includes(kind)) return `a condition on ${inWords(operands)}`;
    return `${writtenAs[kind] ?? kind} of ${inWords(operands)}`;
  }

  private add(a: Form, b: Form | Refusal): Form | Refusal {
    if (typeof b === 'string') return b;
    return (
      this.spend(a.expansion.length + b.expansion.length) ?? {
        expansion: collect([...a.expansion, ...b.expansion]),
        operand: this.writer.add(a.operand, b.operand),
      }
    );
  }

  private multiply(a: Form | Refusal, b: Form | Refusal): Form | Refusal {
    if (typeof a === 'string') return a;
    if (typeof b === 'string') return b;
    if (degreeOfExpansion(a.expansion) + degreeOfExpansion(b.expansion) > highestDegree)
      return `has a degree above ${highestDegree}, the most for this method. Use the method "deflation".`;
    return (
      this.spend(a.expansion.length * b.expansion.length) ?? {
        expansion: product(a.expansion, b.expansion),
        operand: this.writer.multiply(a.operand, b.operand),
      }
    );
  }

  private spend(operations: number): Refusal | undefined {
    if ((this.operations += operations) <= mostTermOperations) return undefined;
    return `takes more than ${mostTermOperations} operations to multiply out. Use the method "deflation".`;
  }
}

/** The polynomials that vanish at steady states. Throws an `InputError` at the first equation that gives none. */
export function steadyPolynomials(system: System, p: Float64Array): Polynomial[] {
  const { graph, residuals, description } = system;
  if (residuals.length > mostUnknowns)
    throw new InputError(
      `The polynomial method takes up to ${mostUnknowns} unknowns, and this model has ${residuals.length}. Use the method "deflation".`,
    );
  const expander = new Expander(system, p);
  return description.equations.map(({ label, place, evolves }, i) => {
    const isStep = evolves && description.dynamics === 'map';
    const result = expander.polynomial(isStep ? graph.subtract(residuals[i], graph.input('u', i)) : residuals[i]);
    if (typeof result !== 'string') return result;
    throw new InputError(`T${label.slice(1)}${evolves ? `, on line ${place.line},` : ''} ${result}`, place);
  });
}

export function measurePolynomials(system: System, p: Float64Array): (Polynomial | undefined)[] {
  const expander = new Expander(system, p);
  return system.measures.map((measure) => {
    const result = expander.polynomial(measure);
    return typeof result === 'string' ? undefined : result;
  });
}
