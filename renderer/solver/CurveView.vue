<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '../../core/figure/format';
import type { Trace } from '../../core/figure/trace';
import { curvePlot } from '../../core/figure/trace-plots';
import { counted } from '../common/numbers';
import PlotImage from './PlotImage.vue';
import ShownValue from './ShownValue.vue';

const { trace } = defineProps<{ trace: Trace }>();
const shown = defineModel<number>({ required: true });
const plot = computed(() => curvePlot(trace, shown.value));
const facts = computed(() => {
  const { lambda, arcLength } = trace.curve[trace.curve.length - 1];
  const turns = counted(trace.curve.filter(({ isTurn }) => isTurn).length, 'turning point');
  return `At λ = ${formatNumber(lambda, 4)} · Arc length ${formatNumber(arcLength, 4)} · ${turns}`;
});
</script>

<template>
  <section class="stack grow" aria-label="Homotopy">
    <div class="row">
      <ShownValue v-model="shown" :names="trace.valueNames" />
      <span class="muted figures facts">{{ facts }}</span>
    </div>
    <PlotImage :plot />
  </section>
</template>

<style scoped>
.facts {
  margin-left: auto;
}
</style>
