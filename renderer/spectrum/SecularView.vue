<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import type { Secular } from '../../core/analyses/requests';
import { drawSecular } from '../../core/figure/secular-plot';
import NumberText from '../common/NumberText.vue';
import { useSize } from '../common/use-size';
import { useTheme } from '../shell/theme';

const { secular } = defineProps<{ secular: Secular }>();
const theme = useTheme();
const size = useSize(useTemplateRef('box'));
const [height, scale] = [210, 0.85];

const image = computed(() => {
  const { width } = size.value;
  if (width === 0) return null;
  const { svg, title } = drawSecular(secular, { width: width / scale, height: height / scale }, theme.name);
  return { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: title, width, height };
});
</script>

<template>
  <div ref="box"><img v-if="image" v-bind="image" draggable="false" /></div>
  <ul class="small" aria-label="Zeros">
    <li class="muted">Zeros at <i>k</i> =</li>
    <li v-for="{ k, eigenvalue, multiplicity } in secular.zeros" :key="eigenvalue">
      <NumberText :value="k ?? Math.sqrt(eigenvalue)" :digits="8" />{{ k === null ? 'i' : '' }}
      <b v-if="multiplicity > 1">×{{ multiplicity }}</b>
    </li>
  </ul>
</template>

<style scoped>
img {
  display: block;
}

ul {
  display: flex;
  flex-wrap: wrap;
  gap: 2px 14px;
}

b {
  font-weight: 600;
}
</style>
