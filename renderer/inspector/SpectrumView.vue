<script setup lang="ts">
import { computed } from 'vue';
import { modesOf, type Spectrum } from '../../core/figure/multiplier-plot';
import NumberText from '../common/NumberText.vue';
import EigenvaluePlane from './EigenvaluePlane.vue';
import MultiplierCircle from './MultiplierCircle.vue';

/** `crossing` of them are critical. */
const { spectrum, crossing } = defineProps<{ spectrum: Spectrum; crossing: number }>();
const mostListed = 40;
const modes = computed(() => modesOf(spectrum, crossing));
/** A conjugate pair takes one line. */
const lines = computed(() => modes.value.filter(({ im }) => im >= 0));
</script>

<template>
  <MultiplierCircle v-if="spectrum.kind === 'multipliers'" :spectrum :crossing />
  <EigenvaluePlane v-else :modes />
  <p v-if="spectrum.partial" class="muted small">The {{ spectrum.values.length }} leading ones only</p>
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
