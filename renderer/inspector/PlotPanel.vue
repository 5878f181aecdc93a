<script setup lang="ts">
// One of a point's plots, under a bar with its choices and its exports.
import { Download, Maximize2 } from '@lucide/vue';
import { computed } from 'vue';
import type { PointPicture } from '../../core/figure/export-point';
import type { Plot } from '../../core/figure/plot';
import type { ActionGroup } from '../common/action';
import ActionMenu from '../common/ActionMenu.vue';
import IconButton from '../common/IconButton.vue';
import { exportActions, exportPart } from '../files/export';
import { useSelection } from '../runs/selection';
import { useLayout } from '../shell/layout';
import PlotImage from '../solver/PlotImage.vue';

type Choice = Omit<PointPicture, 'format'>;

const {
  name,
  choice,
  ofAll = undefined,
  large,
} = defineProps<{
  /** In the middle of a sentence: "phase plane". */
  name: string;
  plot: Plot;
  choice: Choice;
  /** The plot shows one value, and this exports them all. */
  ofAll?: Choice;
  /** In the inspector, in pixels. The large view shares out its own. */
  height: number;
  large?: boolean;
}>();
const [layout, selection] = [useLayout(), useSelection()];

const groups = computed(() => {
  const point = selection.answer?.about;
  if (!point) return [];
  const group = (subject: string, kind: 'figure' | 'data', what: Choice): ActionGroup => ({
    actions: exportActions(subject, kind, (format) => exportPart({ ...what, point, format }, name)),
  });
  const figures = [group('Picture', 'figure', choice), ...(ofAll ? [group('All values', 'figure', ofAll)] : [])];
  return [...figures, group('Its data', 'data', ofAll ?? choice)];
});

function enlarge(): void {
  layout.plotsEnlarged = true;
}
</script>

<template>
  <div class="panel" :class="{ large }">
    <div class="row bar">
      <slot />
      <span class="grow" />
      <ActionMenu :groups><IconButton :icon="Download" :label="`Export the ${name}`" /></ActionMenu>
      <IconButton v-if="!large" :icon="Maximize2" :label="`Enlarge the ${name}`" @click="enlarge" />
    </div>
    <PlotImage v-if="large" :plot />
    <PlotImage v-else :plot :scale="0.72" class="small-plot" :style="{ minHeight: `${height}px` }" @click="enlarge" />
  </div>
</template>

<style scoped>
.panel {
  display: flex;
  flex-direction: column;
  gap: 2px;
  min-width: 0;
}

.large {
  flex: 1;
}

.bar {
  gap: 4px;
}

.bar :deep(.name-select) {
  flex: 0 1 auto;
  min-width: 44px;
}

.bar :deep(.heading) {
  flex: none;
  margin-right: 4px;
}

.small-plot {
  margin: 0 -8px;
  cursor: zoom-in;
}
</style>
