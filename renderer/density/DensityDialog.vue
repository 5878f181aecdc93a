<script setup lang="ts">
import { X } from '@lucide/vue';
import { DialogContent, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';
import IconButton from '../common/IconButton.vue';
import { type ShownStudy, studyTitle, useStudies } from '../studies/studies';
import DensityActions from './DensityActions.vue';
import DensityView from './DensityView.vue';

defineProps<{ study: ShownStudy<'density'> }>();
const { close } = useStudies();
</script>

<template>
  <DialogRoot open @update:open="close()">
    <DialogPortal>
      <DialogOverlay class="dialog-overlay" />
      <DialogContent class="floating dialog stack sheet" :aria-describedby="undefined" @open-auto-focus.prevent>
        <header class="row">
          <DialogTitle>{{ studyTitle(study) }}</DialogTitle>
          <span class="grow muted clipped">{{ study.name }}</span>
          <DensityActions :study />
          <IconButton :icon="X" label="Close" @click="close()" />
        </header>
        <DensityView :key="study.id" class="framed" :study />
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style scoped>
.framed {
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: var(--radius);
}
</style>
