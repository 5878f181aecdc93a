<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { inGraphStyle } from '../../core/figure/picture';
import { drawPicture } from '../../core/figure/picture-svg';
import type { Feature, Picture } from '../../core/solve/view';
import { useSize } from '../common/use-size';
import { useLayout } from '../shell/layout';
import { useTheme } from '../shell/theme';

const { picture, features, tallest, scale } = defineProps<{
  picture: Picture;
  features: readonly Feature[];
  /** In pixels. */
  tallest: number;
  /** Of type and lines, against those of an exported figure. */
  scale: number;
}>();
const layout = useLayout();
const theme = useTheme();
const size = useSize(useTemplateRef('box'));
/** In steps, so that dragging a divider seldom traces the contours again. */
const width = computed(() => 8 * Math.floor(size.value.width / 8));

const image = computed(() => {
  if (width.value === 0) return null;
  const room = { width: width.value / scale, height: tallest / scale };
  const drawing = drawPicture(inGraphStyle(picture, layout.graphStyle), features, {
    room,
    theme: theme.name,
    grain: 1.5 / scale,
  });
  const src = `data:image/svg+xml,${encodeURIComponent(drawing.svg)}`;
  return { src, width: Math.round(scale * drawing.width), height: Math.round(scale * drawing.height) };
});
</script>

<template>
  <div ref="box" class="box"><img v-if="image" v-bind="image" :alt="picture.title" draggable="false" /></div>
</template>

<style scoped>
.box {
  min-width: 0;
}

img {
  display: block;
  max-width: 100%;
  margin: auto;
}
</style>
