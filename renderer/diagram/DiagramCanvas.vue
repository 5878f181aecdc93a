<script setup lang="ts">
import { least } from 'd3-array';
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
const { hovered, pointerAt, dragging, listeners } = useGestures(() => figure, frame);

/** Where a point is in the pane, as far as it is in view. A cycle is on both edges of its band. */
function places(key: PointKey | null): Position[] {
  const point = drawnPoint(figure, key);
  const { left, top, width, height } = frame.value;
  return [point?.position, point?.twin]
    .flatMap((position) => (position ? [toPixels(figure, frame.value, position)] : []))
    .filter(([x, y]) => x >= -1 && x <= width + 1 && y >= -1 && y <= height + 1)
    .map(([x, y]) => [left + x, top + y]);
}

const selectedPlaces = computed(() => places(selection.address));
const hoveredPlaces = computed(() => places(hovered.value));
const hoveredAt = computed(() => {
  const [x, y] = [frame.value.left + pointerAt.value[0], frame.value.top + pointerAt.value[1]];
  return least(hoveredPlaces.value, (at) => Math.hypot(at[0] - x, at[1] - y));
});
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
      <polyline v-if="selectedPlaces.length > 1" class="swing" :points="selectedPlaces.join(' ')" />
      <template v-for="([cx, cy], edge) in selectedPlaces" :key="edge">
        <circle class="selected" :cx :cy r="10" />
        <circle class="dot" :cx :cy r="3" />
      </template>
      <MarkerLayer :figure :frame />
      <circle v-for="([cx, cy], edge) in hoveredPlaces" :key="edge" class="hovered" :cx :cy r="7" />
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

.swing {
  stroke: var(--accent);
  stroke-opacity: 0.5;
}

.dot {
  fill: var(--text);
}

.hovered {
  fill: none;
  stroke: var(--text);
}
</style>
