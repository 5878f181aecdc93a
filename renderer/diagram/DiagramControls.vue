<script setup lang="ts">
import { Maximize, Ruler, Tag } from '@lucide/vue';
import type { Figure } from '../../core/figure/describe';
import IconButton from '../common/IconButton.vue';
import NameSelect from '../common/NameSelect.vue';
import NameText from '../common/NameText.vue';
import PopoverPanel from '../common/PopoverPanel.vue';
import RangeFields from '../common/RangeFields.vue';
import { useRuns } from '../runs/runs';
import { useFigure, type AxisName } from './figure';

const { figure } = defineProps<{ figure: Figure }>();
const view = useFigure();
const runs = useRuns();
const axisWords = { y: 'Vertical axis', x: 'Horizontal axis' };

/** An end typed beyond the other takes that one along. */
function moveEnd(axis: AxisName, end: 'low' | 'high', value: number): void {
  const [low, high] = figure[axis].limits;
  const span = high - low;
  const limits =
    end === 'low'
      ? ([value, value < high ? high : value + span] as const)
      : ([value > low ? low : value - span, value] as const);
  view.setLimits({ [axis]: limits });
}
</script>

<template>
  <div class="row controls">
    <template v-for="(label, axis) in axisWords" :key="axis">
      <span class="muted">{{ axis === 'y' ? 'Plot' : 'against' }}</span>
      <NameSelect
        :label
        :names="figure.quantities"
        :model-value="figure[axis].quantity"
        @update:model-value="view.showQuantity(axis, $event)"
      />
    </template>
    <span class="grow" />
    <IconButton
      :icon="Tag"
      label="Label special points"
      :aria-pressed="figure.labels"
      @click="runs.changeFigure({ labels: !figure.labels })"
    />
    <PopoverPanel label="Axis limits">
      <template #trigger><IconButton :icon="Ruler" label="Axis limits" /></template>
      <div v-for="(subject, axis) in axisWords" :key="axis" class="row limits">
        <NameText class="grow clipped" :name="figure[axis].quantity" />
        <RangeFields
          :subject
          :low="figure[axis].limits[0]"
          :high="figure[axis].limits[1]"
          @update:low="moveEnd(axis, 'low', $event)"
          @update:high="moveEnd(axis, 'high', $event)"
        />
      </div>
      <p class="muted small">Exported figures use the same axes and limits.</p>
    </PopoverPanel>
    <IconButton :icon="Maximize" label="Reset view" :disabled="!view.zoomed" @click="runs.resetView()" />
  </div>
</template>

<style scoped>
.controls {
  flex: none;
  height: 38px;
  padding: 0 8px 0 14px;
  border-bottom: 1px solid var(--line);
}

.controls :deep(.field) {
  height: 26px;
}

.limits :deep(.field) {
  width: 108px;
}
</style>
