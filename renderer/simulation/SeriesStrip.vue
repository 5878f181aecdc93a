<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import type { Frame } from '../../core/analyses/simulation-records';
import { branchColour } from '../../core/figure/appearance';
import { type Limits, niceTicks } from '../../core/figure/ticks';
import { chartAxis, fractionOf } from '../common/chart-axis';
import EChart from '../common/EChart.vue';
import NameSelect from '../common/NameSelect.vue';
import NameText from '../common/NameText.vue';
import NumberText from '../common/NumberText.vue';
import RichText from '../common/RichText.vue';
import { useSize } from '../common/use-size';
import { useTheme } from '../shell/theme';
import { seriesLimits } from './scales';

const { names, first, frames, frame, span } = defineProps<{
  names: readonly string[];
  /** The place of the value that it shows until another is chosen. */
  first: number;
  choosable: boolean;
  frames: readonly Frame[];
  /** The one at the cursor. */
  frame: Frame;
  span: Limits;
}>();
const emit = defineEmits<{ seek: [time: number] }>();
const theme = useTheme();
const size = useSize(useTemplateRef('box'));
const grid = { left: 58, right: 16, top: 6, bottom: 24 };
const inset = `${grid.top}px ${grid.right}px ${grid.bottom}px ${grid.left}px`;

const name = ref(names[first]);
const column = computed(() => names.indexOf(name.value));
const values = computed(() => frames.map((each) => each.values[column.value]));
const limits = computed(() => seriesLimits(values.value));
const ticks = computed(() => niceTicks(limits.value, size.value.height > 200 ? 5 : 3));
const timeTicks = computed(() => niceTicks(span, Math.max(2, Math.floor(size.value.width / 90))));
const colour = computed(() => branchColour(first + 1, undefined, theme.name));

const option = computed(() => ({
  grid: { ...grid, outerBoundsMode: 'none' },
  xAxis: chartAxis(span, timeTicks.value, 11),
  yAxis: chartAxis(limits.value, ticks.value, 11),
  series: {
    type: 'line',
    symbol: 'none',
    silent: true,
    lineStyle: { color: colour.value, width: 1.6 },
    data: values.value.map((value, row) => [
      fractionOf(frames[row].time, span),
      Number.isFinite(value) ? fractionOf(value, limits.value) : NaN,
    ]),
  },
}));
const value = computed(() => frame.values[column.value]);
const percent = (fraction: number): string => `${100 * fraction}%`;

function point(event: PointerEvent): void {
  if (event.buttons !== 1) return;
  const plot = event.currentTarget as HTMLElement;
  plot.setPointerCapture(event.pointerId);
  const { left, width } = plot.getBoundingClientRect();
  emit('seek', span[0] + ((event.clientX - left) / width) * (span[1] - span[0]));
}
</script>

<template>
  <figure class="strip" :aria-label="`${name} against time`">
    <figcaption class="row" :style="{ padding: `0 ${grid.right}px 0 ${grid.left}px` }">
      <NameSelect v-if="choosable" v-model="name" :label="`Value in plot ${first + 1}`" :names />
      <NameText v-else class="clipped" :name />
      <span class="grow">= <NumberText :value :digits="8" /></span>
      <span v-if="ticks.note.length" class="muted small">axis <RichText :runs="ticks.note" /></span>
      <span v-if="timeTicks.note.length" class="muted small">time <RichText :runs="timeTicks.note" /></span>
    </figcaption>
    <div ref="box" class="box">
      <EChart :option :size />
      <div class="plot" :style="{ inset }" @pointerdown="point" @pointermove="point">
        <div class="cursor" :style="{ left: percent(fractionOf(frame.time, span)) }">
          <span v-if="Number.isFinite(value)" :style="{ bottom: percent(fractionOf(value, limits)), color: colour }" />
        </div>
      </div>
    </div>
  </figure>
</template>

<style scoped>
.strip {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 110px;
}

.box {
  position: relative;
  flex: 1;
}

.plot {
  position: absolute;
  cursor: col-resize;
  touch-action: none;
}

.cursor {
  position: absolute;
  height: 100%;
  border-left: 1px solid var(--muted);
}

.cursor span {
  position: absolute;
  width: 9px;
  height: 9px;
  margin: 0 0 -4.5px -5px;
  border-radius: 50%;
  background: currentcolor;
  box-shadow: 0 0 0 2px var(--raised);
}
</style>
