// Renaming, recolouring, hiding and deleting branches, with undo.
import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import type { BranchStyle } from '../../core/figure/settings';
import { useRuns } from '../runs/runs';

interface Edit {
  /** Completes "Undo …". */
  readonly words: string;
  readonly branch: number;
  readonly before: BranchStyle;
  readonly after: BranchStyle;
}

export const useBranchEdits = defineStore('branch-edits', () => {
  const runs = useRuns();
  const done = shallowRef<readonly Edit[]>([]);
  const undone = shallowRef<readonly Edit[]>([]);

  function apply(edit: Edit): void {
    runs.styleBranch(edit.branch, edit.after);
    done.value = [...done.value, edit];
  }

  function change(branch: number, words: string, changes: BranchStyle): void {
    const before = runs.styles[branch] ?? {};
    apply({ words, branch, before, after: { ...before, ...changes } });
    undone.value = [];
  }

  function undo(): void {
    const edit = done.value.at(-1);
    if (!edit) return;
    runs.styleBranch(edit.branch, edit.before);
    done.value = done.value.slice(0, -1);
    undone.value = [...undone.value, edit];
  }

  function redo(): void {
    const edit = undone.value.at(-1);
    if (!edit) return;
    apply(edit);
    undone.value = undone.value.slice(0, -1);
  }

  watch(
    () => runs.shown?.id,
    () => (done.value = undone.value = []),
    { flush: 'sync' },
  );

  return { done, undone, change, undo, redo };
});
