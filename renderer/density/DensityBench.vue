<script setup lang="ts">
// The window of a project that holds densities and no model.
import { ChartColumn, FilePlus, LayoutGrid, Save, Trash2 } from '@lucide/vue';
import { computed, watch } from 'vue';
import IconButton from '../common/IconButton.vue';
import NameSelect from '../common/NameSelect.vue';
import { useProject } from '../project/project';
import { useLayout } from '../shell/layout';
import ThemeMenu from '../shell/ThemeMenu.vue';
import { studyTitle, useStudies } from '../studies/studies';
import ProjectTitle from '../toolbar/ProjectTitle.vue';
import DensityActions from './DensityActions.vue';
import DensityView from './DensityView.vue';
import { useDensitySetup } from './setup';

const [project, studies, layout, setup] = [useProject(), useStudies(), useLayout(), useDensitySetup()];
const densities = computed(() => studies.all.filter(({ kind }) => kind === 'density'));
const labels = computed(() => densities.value.map((each) => `${studyTitle(each)}: ${each.name}`));
const study = computed(() => (studies.shown?.kind === 'density' ? studies.shown : null));
const chosen = computed({
  get: () => labels.value[densities.value.findIndex(({ id }) => id === study.value?.id)] ?? '',
  set: (label) => studies.show(densities.value[labels.value.indexOf(label)].id),
});

// On opening, and after the one on show was deleted.
watch(
  () => densities.value.length,
  (count) => count > 0 && !study.value && studies.show(densities.value[count - 1].id),
  { immediate: true },
);
</script>

<template>
  <div class="fill">
    <header class="row bar">
      <IconButton :icon="LayoutGrid" label="Gallery and recent projects" @click="project.close()" />
      <ProjectTitle />
      <template v-if="study">
        <NameSelect v-model="chosen" label="Density on show" :names="labels" plain />
        <IconButton :icon="Trash2" label="Delete this density" @click="studies.remove(study.id)" />
      </template>
      <button class="button" @click="setup.choose()"><ChartColumn />Density from data…</button>
      <div class="row files">
        <DensityActions v-if="study" v-model:exporting="layout.exportMenuOpen" :study />
        <button class="button quiet" @click="project.addModel()"><FilePlus />Add a model</button>
        <button class="button quiet" @click="project.saveAs()"><Save />Save As…</button>
        <ThemeMenu />
      </div>
    </header>
    <main class="fill">
      <DensityView v-if="study" :key="study.id" :study />
      <p v-else-if="densities.length === 0" class="empty">
        This project holds no density. Press <b>Density from data…</b>, or drop a CSV file on this window.
      </p>
    </main>
  </div>
</template>

<style scoped>
.bar {
  flex: none;
  flex-wrap: wrap;
  gap: 8px;
  padding: 7px 10px;
  border-bottom: 1px solid var(--line);
  background: var(--pane);
}

.bar :deep(.name-select) {
  max-width: 260px;
}

.files {
  gap: 2px;
  margin-left: auto;
}

.empty {
  margin: auto;
}
</style>
