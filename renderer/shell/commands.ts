// What the native menus and the keyboard can ask for.
import { redo, undo } from '@codemirror/commands';
import { EditorView } from '@codemirror/view';
import type { MenuCommand } from '../../main/protocol';
import { useBranchEdits } from '../branches/edits';
import { useDensitySetup } from '../density/setup';
import { desktop } from '../engine/desktop';
import { useProject } from '../project/project';
import { template } from '../project/template';
import { useWorkspace } from '../project/workspace';
import { useRuns } from '../runs/runs';
import { useVerifications } from '../runs/verifications';
import { useSimulations } from '../simulation/simulations';
import { useSheets } from '../solutions/sheets';
import { askToSolve } from '../solver/solving';
import { useStudies } from '../studies/studies';
import { useLayout } from './layout';
import { attempt } from './messages';
import { useTheme } from './theme';

export const modifierKey = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl';

const inTextField = (): boolean => document.activeElement?.matches('input:not([type]), input[type=text]') ?? false;

/** Undo and redo act on the text that has the focus, or whose graph has it, and otherwise on the branches. */
function stepHistory(direction: 'undo' | 'redo'): void {
  const editsModel = document.activeElement?.closest('.cm-editor, .graph-editor') && !inTextField();
  const editor = editsModel && document.querySelector<HTMLElement>('.cm-editor');
  const view = editor && EditorView.findFromDOM(editor);
  if (view) ({ undo, redo })[direction](view);
  else if (inTextField()) document.execCommand(direction);
  else useBranchEdits()[direction]();
}

/** A field hands over what was typed in it when it loses the focus. */
function commitTyping(): void {
  const field = document.activeElement;
  if (!inTextField() || !(field instanceof HTMLElement)) return;
  field.blur();
  field.focus();
}

export const stopEverything = (): Promise<unknown> =>
  Promise.all([
    useRuns().stop(),
    useVerifications().stop(),
    useSheets().stop(),
    useSimulations().stop(),
    useStudies().stop(),
  ]);

const hasDensity = (): boolean => useStudies().shown?.status === 'finished';

const commands: Record<MenuCommand, () => unknown> = {
  new: () => useProject().create(template),
  open: () => useProject().chooseAndOpen(),
  density: () => useDensitySetup().choose(),
  'save-as': () => useProject().saveAs(),
  export: () => (useLayout().exportMenuOpen = useProject().isModelless ? hasDensity() : Boolean(useRuns().diagram)),
  gallery: () => useProject().close(),
  undo: () => stepHistory('undo'),
  redo: () => stepHistory('redo'),
  compute: async () => {
    commitTyping();
    if (!useProject().file || useProject().isModelless) return;
    const workspace = useWorkspace();
    // A parameter may have been typed since the last check.
    if (workspace.hasNoParameter) await attempt(workspace.settle);
    await (workspace.hasNoParameter && !workspace.failure ? askToSolve() : useRuns().compute());
  },
  stop: stopEverything,
  'theme-system': () => useTheme().choose('system'),
  'theme-light': () => useTheme().choose('light'),
  'theme-dark': () => useTheme().choose('dark'),
};

const shortcuts = new Map<string, MenuCommand>([
  ['enter', 'compute'],
  ['.', 'stop'],
  ['o', 'open'],
  ['s', 'save-as'],
  ['shift+s', 'save-as'],
  ['e', 'export'],
  ['z', 'undo'],
  ['shift+z', 'redo'],
  ['y', 'redo'],
]);

function onKey(event: KeyboardEvent): void {
  const held = modifierKey === '⌘' ? event.metaKey : event.ctrlKey;
  const command = shortcuts.get(`${event.shiftKey ? 'shift+' : ''}${event.key?.toLowerCase()}`);
  if (!held || event.altKey || !command || document.querySelector('.dialog')) return;
  // This also keeps the native menu from acting on the same key.
  event.preventDefault();
  event.stopPropagation();
  commands[command]();
}

export function listenForCommands(): void {
  window.addEventListener('keydown', onKey, { capture: true });
  desktop?.onMenu((command) => commands[command]());
  desktop?.onOpenFile((path) => useProject().open(path));
}
