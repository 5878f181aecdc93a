<script setup lang="ts">
import { Download, SlidersHorizontal } from '@lucide/vue';
import { densityOf } from '../../core/analyses/study-records';
import ActionMenu from '../common/ActionMenu.vue';
import { exportActions, exportPart } from '../files/export';
import { type ShownStudy, studyTitle } from '../studies/studies';
import { useDensitySetup } from './setup';

const { study } = defineProps<{ study: ShownStudy<'density'> }>();
const setup = useDensitySetup();
const exporting = defineModel<boolean>('exporting');

const groups = (['figure', 'data'] as const).map((kind) => ({
  actions: exportActions(kind === 'figure' ? 'Figure' : 'Multipliers', kind, (format) =>
    exportPart({ study: study.id, format }, studyTitle(study).toLowerCase()),
  ),
}));
</script>

<template>
  <button class="button quiet" @click="setup.again(study)"><SlidersHorizontal />Change settings…</button>
  <ActionMenu v-model:open="exporting" :groups>
    <button class="button quiet" :disabled="!densityOf(study.events)"><Download />Export</button>
  </ActionMenu>
</template>
