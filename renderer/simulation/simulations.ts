// The project's simulations, and the one on show as its frames arrive.
import { defineStore } from 'pinia';
import type { Variation } from '../../core/analyses/records';
import type { SimulationSummary } from '../../core/project/records';
import type { LoadedSimulation } from '../../main/protocol';
import { streamedList } from '../common/streamed-list';
import { engine } from '../engine/connection';
import { useWorkspace } from '../project/workspace';
import { useRuns } from '../runs/runs';

export const useSimulations = defineStore('simulations', () => {
  const list = streamedList<SimulationSummary, LoadedSimulation>({
    title: ({ id }) => `Simulation ${id}`,
    list: () => engine().simulations(),
    async load(id, known) {
      const frames = known?.frames ?? [];
      const parcel = await engine().loadSimulation(id, frames.length);
      return { ...parcel, frames: [...frames, ...parcel.frames] };
    },
    resultCount: ({ frames }) => frames.length,
    cancel: (id) => engine().cancelSimulation(id),
    remove: (id) => engine().deleteSimulation(id),
  });

  function startBranch(id: number, variation: Variation): Promise<void> {
    list.close();
    const { settings, variation: usual } = useWorkspace();
    // Values to report solutions at belong to the parameter in the toolbar.
    const at = usual?.name === variation.name ? settings.at : undefined;
    return useRuns().start(() => engine().followSimulation(id, { ...settings, at, vary: [variation] }));
  }

  return { ...list, startBranch };
});
