// The editor's set-up, and marking places in its text.
import { acceptCompletion, autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { closeCompletion, moveCompletionSelection, startCompletion } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import type { Extension, Text } from '@codemirror/state';
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import type { ModelDescription, ModelSource } from '../../core/analyses/requests';
import type { Place } from '../../core/errors';
import { completions, highlighting } from './language';

const appearance = EditorView.theme({
  '&': { height: '100%', backgroundColor: 'var(--surface)', fontSize: '12.5px' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--font-code)', fontVariantLigatures: 'none', lineHeight: '1.6' },
  '.cm-content': { padding: '8px 0', caretColor: 'var(--text)' },
  '.cm-line': { padding: '0 8px 0 calc(4px + 2ch)', textIndent: '-2ch' },
  '.cm-gutters': { border: 'none', backgroundColor: 'var(--surface)', color: 'var(--muted)', fontSize: '11px' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '30px', paddingRight: '6px', lineHeight: '20px' },
  '.cm-activeLineGutter': { backgroundColor: 'transparent' },
  '&.cm-focused .cm-activeLineGutter': { color: 'var(--accent)', boxShadow: 'inset 2px 0 var(--accent)' },
  '&.cm-focused .cm-matchingBracket': {
    backgroundColor: 'var(--accent-wash)',
    outline: '1px solid var(--line-strong)',
  },
  '.cm-lintRange-error': { backgroundColor: 'var(--danger-wash)' },
  '.cm-tooltip': {
    maxWidth: '420px',
    overflow: 'hidden',
    border: '1px solid var(--line)',
    borderRadius: 'var(--radius)',
    backgroundColor: 'var(--raised)',
    boxShadow: 'var(--shadow)',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { fontFamily: 'var(--font-code)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '3px 8px' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { backgroundColor: 'var(--accent-wash)', color: 'var(--text)' },
  '.cm-completionDetail': { color: 'var(--muted)', font: '11px var(--font)' },
});

/** Tab accepts a completion. Enter always starts a line, even after a name that begins a longer one. */
const completionKeys = [
  { key: 'Tab', run: acceptCompletion },
  { key: 'Ctrl-Space', run: startCompletion },
  { key: 'Escape', run: closeCompletion },
  { key: 'ArrowDown', run: moveCompletionSelection(true) },
  { key: 'ArrowUp', run: moveCompletionSelection(false) },
];

export function editorExtensions(format: ModelSource['format'], describe: () => ModelDescription | null): Extension {
  return [
    [lineNumbers(), highlightActiveLineGutter(), highlightSpecialChars(), EditorView.lineWrapping, appearance],
    [history(), bracketMatching(), closeBrackets(), highlighting(format)],
    autocompletion({ override: [completions(describe)], icons: false, defaultKeymap: false }),
    keymap.of([...completionKeys, ...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
    EditorView.contentAttributes.of({ 'aria-label': 'Model text' }),
  ];
}

export function rangeOf(text: Text, { line, column, length }: Place): { from: number; to: number } {
  const { from: start, to: end } = text.line(Math.max(1, Math.min(line, text.lines)));
  const from = Math.min(start + Math.max(0, column - 1), end);
  return { from, to: Math.min(from + length, end) };
}

/** The one stretch in which two texts differ. Replacing no more keeps the cursor and the scrolling where they were. */
export function difference(before: string, after: string): { from: number; to: number; insert: string } {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}
