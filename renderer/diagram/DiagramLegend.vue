<script setup lang="ts">
import { bandOpacity, lineStyles } from '../../core/figure/appearance';
import { outsideInWords, type Figure } from '../../core/figure/describe';
import { lineOf } from '../../core/figure/pieces';
import BranchBead from './BranchBead.vue';
import { useFigure } from './figure';
import MarkerIcon from './MarkerIcon.vue';

defineProps<{ figure: Figure }>();
const view = useFigure();
</script>

<template>
  <ul class="row muted small" aria-label="Legend">
    <li v-for="(entry, place) in figure.legend" :key="place" class="row">
      <MarkerIcon v-if="entry.kind === 'marker'" :type="entry.type" />
      <svg v-else-if="entry.kind === 'band'" width="26" height="10" aria-hidden="true">
        <rect v-if="entry.isShaded" width="26" height="10" :fill="entry.colour" :fill-opacity="bandOpacity.stable" />
        <path d="M0 0H26M0 10H26" :stroke="entry.colour" :stroke-width="lineStyles.unknown.width" />
      </svg>
      <svg v-else width="26" height="6" aria-hidden="true">
        <path
          d="M0 3H26"
          :stroke="entry.colour"
          :stroke-width="lineStyles[lineOf(entry)].width"
          :stroke-dasharray="lineStyles[lineOf(entry)].dash.join(' ')"
        />
        <BranchBead v-if="entry.beaded" :at="[13, 3]" :colour="entry.colour" />
      </svg>
      <span class="clipped">{{ entry.text }}</span>
    </li>
    <li v-if="figure.searched.length" class="row" title="Disconnected branches were looked for at these values">
      <svg width="9" height="7" aria-hidden="true"><path d="M4.5 0l4 7h-8z" fill="currentColor" opacity="0.55" /></svg>
      Searched here
    </li>
    <li v-if="figure.outside" class="row">
      {{ outsideInWords(figure.outside) }} <button class="link" @click="view.showAll()">Show all</button>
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
  max-height: 80px;
  padding: 0 12px 6px;
  overflow: auto;
}

li {
  max-width: 240px;
}

svg {
  flex: none;
  overflow: visible;
}
</style>
