<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import type { SpecialPoint } from '../../core/analyses/records';
import EChart from '../common/EChart.vue';
import NumberText from '../common/NumberText.vue';
import RichText from '../common/RichText.vue';
import { useSize } from '../common/use-size';
import { useTheme } from '../shell/theme';
import { complexPlane, modesOf, type Spectrum } from './spectrum';

const { spectrum, special = undefined } = defineProps<{ spectrum: Spectrum; special?: SpecialPoint }>();
const mostListed = 40;
const theme = useTheme();
const size = useSize(useTemplateRef('picture'));
const modes = computed(() => modesOf(spectrum, special));
const plane = computed(() => theme.name && complexPlane(modes.value, spectrum.kind, size.value));
/** A conjugate pair takes one line. */
const lines = computed(() => modes.value.filter(({ im }) => im >= 0));
</script>

<template>
  <h3 class="heading">{{ spectrum.kind }}</h3>
  <p v-if="spectrum.partial" class="muted small">The {{ spectrum.values.length }} leading ones only</p>
  <div ref="picture" class="picture muted" role="img" :aria-label="`The ${spectrum.kind} in the complex plane`">
    <EChart :option="plane.option" :size />
    <span class="imaginary">Im <RichText :runs="plane.imaginary.note" /></span>
    <span class="real">Re <RichText :runs="plane.real.note" /></span>
  </div>
  <ul>
    <li v-for="({ re, im, role }, place) in lines.slice(0, mostListed)" :key="place" class="row">
      <span class="grow"
        ><NumberText :value="re" /><template v-if="im"> ± <NumberText :value="im" />i</template></span
      >
      <span class="small" :class="role">{{ role }}</span>
    </li>
    <li v-if="lines.length > mostListed" class="muted small">and {{ lines.length - mostListed }} more</li>
  </ul>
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

.stable {
  color: var(--muted);
}

.critical {
  color: var(--accent);
}

.unstable {
  color: var(--danger);
}
</style>
