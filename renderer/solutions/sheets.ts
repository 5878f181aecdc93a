// The project's searches for many solutions at fixed parameters, and the one on show as it fills.
import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef, watch } from 'vue';
import type { ModelSource } from '../../core/analyses/requests';
import type { PointAddress, RunSummary, SheetChoices, SheetSummary } from '../../core/project/records';
import type { LoadedSheet } from '../../main/protocol';
import { oneAtATime } from '../common/one-at-a-time';
import { engine } from '../engine/connection';
import { sameAssignments } from '../project/settings';
import { useWorkspace } from '../project/workspace';
import { samePoint } from '../runs/points';
import { useRuns } from '../runs/runs';
import { attempt } from '../shell/messages';

export const useSheets = defineStore('sheets', () => {
  const runs = useRuns();
  const workspace = useWorkspace();
  const listed = shallowRef<readonly SheetSummary[]>([]);
  const shown = shallowRef<LoadedSheet | null>(null);
  const progress = shallowReactive(new Map<number, { text: string; fraction: number }>());
  let wanted: number | null = null;

  /** A sheet goes with its run. */
  const all = computed(() => listed.value.filter(({ point }) => !point || runs.all.some(({ id }) => id === point.run)));
  const running = computed(() => all.value.filter(({ status }) => status === 'running'));

  const refresh = oneAtATime(async () => {
    listed.value = await engine().sheets();
    const id = wanted;
    if (id === null) return;
    const known = shown.value?.id === id ? shown.value.views : [];
    const sheet = await engine().loadSheet(id, known.length);
    if (wanted === id) shown.value = { ...sheet, views: [...known, ...sheet.views] };
  });

  // New branches may pass through its solutions.
  watch(
    () => runs.growing,
    (growing) => !growing && shown.value && attempt(refresh),
  );

  function sheetChanged(sheet: number, moved: { text: string; fraction: number } | null): void {
    if (moved) progress.set(sheet, moved);
    // It fails only if the project has been closed meanwhile.
    else refresh().catch(() => {});
  }

  function close(): void {
    shown.value = wanted = null;
  }

  function forget(): void {
    close();
    listed.value = [];
    progress.clear();
  }

  async function show(id: number): Promise<void> {
    const run = all.value.find((sheet) => sheet.id === id)?.point?.run;
    if (run !== undefined && run !== runs.shown?.id) await runs.show(run);
    wanted = id;
    await attempt(refresh);
  }

  const find = (where: PointAddress | ModelSource, choices: SheetChoices): Promise<void> =>
    attempt(async () => show(await engine().findSolutions(where, choices)));

  /** The latest search that came to something, or is still going. */
  const latest = (isWanted: (sheet: SheetSummary) => boolean): SheetSummary | undefined =>
    all.value.filter((sheet) => isWanted(sheet) && ['running', 'finished'].includes(sheet.status)).at(-1);

  function openAt(address: PointAddress): Promise<void> {
    const earlier = latest(({ point }) => point?.run === address.run && samePoint(address, point));
    return earlier ? show(earlier.id) : find(address, { seed: workspace.settings.seed });
  }

  function openForModel(): Promise<void> {
    const { model } = workspace;
    const { set, seed } = workspace.settings;
    const earlier = latest(
      (sheet) => !sheet.point && sheet.model.text === model.text && sameAssignments(sheet.set, set),
    );
    return earlier ? show(earlier.id) : find(model, { set, seed });
  }

  const repeat = ({ point, model, set, seed }: SheetSummary, changes: SheetChoices): Promise<void> =>
    find(point ?? model, { set, seed, ...changes });

  function follow({ id, point, set }: SheetSummary, solution: number): Promise<void> {
    close();
    const { settings, variation } = workspace;
    const request = (): Promise<RunSummary> =>
      engine().followSolution(id, solution, { ...settings, set, vary: variation ? [variation] : undefined });
    return point ? runs.resume(request) : runs.start(request);
  }

  const cancel = (id: number): Promise<void> => attempt(() => engine().cancelSheet(id));
  const stop = (): Promise<unknown> => Promise.all(running.value.map(({ id }) => cancel(id)));
  const remove = (id: number): Promise<void> => attempt(() => engine().deleteSheet(id).then(refresh));

  return {
    ...{ all, shown, progress, running },
    ...{ refresh, sheetChanged, close, forget, show, openAt, openForModel, repeat, follow, cancel, stop, remove },
  };
});
