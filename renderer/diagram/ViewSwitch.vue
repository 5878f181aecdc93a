<script setup lang="ts">
import type { View } from '../../core/figure/settings';
import { useRuns } from '../runs/runs';

defineProps<{ view: View }>();
const runs = useRuns();
const words: Record<View, string> = { branches: 'One parameter', plane: 'Two parameters' };
</script>

<template>
  <div class="row small switch" role="group" aria-label="Diagram on show">
    <button
      v-for="(text, choice) in words"
      :key="choice"
      :aria-pressed="choice === view"
      @click="runs.changeFigure({ view: choice })"
    >
      {{ text }}
    </button>
  </div>
</template>

<style scoped>
.switch {
  flex: none;
  gap: 0;
  margin-right: 6px;
  border: 1px solid var(--line-strong);
  border-radius: var(--radius);
  overflow: hidden;
}

button {
  height: 24px;
  padding: 0 9px;
  outline-offset: -2px;
  color: var(--muted);
  white-space: nowrap;
}

button[aria-pressed='true'] {
  background: var(--accent-wash);
  color: var(--accent);
  font-weight: 600;
}
</style>
