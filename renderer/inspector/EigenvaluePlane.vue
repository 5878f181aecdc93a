<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import type { Mode } from '../../core/figure/multiplier-plot';
import EChart from '../common/EChart.vue';
import RichText from '../common/RichText.vue';
import { useSize } from '../common/use-size';
import { useTheme } from '../shell/theme';
import { complexPlane } from './spectrum';

const { modes } = defineProps<{ modes: readonly Mode[] }>();
const theme = useTheme();
const size = useSize(useTemplateRef('picture'));
const plane = computed(() => theme.name && complexPlane(modes));
</script>

<template>
  <h3 class="heading">Eigenvalues</h3>
  <div ref="picture" class="picture muted" role="img" aria-label="The eigenvalues in the complex plane">
    <EChart :option="plane.option" :size />
    <span class="imaginary">Im <RichText :runs="plane.imaginary.note" /></span>
    <span class="real">Re <RichText :runs="plane.real.note" /></span>
  </div>
</template>

<style scoped>
.picture {
  position: relative;
  height: 132px;
  font-size: 10px;
}

.imaginary {
  position: absolute;
  top: 2px;
  left: 41px;
}

.real {
  position: absolute;
  right: 8px;
  bottom: 21px;
}
</style>
