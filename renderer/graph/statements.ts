// Finds the statements of a graph in a model's text, and the parts of them that an edit replaces.
import { edgeClauses, vertexConditions } from '../../core/language/syntax';
import { type Token, tokenise } from '../../core/language/tokens';

/** A stretch of the text, by its offsets. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** A keyword and what follows it. */
export interface Clause extends Span {
  readonly word: string;
  readonly value: Span;
}

export interface GraphStatement extends Span {
  readonly kind: 'edge' | 'amendment' | 'vertex' | 'graph';
  /** The name of the vertex, the amended edge or the template, and where it stands. */
  readonly subject: string;
  readonly name: Span;
  /** A colon follows the name. */
  readonly isNamed: boolean;
  readonly operands: readonly Span[];
  readonly clauses: readonly Clause[];
}

type Word = Token & Span;

const clauseWords = { edge: edgeClauses, vertex: [...vertexConditions, 'at'], graph: [] };

function statementsOf(text: string): Word[][] {
  const lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
  const statements: Word[][] = [[]];
  for (const token of tokenise(text)) {
    const from = lineStarts[token.place.line - 1] + token.place.column - 1;
    if (token.kind === 'end') statements.push([]);
    else statements[statements.length - 1].push({ ...token, from, to: from + token.place.length });
  }
  return statements;
}

/** A keyword starts a clause only outside brackets and where no operand is due: `guess x/length` is one clause. */
function clausesOf(words: readonly Word[], keywords: readonly string[]): Clause[] {
  const groups: Word[][] = [];
  let [depth, operandIsDue] = [0, false];
  for (const word of words) {
    const { kind, text } = word;
    const keyword = vertexConditions.find((known) => known === text.toLowerCase()) ?? text;
    if (depth === 0 && !operandIsDue && keywords.includes(keyword)) {
      groups.push([{ ...word, text: keyword }]);
      operandIsDue = keyword !== 'kirchhoff' && keyword !== 'dirichlet';
      continue;
    }
    depth += Number(text === '(') - Number(text === ')');
    if (depth === 0 && (text === ',' || text === ':')) continue;
    groups.at(-1)?.push(word);
    operandIsDue = groups.length > 0 && kind === 'symbol' && text !== ')';
  }
  return groups.map((group) => {
    const { to } = group[group.length - 1];
    return {
      word: group[0].text,
      from: group[0].from,
      to,
      value: { from: group[group[1]?.text === '=' ? 2 : 1]?.from ?? to, to },
    };
  });
}

function operandsOf(words: readonly Word[]): Span[] {
  const operands: Span[] = [];
  let [depth, start] = [0, 0];
  words.forEach(({ text, to }, k) => {
    depth += Number(text === '(') - Number(text === ')');
    if (depth > 0 || (k + 1 < words.length && words[k + 1].text !== ',')) return;
    operands.push({ from: words[start].from, to });
    start = k + 2;
  });
  return operands;
}

/** The text must be one that can be read. */
export function graphStatements(text: string): GraphStatement[] {
  return statementsOf(text).flatMap((words): GraphStatement | [] => {
    const [first, second] = words;
    if (!second || first.kind !== 'name' || (second.kind !== 'name' && second.kind !== 'number')) return [];
    const kind = first.text;
    if (kind !== 'edge' && kind !== 'vertex' && kind !== 'graph') return [];
    const isNamed = words[2]?.text === ':';
    // An edge's clauses follow its second vertex, which may itself be called `source`.
    const joint = isNamed ? 4 : 2;
    const dashes =
      words[joint]?.text === '—' ? 1 : words[joint]?.text === '-' && words[joint + 1]?.text === '-' ? 2 : 0;
    const head = kind === 'edge' && dashes > 0 ? joint + dashes + 1 : 2;
    return {
      kind: kind === 'edge' && dashes === 0 ? 'amendment' : kind,
      subject: second.kind === 'number' ? String(Number(second.text)) : second.text,
      name: { from: second.from, to: second.to },
      isNamed,
      operands: kind === 'graph' ? operandsOf(words.slice(3, -1)) : [],
      clauses: clausesOf(words.slice(head), clauseWords[kind]),
      from: first.from,
      to: words[words.length - 1].to,
    };
  });
}
