<script setup lang="ts">
import { computed } from 'vue';
import { lineStyles, markerBacking, markerPaths, sliceColour, twinScale } from '../../core/figure/appearance';
import { shadeBands } from '../../core/figure/bands';
import { placeBeads } from '../../core/figure/beads';
import type { Figure } from '../../core/figure/describe';
import { placeLabels, toPixels, visibleMarkers, visibleStretches, visibleTwins } from '../../core/figure/labels';
import BranchBead from './BranchBead.vue';
import type { Frame } from './chart-option';

const { figure, frame } = defineProps<{ figure: Figure; frame: Frame }>();
const markers = computed(() => [
  ...visibleTwins(figure, frame).map((twin) => ({ ...twin, isTwin: true })),
  ...visibleMarkers(figure, frame).map((marker) => ({ ...marker, isTwin: false })),
]);
const bands = computed(() => shadeBands(figure, frame));
const slice = computed(() => figure.slice && visibleStretches(figure, frame, figure.slice).at(0));
const beads = computed(() => placeBeads(figure, frame));
const labels = computed(() => placeLabels(figure, frame, 14));
const searched = computed(() =>
  figure.searched.map((value) => toPixels(figure, frame, [value, 0])[0]).filter((x) => x >= 0 && x <= frame.width),
);
</script>

<template>
  <g :transform="`translate(${frame.left} ${frame.top})`">
    <path
      v-for="({ d, colour, opacity }, place) in bands"
      :key="place"
      class="band"
      :d
      :fill="colour"
      :fill-opacity="opacity"
    />
    <path v-if="slice" :d="`M${slice.join('L')}`" :stroke="sliceColour" :stroke-width="lineStyles.slice.width" />
    <BranchBead v-for="(bead, place) in beads" :key="place" v-bind="bead" />
    <path v-for="x in searched" :key="x" class="searched" :d="`M${x} ${frame.height - 6}l3.5 6h-7z`" />
    <g
      v-for="{ marker, at, isTwin } in markers"
      :key="`${marker.id} ${isTwin}`"
      :transform="`translate(${at.join(' ')}) scale(${isTwin ? twinScale : 1})`"
    >
      <path class="backing" :d="markerBacking(marker.type)" />
      <path
        class="marker"
        :data-label="isTwin ? undefined : marker.label"
        :data-twin="isTwin ? marker.label : undefined"
        :d="markerPaths[marker.type]"
      />
    </g>
    <template v-for="({ text, centre, leader }, place) in labels" :key="place">
      <polyline v-if="leader" :points="leader.join(' ')" />
      <text :x="centre[0]" :y="centre[1]">{{ text }}</text>
    </template>
  </g>
</template>

<style scoped>
.backing {
  fill: var(--surface);
  stroke: var(--surface);
  stroke-width: 2.5;
  stroke-linejoin: round;
}

.marker {
  fill: var(--text);
}

text {
  fill: var(--text);
  stroke: var(--surface);
  stroke-width: 2.5;
  stroke-linejoin: round;
  paint-order: stroke;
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
