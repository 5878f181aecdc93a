<script setup lang="ts">
import { lineStyles } from '../../core/figure/appearance';
import type { LegendEntry } from '../../core/figure/describe';
import MarkerIcon from './MarkerIcon.vue';

defineProps<{ legend: readonly LegendEntry[] }>();
</script>

<template>
  <ul class="row muted small" aria-label="Legend">
    <li v-for="(entry, place) in legend" :key="place" class="row">
      <MarkerIcon v-if="entry.kind === 'marker'" :type="entry.type" />
      <svg v-else width="26" height="6" aria-hidden="true">
        <path
          d="M0 3H26"
          :stroke="entry.colour"
          :stroke-width="lineStyles[entry.stability].width"
          :stroke-dasharray="lineStyles[entry.stability].dash.join(' ')"
        />
      </svg>
      <span class="clipped">{{ entry.text }}</span>
    </li>
  </ul>
</template>

<style scoped>
ul {
  flex: none;
  flex-wrap: wrap;
  justify-content: center;
  gap: 0 16px;
  min-height: 24px;
  max-height: 60px;
  padding: 0 12px 6px;
  overflow: auto;
}

li {
  max-width: 240px;
}

svg {
  flex: none;
}
</style>
