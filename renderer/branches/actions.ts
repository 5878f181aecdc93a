import { Braces, MoveHorizontal, Table, Trash2 } from '@lucide/vue';
import type { Branch } from '../../core/analyses/records';
import { isMarkedEnd } from '../../core/figure/appearance';
import type { Action, ActionGroup } from '../common/action';
import { exportShown } from '../files/export';
import { useRuns } from '../runs/runs';
import { useLayout } from '../shell/layout';
import { useBranchEdits } from './edits';

/** None for a branch with no end to go on from. */
export function extendActions({ id, ends }: Branch): Action[] {
  if (useRuns().isHomotopy || ends.includes('closed') || ends.every((end) => end === 'joined' || isMarkedEnd(end)))
    return [];
  const run = (): unknown => (useLayout().dialog = { kind: 'extend', branch: id });
  return [{ label: 'Extend branch…', icon: MoveHorizontal, disabled: useRuns().growing, run }];
}

export function branchMenu(branch: Branch): ActionGroup[] {
  const { id } = branch;
  const exports = [
    { label: 'Export as CSV', icon: Table, run: () => exportShown({ format: 'csv', branch: id }) },
    { label: 'Export as JSON', icon: Braces, run: () => exportShown({ format: 'json', branch: id }) },
  ];
  const remove = (): void => useBranchEdits().change(id, 'delete', { deleted: true });
  return [
    { actions: [...extendActions(branch), ...exports] },
    { actions: [{ label: 'Delete', icon: Trash2, run: remove }] },
  ];
}
