<script setup lang="ts">
import { useRuns } from '../runs/runs';
import DiagramCanvas from './DiagramCanvas.vue';
import DiagramControls from './DiagramControls.vue';
import DiagramLegend from './DiagramLegend.vue';
import DiagramPlaceholder from './DiagramPlaceholder.vue';
import DiagramSummary from './DiagramSummary.vue';
import { useFigure } from './figure';
import RunNotices from './RunNotices.vue';

const runs = useRuns();
const view = useFigure();
</script>

<template>
  <div class="fill">
    <template v-if="view.figure && runs.shown">
      <DiagramControls :figure="view.figure" />
      <RunNotices :run="runs.shown" />
      <DiagramCanvas :figure="view.figure" :class="{ outdated: runs.outdated }" />
      <DiagramLegend :figure="view.figure" />
      <DiagramSummary :run="runs.shown" />
    </template>
    <DiagramPlaceholder v-else />
  </div>
</template>

<style scoped>
.outdated :deep(.chart) {
  opacity: 0.55;
}
</style>
