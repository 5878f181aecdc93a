<script setup lang="ts">
import LargeDialog from '../common/LargeDialog.vue';
import { type ShownStudy, studyTitle, useStudies } from '../studies/studies';
import DensityActions from './DensityActions.vue';
import DensityView from './DensityView.vue';

defineProps<{ study: ShownStudy<'density'> }>();
const { close } = useStudies();
</script>

<template>
  <LargeDialog :title="studyTitle(study)" :subtitle="study.name" @close="close()">
    <template #actions>
      <DensityActions :study />
    </template>
    <DensityView :key="study.id" class="framed" :study />
  </LargeDialog>
</template>

<style scoped>
.framed {
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: var(--radius);
}
</style>
