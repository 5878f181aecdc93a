// The project's simulations, and the one on show as its frames arrive.
import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef } from 'vue';
import type { Variation } from '../../core/analyses/records';
import type { SimulationSummary } from '../../core/project/records';
import type { LoadedSimulation, Progress } from '../../main/protocol';
import { oneAtATime } from '../common/one-at-a-time';
import { engine } from '../engine/connection';
import { useWorkspace } from '../project/workspace';
import { useRuns } from '../runs/runs';
import { attempt, useMessages } from '../shell/messages';

export const useSimulations = defineStore('simulations', () => {
  const all = shallowRef<readonly SimulationSummary[]>([]);
  const shown = shallowRef<LoadedSimulation | null>(null);
  const progress = shallowReactive(new Map<number, Progress>());
  const running = computed(() => all.value.filter(({ status }) => status === 'running'));
  let wanted: number | null = null;

  async function refreshList(): Promise<void> {
    const listed = await engine().simulations();
    for (const { id, status, message } of listed) {
      const hasJustFailed = status === 'failed' && running.value.some((other) => other.id === id);
      if (hasJustFailed && id !== wanted) useMessages().tell('error', `Simulation ${id} failed: ${message}`);
    }
    all.value = listed;
  }

  const refresh = oneAtATime(async () => {
    await refreshList();
    for (let id = wanted; id !== null && id === wanted;) {
      const known = shown.value?.id === id ? shown.value.frames : [];
      const parcel = await engine().loadSimulation(id, known.length);
      if (id !== wanted) return;
      shown.value = { ...parcel, frames: [...known, ...parcel.frames] };
      if (parcel.frames.length === 0 || shown.value.frames.length >= parcel.count) return;
    }
  });

  function simulationChanged(id: number, moved: Progress | null): void {
    if (moved) progress.set(id, moved);
    // It fails only if the project has been closed meanwhile.
    refresh().catch(() => {});
  }

  function close(): void {
    shown.value = wanted = null;
  }

  function forget(): void {
    close();
    all.value = [];
    progress.clear();
  }

  function show(id: number): Promise<void> {
    wanted = id;
    return attempt(refresh);
  }

  function startBranch(id: number, variation: Variation): Promise<void> {
    close();
    const { settings, variation: usual } = useWorkspace();
    // Values to report solutions at belong to the parameter in the toolbar.
    const at = usual?.name === variation.name ? settings.at : undefined;
    return useRuns().start(() => engine().followSimulation(id, { ...settings, at, vary: [variation] }));
  }

  const cancel = (id: number): Promise<void> => attempt(() => engine().cancelSimulation(id));
  const stop = (): Promise<unknown> => Promise.all(running.value.map(({ id }) => cancel(id)));
  const remove = (id: number): Promise<void> => attempt(() => engine().deleteSimulation(id).then(refresh));

  return {
    ...{ all, shown, progress, running },
    ...{ refresh, simulationChanged, close, forget, show, startBranch, cancel, stop, remove },
  };
});
