import { displayName } from './display-name';
import { impliedUnknowns } from './evolution/time-derivatives';
import { axisOfOperator, isReduction, splitDerivative } from './field/derivative-names';
import { type Names, namesOf } from './field/names';
import { flowNamed, single } from './flow-model';
import { builtInFlows } from './flows';
import { builtInFunctions } from './functions';
import { typesetEdge, typesetTemplate, typesetVertex } from './metric-graph/typeset';
import { parseSource } from './parse-source';
import type { BinaryOperator, Expression, ModelSource, Statement } from './syntax';
import { statedPeriod } from './timing';

const mostLines = 60;
/** A graph's own lines come last, since they may be many. */
const shownKinds = [
  ['rate', 'next', 'equation'],
  ['condition'],
  ['coordinate'],
  ['variable'],
  ['let'],
  ['measure'],
  ['graph'],
  ['vertex'],
  ['edge', 'amendment'],
];
/** A line shows this many operations, and dots for the rest. */
const mostOperations = 200;
const deepest = 40;

/** How tightly a piece of TeX holds together, loosest first. */
const Binding = { or: 0, and: 1, comparison: 2, sum: 3, product: 4, fraction: 5, power: 6, atom: 7 } as const;

interface Piece {
  readonly tex: string;
  readonly binding: number;
}

type Binary = Expression & { kind: 'binary' };

const infix: Record<Exclude<BinaryOperator, '*' | '/' | '^'>, Piece> = {
  or: { tex: '\\text{ or }', binding: Binding.or },
  and: { tex: '\\text{ and }', binding: Binding.and },
  '<': { tex: '<', binding: Binding.comparison },
  '<=': { tex: '\\le', binding: Binding.comparison },
  '>': { tex: '>', binding: Binding.comparison },
  '>=': { tex: '\\ge', binding: Binding.comparison },
  '==': { tex: '=', binding: Binding.comparison },
  '!=': { tex: '\\ne', binding: Binding.comparison },
  '+': { tex: '+', binding: Binding.sum },
  '-': { tex: '-', binding: Binding.sum },
};
const enclosures = new Map([
  ['sqrt', ['\\sqrt{', '}']],
  ['cbrt', ['\\sqrt[3]{', '}']],
  ['abs', ['\\left|', '\\right|']],
  ['floor', ['\\left\\lfloor ', '\\right\\rfloor ']],
  ['ceil', ['\\left\\lceil ', '\\right\\rceil ']],
]);
const dots: Piece = { tex: '\\cdots ', binding: Binding.atom };

const bracket = (tex: string): string => `\\left(${tex}\\right)`;
const atLeast = (binding: number, piece: Piece): string => (piece.binding < binding ? bracket(piece.tex) : piece.tex);

/** Letters that KaTeX lacks in mathematics are set as text, and nothing else of a name reaches TeX. */
function letters(text: string): string {
  return text.replace(/[^A-Za-z0-9α-ωΑ-Ρ\u03a3-Ωϑϕϖϱϵ]/gu, (character) => {
    if (character === '_') return '\\_';
    return /\p{L}/u.test(character) ? `\\text{${character}}` : '';
  });
}

function symbol(name: string, accent = ''): string {
  const { base, subscript } = displayName(name);
  const styled = (text: string, font: string): string =>
    [...text].length > 1 ? `\\${font}{${letters(text)}}` : letters(text);
  const body = accent ? `${accent}{${styled(base, 'mathit')}}` : styled(base, 'mathit');
  return subscript ? `${body}_{${styled(subscript, 'mathrm')}}` : body;
}

function number(digits: string, value: number): Piece {
  const parts = /^(?=\.?\d)(\d*)\.?(\d*)(?:e([-+]?\d+))?$/i.exec(digits.length <= 40 ? digits : String(value));
  if (!parts)
    return value < 0 ? { tex: `-${number('', -value).tex}`, binding: Binding.sum } : number(String(value || 0), 0);
  const [, whole, decimals, exponent] = parts;
  const mantissa = `${whole || '0'}${decimals && '.'}${decimals}`;
  if (exponent === undefined) return { tex: mantissa, binding: Binding.atom };
  const power = `10^{${Number(exponent)}}`;
  if (mantissa === '1') return { tex: power, binding: Binding.power };
  return { tex: `${mantissa} \\times ${power}`, binding: Binding.product };
}

/** ∂ⁿf/∂x…∂y, with one variable for each derivative. */
function partialDerivative(operand: string, variables: readonly string[]): string {
  const raised = (tex: string, power: number): string => (power > 1 ? `${tex}^{${power}}` : tex);
  const below = [...new Set(variables)].map((name) =>
    raised(`\\partial ${symbol(name)}`, variables.filter((other) => other === name).length),
  );
  return `\\frac{${raised('\\partial', variables.length)} ${operand}}{${below.join('\\,')}}`;
}

/** Sets the expressions of one line. */
export class Line {
  private operations = 0;

  constructor(readonly names: Names) {}

  /** The name of a vertex, an edge or a template. */
  label(name: string): string {
    return `\\mathrm{${letters(name)}}`;
  }

  symbol(name: string): string {
    return symbol(name);
  }

  tex(expression: Expression, depth = 0): string {
    return this.piece(expression, depth).tex;
  }

  private piece(expression: Expression, depth: number): Piece {
    if (this.operations > mostOperations || depth > deepest) return dots;
    switch (expression.kind) {
      case 'number':
        return number(expression.digits, expression.value);
      case 'name':
        return this.name(expression.name);
      case 'negate':
        return {
          tex: `-${this.operand(Binding.product, this.piece(expression.operand, depth + 1))}`,
          binding: Binding.product,
        };
      case 'call':
        this.operations++;
        return this.call(expression, depth + 1);
      case 'binary':
        return this.chain(expression, depth);
    }
  }

  private name(name: string): Piece {
    const { coordinates, values } = this.names;
    const derivative = splitDerivative(name, coordinates, (base) => values.has(base));
    if (!derivative) return this.inTime(name) ?? { tex: symbol(name), binding: Binding.atom };
    const { base, axes, primes, isNormal } = derivative;
    const variables = isNormal ? ['n'] : axes.map((axis) => coordinates[axis]);
    if (variables.length === 0) return { tex: `{${symbol(base)}${"'".repeat(primes)}}`, binding: Binding.power };
    return {
      tex: partialDerivative(symbol(base), [...variables, ...Array<string>(primes).fill(coordinates[0])]),
      binding: Binding.fraction,
    };
  }

  /** x'' without a domain, and u_tt or u_xxt on one. */
  private inTime(name: string): Piece | undefined {
    const { coordinates, fields, values } = this.names;
    const [bare] = name.split("'");
    const primes = name.slice(bare.length);
    if (primes) return { tex: `{${this.name(bare).tex}${primes}}`, binding: Binding.power };
    const [, base, subscript] = /^([^_]+)_(.*t.*)$/.exec(name) ?? [];
    if (!fields.has(base) || values.has(name)) return undefined;
    const variables = [...subscript.replace('_', '')];
    if (!variables.every((variable) => variable === 't' || coordinates.includes(variable))) return undefined;
    return { tex: partialDerivative(symbol(base), variables), binding: Binding.fraction };
  }

  /** A derivative or an integral of an expression. */
  private operator(name: string, operand: Expression, depth: number): Piece | undefined {
    const { coordinates, functions } = this.names;
    if (coordinates.length === 0 || functions.has(name)) return undefined;
    const inner = (binding: number): string => this.operand(binding, this.piece(operand, depth));
    const product = (tex: string): Piece => ({ tex, binding: Binding.product });
    const axis = axisOfOperator(name, coordinates);
    if (axis >= 0) return product(`${partialDerivative('', [coordinates[axis]])}${inner(Binding.atom)}`);
    if (name === 'lap') return product(`${this.names.isOnGraph ? '\\Delta' : '\\nabla^{2}'} ${inner(Binding.atom)}`);
    if (name.startsWith("'")) return { tex: `${bracket(inner(Binding.or))}${name}`, binding: Binding.power };
    if (!isReduction(name, 1)) return undefined;
    if (name !== 'integral') return { tex: `\\${name}${bracket(inner(Binding.or))}`, binding: Binding.atom };
    const differentials = coordinates.map((coordinate) => `\\,\\mathrm{d}${symbol(coordinate)}`).join('');
    return product(`${coordinates.length > 1 ? '\\iint' : '\\int'} ${inner(Binding.product)}${differentials}`);
  }

  /** What follows an operator needs brackets if it starts with a sign. */
  private operand(binding: number, piece: Piece): string {
    return piece.tex.startsWith('-') ? bracket(piece.tex) : atLeast(binding, piece);
  }

  private chain(expression: Binary, depth: number): Piece {
    const spine: Binary[] = [];
    let first: Expression = expression;
    for (; first.kind === 'binary'; first = first.left) spine.push(first);
    let left = this.piece(first, depth + 1);
    for (const { operator, right } of spine.reverse()) {
      if (operator === '/' || operator === '^') depth++;
      if (++this.operations > mostOperations || depth > deepest)
        return { tex: `${left.tex} ${dots.tex}`, binding: Binding.sum };
      left = this.binary(operator, left, this.piece(right, depth + 1));
    }
    return left;
  }

  private binary(operator: BinaryOperator, left: Piece, right: Piece): Piece {
    if (operator === '^') return { tex: `${atLeast(Binding.atom, left)}^{${right.tex}}`, binding: Binding.power };
    if (operator === '/') return { tex: `\\frac{${left.tex}}{${right.tex}}`, binding: Binding.fraction };
    if (operator === '*') {
      const factor = this.operand(Binding.product, right);
      // Side by side, a number would join the digits before it, and a fraction would make a mixed number.
      const needsDot = /^\d/.test(factor) || (/\d$/.test(left.tex) && factor.startsWith('\\frac'));
      return {
        tex: `${atLeast(Binding.product, left)}${needsDot ? ' \\cdot ' : '\\,'}${factor}`,
        binding: Binding.product,
      };
    }
    const { tex, binding } = infix[operator];
    const before = atLeast(binding === Binding.comparison ? binding + 1 : binding, left);
    const after = binding === Binding.sum ? this.operand(binding + 1, right) : atLeast(binding + 1, right);
    return { tex: `${before} ${tex} ${after}`, binding };
  }

  private call({ name, operands }: Expression & { kind: 'call' }, depth: number): Piece {
    const operator = operands.length === 1 && this.operator(name, operands[0], depth);
    if (operator) return operator;
    const parts = operands.slice(0, mostOperations).map((operand) => this.tex(operand, depth));
    if (operands.length > parts.length) parts.push(dots.tex);
    const atom = (tex: string): Piece => ({ tex, binding: Binding.atom });
    const applied = (head: string, list = parts): Piece => atom(`${head}\\mathopen{}${bracket(list.join(', '))}`);
    if (name === 'conj' && !this.names.functions.has(name)) return atom(`\\overline{${parts.join(', ')}}`);
    const arity = this.names.functions.has(name) ? undefined : builtInFunctions.get(name);
    if (!arity || parts.length < arity[0] || parts.length > arity[1]) return applied(this.name(name).tex);

    const enclosure = enclosures.get(name);
    if (enclosure) return atom(enclosure.join(parts[0]));
    if (name.startsWith('bessel')) return applied(`${name[6].toUpperCase()}_{${parts[0]}}`, parts.slice(1));
    if (name === 'if') {
      const cases = `${parts[1]} & \\text{if } ${parts[0]} \\\\ ${parts[2]} & \\text{otherwise}`;
      return { tex: `\\begin{cases} ${cases} \\end{cases}`, binding: Binding.or };
    }
    return applied(name === 'log10' || name === 'log2' ? `\\log_{${name.slice(3)}}` : `\\operatorname{${name}}`);
  }
}

function typesetStatement(statement: Statement, line: Line): string {
  if (statement.kind === 'equation') return `${line.tex(statement.left)} = ${line.tex(statement.right)}`;
  if (statement.kind === 'condition') {
    const { left, right, at } = statement;
    const where = at ? `\\text{at } ${symbol(at.name)} = ${line.tex(at.value)}` : '\\text{on the boundary}';
    return `${line.tex(left)} = ${line.tex(right)} \\quad ${where}`;
  }
  if (statement.kind === 'coordinate') {
    const ends = statement.ends.map((end) => line.tex(end)).join(', ');
    return `${symbol(statement.name)} \\in \\left[${ends}\\right]${statement.periodic ? '\\text{, periodic}' : ''}`;
  }
  if (statement.kind === 'variable') {
    const { coordinates } = line.names;
    const along = symbol(coordinates.includes('x') ? 'x' : (coordinates.at(0) ?? 'x'));
    return `\\text{waves in } ${along} - ${symbol(statement.name)}\\,t`;
  }
  if (statement.kind === 'vertex') return typesetVertex(statement, line);
  if (statement.kind === 'edge' || statement.kind === 'amendment') return typesetEdge(statement, line);
  if (statement.kind === 'graph') return typesetTemplate(statement, line);
  if (!('value' in statement)) return '';
  const { name, value } = statement;
  const right = line.tex(value);
  if (statement.kind === 'next') return `${symbol(name)} \\mapsto ${right}`;
  if (statement.kind === 'rate') {
    if (line.names.fields.has(name)) return `${partialDerivative(symbol(name), ['t'])} = ${right}`;
    const isLetter = [...displayName(name).base].length === 1;
    return `${isLetter ? symbol(name, '\\dot') : `\\frac{\\mathrm{d}\\,${symbol(name)}}{\\mathrm{d}t}`} = ${right}`;
  }
  if (name === statedPeriod) return `\\text{${statedPeriod}} = ${right}`;
  const formals = statement.kind === 'let' ? statement.formals?.map((formal) => symbol(formal)) : undefined;
  return `${symbol(name)}${formals ? `(${formals.join(', ')})` : ''} = ${right}`;
}

/** A line of TeX for each equation, condition, coordinate, definition and measure. Throws what reading the text throws. */
export function typesetModel(source: ModelSource): string[] {
  const { statements } = parseSource(source);
  const use = single(statements, 'use');
  if (use) return [...builtInFlows[flowNamed(use)].typeset];
  const names = namesOf([...statements, ...impliedUnknowns(statements).filter(({ name }) => !name.endsWith('_t'))]);
  const shown = shownKinds.flatMap((kinds) =>
    statements.filter(
      (s) => kinds.includes(s.kind) && (s.kind !== 'vertex' || s.condition) && (s.kind !== 'variable' || s.isSpeed),
    ),
  );
  const lines = shown.slice(0, mostLines).map((statement) => typesetStatement(statement, new Line(names)));
  return shown.length > mostLines ? [...lines, `\\text{and ${shown.length - mostLines} more}`] : lines;
}
