// Each action of the graph editor as a small change of the model's text. `shape` is what that text describes.
import { group } from 'd3-array';
import { plainNumber } from '../../core/figure/format';
import type { GraphShape } from '../../core/language/metric-graph/shape';
import { vertexConditions } from '../../core/language/syntax';
import { type Clause, type GraphStatement, graphStatements, type Span } from './statements';
import { templateLengths, written } from './template-lengths';

export type ConditionWord = (typeof vertexConditions)[number];
export type Positions = ReadonlyMap<string, readonly number[]>;

interface Change extends Span {
  readonly insert: string;
}

const anyKind = ['edge', 'graph', 'vertex', 'amendment'];

/** Changes at one place keep their order. */
function changed(text: string, changes: readonly Change[]): string {
  let [result, done] = ['', 0];
  for (const { from, to, insert } of [...changes].sort((a, b) => a.from - b.from)) {
    result += text.slice(done, from) + insert;
    done = to;
  }
  return result + text.slice(done);
}

const insertion = (at: number, insert: string): Change => ({ from: at, to: at, insert });
const newlineOf = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? '\n';
const lineEnd = (text: string, from: number): number => from + text.slice(from).search(/[\r\n]|$/);
const ofKind = (text: string, kind: GraphStatement['kind']): GraphStatement[] =>
  graphStatements(text).filter((statement) => statement.kind === kind);

/** After the last statement of one of these kinds. */
function newLines(text: string, kinds: readonly string[], lines: readonly string[]): Change {
  const last = graphStatements(text)
    .filter(({ kind }) => kinds.includes(kind))
    .at(-1);
  const newline = newlineOf(text);
  return insertion(lineEnd(text, last?.to ?? text.length), lines.map((line) => newline + line).join(''));
}

/** A comment beside the statement stays. */
function removal(text: string, { from, to }: Span): Change {
  const [after] = /^[ \t]*(?:\r\n?|\n)?/.exec(text.slice(to)) ?? [''];
  const indented =
    text[to + after.length] === '#' && !/[\r\n]/.test(after) ? from : text.slice(0, from).search(/[ \t]*$/);
  return { from: indented, to: to + after.length, insert: '' };
}

const writtenPosition = (position: readonly number[]): string =>
  `at (${position.map((x) => plainNumber(x, 6)).join(', ')})`;

const byVertex = (text: string): Map<string, GraphStatement[]> =>
  group(ofKind(text, 'vertex'), ({ subject }) => subject);

const findClause = (statements: readonly GraphStatement[] | undefined, words: readonly string[]): Clause | undefined =>
  statements?.flatMap(({ clauses }) => clauses).find(({ word }) => words.includes(word));

/** For each edge its statement, which those of a template lack. */
function edgeStatements(text: string, shape: GraphShape): (GraphStatement | undefined)[] {
  const statements = ofKind(text, 'edge');
  return [...new Array<undefined>(shape.edges.length - statements.length).fill(undefined), ...statements];
}

/** The statements that describe an edge, the one that prevails first. */
function describing(text: string, shape: GraphShape, edge: number): GraphStatement[] {
  const amendments = ofKind(text, 'amendment').filter(({ subject }) => subject === shape.edges[edge].name);
  const own = edgeStatements(text, shape)[edge];
  return own ? [...amendments, own] : amendments;
}

function lengthsOfTemplate(text: string): string[] {
  return ofKind(text, 'graph').flatMap(({ subject, operands }) =>
    templateLengths(
      subject,
      operands.map(({ from, to }) => text.slice(from, to)),
    ),
  );
}

export function moveVertices(text: string, positions: Positions): string {
  const statements = byVertex(text);
  const lines: string[] = [];
  const changes = [...positions].flatMap(([name, position]) => {
    const [own, insert] = [statements.get(name), writtenPosition(position)];
    const clause = findClause(own, ['at']);
    if (clause) return [{ ...clause, insert }];
    if (own) return [insertion(own[0].to, ` ${insert}`)];
    lines.push(`vertex ${name} ${insert}`);
    return [];
  });
  return changed(text, [...changes, newLines(text, anyKind, lines)]);
}

/** A vertex's condition as it is written. */
export function readCondition(text: string, name: string): { word: ConditionWord; alpha: string; data: string } {
  const clause = findClause(byVertex(text).get(name), vertexConditions);
  if (!clause) return { word: 'kirchhoff', alpha: '', data: '' };
  const [alpha, data = ''] = text.slice(clause.from + clause.word.length, clause.to).split(/(?<![<>=!])=(?!=)/);
  return { word: clause.word as ConditionWord, alpha: alpha.trim(), data: data.trim() };
}

export function setCondition(
  text: string,
  name: string,
  { word, alpha, data }: ReturnType<typeof readCondition>,
): string {
  const insert = `${word}${word === 'robin' ? ` ${alpha || 1}` : ''}${data && ` = ${data}`}`;
  const own = byVertex(text).get(name);
  const clause = findClause(own, vertexConditions);
  if (clause) return changed(text, [{ ...clause, insert }]);
  if (!own) return changed(text, [newLines(text, anyKind, [`vertex ${name}: ${insert}`])]);
  const [{ name: label, clauses, to }] = own;
  return changed(text, [{ from: label.to, to: clauses[0]?.from ?? to, insert: `: ${insert} ` }]);
}

/** Writes a template out as edges and vertices, and keeps its line as a comment. */
export function expandTemplate(text: string, shape: GraphShape): string {
  const [template] = ofKind(text, 'graph');
  const others = ofKind(text, 'edge');
  const lengths = lengthsOfTemplate(text);
  const edges = shape.edges
    .slice(0, shape.edges.length - others.length)
    .map(
      ({ from, to, length }, edge) =>
        `edge ${shape.vertices[from].name} -- ${shape.vertices[to].name} length ${lengths.at(edge) ?? written(length)}`,
    );
  const comment = `# ${text.slice(template.from, template.to).replace(/\r\n?|\n/g, '$&# ')}`;
  // The template's edges keep their numbers only if they come first.
  const lines =
    others[0]?.from < template.from
      ? insertion(others[0].from, edges.map((line) => line + newlineOf(text)).join(''))
      : newLines(text, ['graph'], edges);
  const own = byVertex(text);
  const placed = shape.vertices.flatMap(({ name, position }) =>
    position && !findClause(own.get(name), ['at']) ? [[name, position] as const] : [],
  );
  return moveVertices(changed(text, [{ ...template, insert: comment }, lines]), new Map(placed));
}

/** An edge's length or weight as it is written. */
export function readClause(text: string, shape: GraphShape, edge: number, word: 'length' | 'weight'): string {
  const clause = findClause(describing(text, shape, edge), [word]);
  if (clause) return text.slice(clause.value.from, clause.to);
  return (word === 'length' && lengthsOfTemplate(text).at(edge)) || written(shape.edges[edge][word]);
}

export function setClause(
  text: string,
  shape: GraphShape,
  edge: number,
  word: 'length' | 'weight',
  value: string,
): string {
  const statements = describing(text, shape, edge);
  const clause = findClause(statements, [word]);
  if (clause) return changed(text, [{ ...clause.value, insert: value }]);
  if (statements.length > 0) return changed(text, [insertion(statements[0].to, ` ${word} ${value}`)]);
  return changed(text, [
    newLines(text, ['edge', 'graph', 'amendment'], [`edge ${shape.edges[edge].name}: ${word} ${value}`]),
  ]);
}

/** The new edge is the last. A name that is new makes a vertex. */
export const addEdge = (text: string, from: string, to: string): string =>
  changed(text, [newLines(text, ['edge', 'graph'], [`edge ${from} -- ${to} length 1`])]);

/** A vertex that is left with no edge goes too. */
export function deleteEdges(text: string, shape: GraphShape, edges: ReadonlySet<number>): string {
  const statements = edgeStatements(text, shape);
  if ([...edges].some((edge) => !statements[edge])) return deleteEdges(expandTemplate(text, shape), shape, edges);
  const kept = new Set(
    shape.edges.flatMap(({ from, to }, edge) =>
      edges.has(edge) ? [] : [from, to].map((end) => shape.vertices[end].name),
    ),
  );
  const gone = [
    ...[...edges].flatMap((edge) => statements[edge] ?? []),
    ...ofKind(text, 'vertex').filter(({ subject }) => !kept.has(subject)),
  ];
  const amendments = ofKind(text, 'amendment').map((amendment): Change => {
    const edge = shape.edges.findIndex(({ name }) => name === amendment.subject);
    if (edges.has(edge)) return removal(text, amendment);
    // An edge without a name is called by its number, which falls.
    const number = edge + 1 - [...edges].filter((other) => other < edge).length;
    return { ...amendment.name, insert: statements[edge]?.isNamed ? amendment.subject : String(number) };
  });
  return changed(text, [...amendments, ...gone.map((statement) => removal(text, statement))]);
}

/** A number among numbers, and otherwise a letter while they last. */
export function freeVertexName({ vertices }: GraphShape): string {
  const taken = new Set(vertices.map(({ name }) => name));
  const areNumbers = vertices.every(({ name }) => /^\d+$/.test(name));
  const numbered = Array.from({ length: taken.size + 1 }, (_, k) => `${areNumbers ? '' : 'v'}${k + 1}`);
  return [...(areNumbers ? '' : 'abcdefgh'), ...numbered].filter((name) => !taken.has(name))[0];
}
