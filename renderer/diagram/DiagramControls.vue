<script setup lang="ts">
import { Maximize, Ruler, Tag } from '@lucide/vue';
import { fromAxis } from '../../core/figure/axis';
import type { Figure } from '../../core/figure/describe';
import IconButton from '../common/IconButton.vue';
import NameSelect from '../common/NameSelect.vue';
import NameText from '../common/NameText.vue';
import PopoverPanel from '../common/PopoverPanel.vue';
import RangeFields from '../common/RangeFields.vue';
import { useRuns } from '../runs/runs';
import { useFigure, type AxisName } from './figure';
import ViewSwitch from './ViewSwitch.vue';

const { figure } = defineProps<{ figure: Figure }>();
const view = useFigure();
const runs = useRuns();
const axisWords = { y: 'Vertical axis', x: 'Horizontal axis' };

const limitsOf = (axis: AxisName): number[] => figure[axis].limits.map((end) => fromAxis(figure[axis], end));

/** An end typed beyond the other takes that one along. */
function moveEnd(axis: AxisName, end: 'low' | 'high', value: number): void {
  const [low, high] = limitsOf(axis);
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
    <ViewSwitch v-if="view.views.length > 1" :view="figure.view" />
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
          :low="limitsOf(axis)[0]"
          :high="limitsOf(axis)[1]"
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
  flex-wrap: wrap;
  min-height: 38px;
  padding: 3px 8px 3px 14px;
  border-bottom: 1px solid var(--line);
}

.controls :deep(.field) {
  height: 26px;
}

.limits :deep(.field) {
  width: 108px;
}
</style>
