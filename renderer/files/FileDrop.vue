<script setup lang="ts">
import { FileInput } from '@lucide/vue';
import { ref } from 'vue';
import { useProject } from '../project/project';

const project = useProject();
const hovering = ref(false);

// Captured, so that the editor does not take a dropped file for text to insert.
for (const type of ['dragover', 'drop'] as const) {
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    hovering.value = type === 'dragover';
    const file = event.dataTransfer.files.item(0);
    if (type === 'drop' && file) void project.openDropped(file);
  };
  window.addEventListener(type, onDrag, { capture: true });
}
</script>

<template>
  <div v-if="hovering" class="row drop" @dragleave="hovering = false" @click="hovering = false">
    <FileInput /> Drop a project, a .model file, an XPP .ode file or a CSV file of data to open it
  </div>
</template>

<style scoped>
.drop {
  position: fixed;
  inset: 0;
  z-index: 50;
  justify-content: center;
  outline: 2px dashed var(--accent);
  outline-offset: -16px;
  background: var(--accent-wash);
  color: var(--accent);
  font-size: 16px;
  font-weight: 500;
  opacity: 0.96;
}
</style>
