<script setup lang="ts">
import { computed } from 'vue';
import { markerPaths } from '../../core/figure/appearance';
import { placeBeads } from '../../core/figure/beads';
import type { Figure } from '../../core/figure/describe';
import { placeLabels, toPixels, visibleMarkers } from '../../core/figure/labels';
import BranchBead from './BranchBead.vue';
import type { Frame } from './chart-option';

const { figure, frame } = defineProps<{ figure: Figure; frame: Frame }>();
const markers = computed(() => visibleMarkers(figure, frame));
const beads = computed(() => placeBeads(figure, frame));
const labels = computed(() => placeLabels(figure, frame, 14));
const searched = computed(() =>
  figure.searched.map((value) => toPixels(figure, frame, [value, 0])[0]).filter((x) => x >= 0 && x <= frame.width),
);
</script>

<template>
  <g :transform="`translate(${frame.left} ${frame.top})`">
    <BranchBead v-for="(bead, place) in beads" :key="place" v-bind="bead" />
    <path v-for="x in searched" :key="x" class="searched" :d="`M${x} ${frame.height - 6}l3.5 6h-7z`" />
    <path
      v-for="{ marker, at } in markers"
      :key="marker.id"
      class="marker"
      :data-label="marker.label"
      :d="markerPaths[marker.type]"
      :transform="`translate(${at.join(' ')})`"
    />
    <template v-for="{ text, centre, leader } in labels" :key="text">
      <polyline v-if="leader" :points="leader.join(' ')" />
      <text :x="centre[0]" :y="centre[1]">{{ text }}</text>
    </template>
  </g>
</template>

<style scoped>
.marker,
text {
  fill: var(--text);
  stroke: var(--surface);
  stroke-width: 2.5;
  stroke-linejoin: round;
  paint-order: stroke;
}

text {
  font-size: 11.5px;
  font-weight: 500;
  text-anchor: middle;
  dominant-baseline: central;
}

.searched {
  fill: var(--muted);
  opacity: 0.55;
}

polyline {
  stroke: var(--muted);
  stroke-width: 0.7;
}
</style>
