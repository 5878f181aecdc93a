<script setup lang="ts">
import { multiplierPlot, type Spectrum, trivialInWords } from '../../core/figure/multiplier-plot';
import PlotPanel from './PlotPanel.vue';

defineProps<{ spectrum: Spectrum; crossing: number; large?: boolean }>();
</script>

<template>
  <PlotPanel
    name="multipliers"
    :plot="multiplierPlot(spectrum, crossing)"
    :choice="{ multipliers: true }"
    :height="200"
    :large
  >
    <h3 class="heading">Multipliers</h3>
  </PlotPanel>
  <p v-if="trivialInWords(spectrum)" class="muted small">{{ trivialInWords(spectrum) }}</p>
</template>
