<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import type { DensityResult } from '../../core/analyses/density-records';
import { marginalSvg } from '../../core/figure/density-svg';
import { useSize } from '../common/use-size';
import { useTheme } from '../shell/theme';

const { result } = defineProps<{ result: DensityResult }>();
const theme = useTheme();
const size = useSize(useTemplateRef('box'));

/** What a picture's key needs, at the size of an exported figure. */
const keyWidth = 370;
const least = { width: 320, height: 280 };

const columns = computed(() =>
  Math.max(1, Math.min(Math.ceil(Math.sqrt(result.marginals.length)), Math.floor(size.value.width / least.width))),
);
/** In steps, so that resizing the window seldom traces the contours again. */
const stepped = (length: number): number => 16 * Math.floor(length / 16);
const width = computed(() => stepped(size.value.width / columns.value));
const height = computed(() => {
  const share = size.value.height / Math.ceil(result.marginals.length / columns.value);
  return stepped(Math.min(Math.max(share, least.height), 0.9 * width.value));
});

const images = computed(() =>
  (width.value ? result.marginals : []).map(({ coordinates }, index) => {
    // The only pair stands beside its two coordinates, as tall as both.
    const isTall = result.names.length === 2 && coordinates.length === 2 && columns.value === 2;
    const room = { width: width.value, height: isTall ? 2 * height.value : height.value };
    const scale = Math.min(1.1, room.width / keyWidth);
    const svg = marginalSvg(result, index, theme.name, { width: room.width / scale, height: room.height / scale });
    const alt = `Density of ${coordinates.map((coordinate) => result.names[coordinate]).join(' and ')}`;
    return { ...room, class: { tall: isTall }, alt, src: `data:image/svg+xml,${encodeURIComponent(svg)}` };
  }),
);
</script>

<template>
  <div ref="box" class="marginals" :style="{ gridTemplateColumns: `repeat(${columns}, ${width}px)` }">
    <img v-for="(image, index) in images" :key="index" v-bind="image" draggable="false" />
  </div>
</template>

<style scoped>
.marginals {
  display: grid;
  justify-content: center;
  height: 100%;
  padding: 12px;
  overflow: hidden auto;
  scrollbar-gutter: stable;
}

.tall {
  grid-area: 1 / 2 / 3;
}

img {
  margin: auto;
  object-fit: contain;
}
</style>
