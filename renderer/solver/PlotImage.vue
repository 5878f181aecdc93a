<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { drawPlot, type Plot } from '../../core/figure/plot';
import { useSize } from '../common/use-size';
import { useTheme } from '../shell/theme';

const { plot, scale = 0.88 } = defineProps<{
  plot: Plot;
  /** Type on a screen is smaller than in a paper's figure. */
  scale?: number;
}>();
const theme = useTheme();
const size = useSize(useTemplateRef('box'));

const image = computed(() => {
  const { width, height } = size.value;
  if (width === 0 || height === 0) return null;
  const { svg, title } = drawPlot(plot, { width: width / scale, height: height / scale }, theme.name);
  return { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: title, width, height };
});
</script>

<template>
  <div ref="box" class="plot"><img v-if="image" v-bind="image" draggable="false" /></div>
</template>

<style scoped>
.plot {
  position: relative;
  flex: 1;
  min-width: 0;
  min-height: 180px;
}

img {
  position: absolute;
}
</style>
