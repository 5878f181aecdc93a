<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import type { Figure, Position } from '../../core/figure/describe';
import { toPixels } from '../../core/figure/labels';
import EChart from '../common/EChart.vue';
import { useSize } from '../common/use-size';
import type { PointKey } from '../runs/points';
import { useSelection } from '../runs/selection';
import AxisTitles from './AxisTitles.vue';
import { chartOption, frameOf } from './chart-option';
import MarkerLayer from './MarkerLayer.vue';
import { drawnPoint } from './picking';
import PointReadout from './PointReadout.vue';
import { useGestures } from './use-gestures';

const { figure } = defineProps<{ figure: Figure }>();
const selection = useSelection();
const size = useSize(useTemplateRef('canvas'));
const frame = computed(() => frameOf(figure, size.value));
const option = computed(() => chartOption(figure, frame.value));
const { hovered, dragging, listeners } = useGestures(() => figure, frame);

/** Where a point is in the pane, unless it is out of view. */
function place(key: PointKey | null): Position | null {
  const point = drawnPoint(figure, key);
  if (!point) return null;
  const { left, top, width, height } = frame.value;
  const [x, y] = toPixels(figure, frame.value, point.position);
  return x >= -1 && x <= width + 1 && y >= -1 && y <= height + 1 ? [left + x, top + y] : null;
}

const selectedAt = computed(() => place(selection.address));
const hoveredAt = computed(() => place(hovered.value));
</script>

<template>
  <div
    ref="canvas"
    class="canvas"
    :class="{ dragging, pointing: hoveredAt }"
    role="application"
    aria-label="Diagram"
    aria-description="Left and right arrows walk along a branch, with Shift to its special points. Up and down change branch. Plus and minus zoom."
    tabindex="0"
    v-on="listeners"
  >
    <EChart :option :size />
    <AxisTitles :figure :frame />
    <svg class="overlay" aria-hidden="true">
      <circle v-if="selectedAt" class="selected" :cx="selectedAt[0]" :cy="selectedAt[1]" r="10" />
      <circle v-if="selectedAt" class="dot" :cx="selectedAt[0]" :cy="selectedAt[1]" r="3" />
      <MarkerLayer :figure :frame />
      <circle v-if="hoveredAt" class="hovered" :cx="hoveredAt[0]" :cy="hoveredAt[1]" r="7" />
    </svg>
    <PointReadout v-if="hovered && hoveredAt" :figure :point="hovered" :at="hoveredAt" :room="size" />
  </div>
</template>

<style scoped>
.canvas {
  position: relative;
  flex: 1;
  min-height: 0;
  overflow: hidden;
  outline-offset: -3px;
  border-radius: var(--radius);
  cursor: crosshair;
  touch-action: none;
  user-select: none;
}

.pointing {
  cursor: pointer;
}

.dragging {
  cursor: grabbing;
}

.overlay {
  position: absolute;
  width: 100%;
  height: 100%;
}

.selected {
  fill: var(--accent);
  fill-opacity: 0.16;
  stroke: var(--accent);
  stroke-width: 1.5;
}

.dot {
  fill: var(--text);
}

.hovered {
  fill: none;
  stroke: var(--text);
}
</style>
