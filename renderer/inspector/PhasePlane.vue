<script setup lang="ts">
import { computed } from 'vue';
import type { PointDetails } from '../../core/analyses/requests';
import { type PhaseAxes, phaseNames, phasePlot } from '../../core/figure/phase-plot';
import NameSelect from '../common/NameSelect.vue';
import { useLayout } from '../shell/layout';
import PlotPanel from './PlotPanel.vue';

const { details } = defineProps<{ details: PointDetails; large?: boolean }>();
const layout = useLayout();
const names = computed(() => phaseNames(details));
const axes = computed((): PhaseAxes => {
  const [across = -1, up = -1] = layout.phaseAxes.map((name) => names.value.indexOf(name));
  return across < 0 || up < 0 ? [0, 1] : [across, up];
});
const chosen = computed(() => axes.value.map((place) => names.value[place]));

/** Choosing the other axis's value swaps the two. */
function choose(side: number, name: string): void {
  layout.phaseAxes = chosen.value.map((old, k) => (k === side ? name : old === name ? chosen.value[side] : old));
}
</script>

<template>
  <PlotPanel name="phase plane" :plot="phasePlot(details, axes)" :choice="{ phasePlane: chosen }" :height="230" :large>
    <h3 class="heading">{{ large ? 'Phase plane' : 'Plane' }}</h3>
    <NameSelect
      v-for="(label, side) in ['Across the phase plane', 'Up the phase plane']"
      :key="label"
      :model-value="chosen[side]"
      :label
      :names
      @update:model-value="choose(side, $event)"
    />
  </PlotPanel>
</template>
