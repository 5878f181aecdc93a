<script setup lang="ts">
import { SplitterResizeHandle } from 'reka-ui';

defineProps<{ label: string }>();
</script>

<template>
  <SplitterResizeHandle class="divider" :aria-label="label" />
</template>

<style scoped>
.divider {
  z-index: 1;
  flex: 0 0 1px;
  background: var(--line);
}

.divider[data-state='hover'],
.divider[data-state='drag'] {
  background: var(--accent);
  box-shadow: 0 0 0 1px var(--accent);
}
</style>
