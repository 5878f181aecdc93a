// Highlighting and completion. Only the engine judges a model; this goes by the look of each word.
import type { Completion, CompletionSource } from '@codemirror/autocomplete';
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import type { ModelDescription, ModelSource } from '../../core/analyses/requests';
import { gridMethods } from '../../core/language/field/field-model';
import { builtInConstants, builtInFunctions } from '../../core/language/functions';
import { operandsOf, templates } from '../../core/language/metric-graph/templates/catalogue';
import { edgeClauses, vertexConditions } from '../../core/language/syntax';

const statements = new Map([
  ['title', 'the name for the window and figures'],
  ['par', 'parameters: par a = 1 in [0, 2]'],
  ['let', 'a named expression or function'],
  ['var', 'unknowns with no evolution equation'],
  ['init', 'a rough guess: init x = 1'],
  ['next', 'an unknown of a map: next x = …'],
  ['measure', 'a number recorded at every point'],
  ['period', 'that of a forcing in t: period 2*pi/omega'],
  ['domain', 'unknowns become fields: domain x in [0, 1]'],
  ['at', 'conditions at one end: at x = 0: u = 0'],
  ['on', 'conditions on every side: on boundary: u = 0'],
  ['scalar', 'an unknown number beside the fields'],
  ['wave', 'look for travelling waves: wave speed c'],
  ['edge', 'an edge of a graph: edge a -- b length 1'],
  ['vertex', 'a vertex condition: vertex a: dirichlet'],
  ['graph', 'a graph from a template: graph star(3)'],
  ['use', 'a built-in flow: use cavity'],
  ['grid', 'the discretisation: grid chebyshev 32'],
]);

/** The words that may come next, by the text before them on the line. */
const followers: readonly [before: RegExp, options: readonly Completion[]][] = [
  [
    /^\s*use\s+$/,
    [
      { label: 'cavity', detail: 'the lid-driven cavity' },
      { label: 'convection', detail: 'waves and rolls in a binary fluid' },
      { label: 'melting', detail: 'convection under a melting front' },
    ],
  ],
  [/^\s*wave\s+$/, [{ label: 'speed', apply: 'speed c' }]],
  [/^\s*on\s+$/, [{ label: 'boundary', apply: 'boundary: ' }]],
  [/^\s*domain\s.*\]\s+$/, [{ label: 'periodic' }]],
  [/^\s*grid\s+$/, gridMethods.map((label) => ({ label }))],
  [/^\s*graph\s+$/, [...templates].map(([label, template]) => ({ label, detail: operandsOf(template).join(', ') }))],
  [/^\s*vertex\s+[^\s:]+\s*:\s*$/, vertexConditions.map((label) => ({ label }))],
];

/** The words that open a clause anywhere on a line, but not after an operator, where `length` is a value. */
function clausesAfter(before: string): readonly string[] {
  if (/[-+*/^(=<>]\s*$/.test(before) || before.split('(').length > before.split(')').length) return [];
  if (/^\s*edge\s+[\p{L}\d_]/u.test(before)) return edgeClauses;
  return /^\s*vertex\s+[\p{L}\d_]/u.test(before) ? ['at'] : [];
}

const followersOf = (before: string): readonly Completion[] | undefined =>
  followers.find(([pattern]) => pattern.test(before))?.[1];

const name = /[\p{L}_][\p{L}\p{Nd}_]*/u;
const number = /(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i;
/** A statement's word is followed by a name; the name of an equation's unknown is not. */
const statement = /[a-z]+(?=\s+[\p{L}_])|done\b/iu;

export function highlighting(format: ModelSource['format']): Extension {
  const language = StreamLanguage.define<{ inTitle: boolean }>({
    languageData: { commentTokens: { line: '#' }, closeBrackets: { brackets: ['(', '['] } },
    startState: () => ({ inTitle: false }),
    token(stream, state) {
      if (stream.sol()) state.inTitle = false;
      if (stream.eatSpace()) return null;
      const first = stream.pos <= stream.indentation();
      if (stream.match(first && format === 'xpp' ? /[#%"].*/ : /#.*/)) return 'comment';
      if (state.inTitle && stream.match(/[^#]+/)) return 'heading';
      if (first && format === 'xpp' && stream.match(statement)) return 'keyword';
      if (stream.match(number)) return 'number';
      if (!stream.match(name)) return (stream.next(), null);
      const word = stream.current();
      state.inTitle = first && word === 'title';
      const before = stream.string.slice(0, stream.start);
      const follows = followersOf(before)?.some(({ label }) => label === word) ?? clausesAfter(before).includes(word);
      if (first ? statements.has(word) : word === 'in' || follows) return 'keyword';
      return stream.peek() === '(' ? 'variableName.function' : null;
    },
  });
  const style = HighlightStyle.define([
    { tag: tags.comment, color: 'var(--muted)' },
    { tag: tags.keyword, color: 'var(--code-keyword)' },
    { tag: tags.number, color: 'var(--code-number)' },
    { tag: tags.heading, fontWeight: '600' },
    { tag: tags.function(tags.variableName), color: 'var(--code-function)' },
  ]);
  return [language, syntaxHighlighting(style)];
}

function namesOf(text: string, model: ModelDescription | null): Completion[] {
  const labelled = (detail: string, labels: readonly string[] = []): Completion[] =>
    labels.map((label) => ({ label, detail }));
  const definitions = [...text.matchAll(new RegExp(`^\\s*let\\s+(${name.source})`, 'gmu'))];
  return [
    ...labelled('unknown', model?.unknowns),
    ...labelled(
      'parameter',
      model?.parameters.map((parameter) => parameter.name),
    ),
    ...labelled(
      'definition',
      definitions.map((match) => match[1]),
    ),
    ...labelled('function', [...builtInFunctions.keys()]),
    ...labelled('operator', /^\s*domain\s/m.test(text) ? ['lap', 'dx', 'dy', 'integral'] : []),
    ...labelled('operator', model?.graph ? ['lap', 'dx', 'integral', 'mass'] : []),
    ...labelled('constant', [...builtInConstants.keys()]),
  ];
}

export function completions(describe: () => ModelDescription | null): CompletionSource {
  return (context) => {
    const word = context.matchBefore(name);
    const from = word?.from ?? context.pos;
    const before = context.state.sliceDoc(context.state.doc.lineAt(from).from, from);
    const options = followersOf(before);
    if (options) return { from, options };
    // A single letter is most often a whole name.
    if ((context.pos - from < 2 && !context.explicit) || /#|^\s*title\s/.test(before)) return null;
    const keywords = before.trim()
      ? clausesAfter(before).map((label) => ({ label }))
      : [...statements].map(([label, detail]) => ({ label, detail }));
    return { from, options: [...keywords, ...namesOf(context.state.doc.toString(), describe())] };
  };
}
