<script setup lang="ts">
import { LayoutGrid, LoaderCircle, Play, Save, Square } from '@lucide/vue';
import IconButton from '../common/IconButton.vue';
import { useProject } from '../project/project';
import { useWorkspace } from '../project/workspace';
import { useRuns } from '../runs/runs';
import { useVerifications } from '../runs/verifications';
import { modifierKey, stopEverything } from '../shell/commands';
import ThemeMenu from '../shell/ThemeMenu.vue';
import SimulateButton from '../simulation/SimulateButton.vue';
import { useSimulations } from '../simulation/simulations';
import { useSheets } from '../solutions/sheets';
import SolveButton from '../solver/SolveButton.vue';
import SpectrumButton from '../spectrum/SpectrumButton.vue';
import { useStudies } from '../studies/studies';
import AdvancedSettings from './AdvancedSettings.vue';
import ExportMenu from './ExportMenu.vue';
import ProjectTitle from './ProjectTitle.vue';
import VaryFields from './VaryFields.vue';

const project = useProject();
const workspace = useWorkspace();
const runs = useRuns();
const verifications = useVerifications();
const sheets = useSheets();
const simulations = useSimulations();
const studies = useStudies();
</script>

<template>
  <header class="row toolbar" :class="{ crowded: workspace.variations.length > 1 }">
    <IconButton :icon="LayoutGrid" label="Gallery and recent projects" @click="project.close()" />
    <ProjectTitle />
    <VaryFields />
    <AdvancedSettings />
    <button
      v-if="!workspace.hasNoParameter"
      class="button primary"
      :title="`${modifierKey}+Enter`"
      :disabled="!runs.canCompute"
      @click="runs.compute()"
    >
      <LoaderCircle v-if="runs.starting" class="spin" /><Play v-else />Compute diagram
    </button>
    <SolveButton :primary="workspace.hasNoParameter" />
    <SimulateButton />
    <button
      class="button"
      :title="`Stop (${modifierKey}+.)`"
      :disabled="
        !runs.starting &&
        runs.running.length +
          verifications.underWay.length +
          sheets.running.length +
          simulations.running.length +
          studies.running.length ===
          0
      "
      @click="stopEverything()"
    >
      <Square fill="currentColor" class="stop" /><span class="optional">Stop</span>
    </button>
    <div class="row files">
      <SpectrumButton />
      <button class="button quiet" title="Save As" @click="project.saveAs()">
        <Save /><span class="optional first-to-go">Save As…</span>
      </button>
      <ExportMenu />
      <ThemeMenu />
    </div>
  </header>
</template>

<style scoped>
.toolbar {
  flex: none;
  flex-wrap: wrap;
  gap: 8px;
  padding: 7px 10px;
  border-bottom: 1px solid var(--line);
  background: var(--pane);
}

.stop {
  padding: 1px;
}

.files {
  flex: 1 0 auto;
  justify-content: end;
  gap: 2px;
}

@media (max-width: 1759px) {
  .crowded :deep(.optional) {
    position: absolute;
    clip-path: inset(50%);
  }

  .crowded :deep([role='group'] input) {
    width: 68px;
  }
}

/* At the default size, this leaves room for a long title and parameter. */
@media (max-width: 1599px) {
  .toolbar :deep(.first-to-go) {
    position: absolute;
    clip-path: inset(50%);
  }
}

@media (max-width: 1439px) {
  .toolbar :deep(.optional) {
    position: absolute;
    clip-path: inset(50%);
  }
}
</style>
