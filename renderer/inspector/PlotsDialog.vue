<script setup lang="ts">
// All of a point's plots side by side.
import { computed, onUnmounted } from 'vue';
import type { PointDetails } from '../../core/analyses/requests';
import { cycleOf, phaseNames } from '../../core/figure/phase-plot';
import NumberText from '../common/NumberText.vue';
import { useLayout } from '../shell/layout';
import MultiplierCircle from './MultiplierCircle.vue';
import OrbitInTime from './OrbitInTime.vue';
import PhasePlane from './PhasePlane.vue';
import PointDialog from './PointDialog.vue';

const { details } = defineProps<{ details: PointDetails; crossing: number; caption: string }>();
const layout = useLayout();
const cycle = computed(() => cycleOf(details.view));
const spectrum = computed(() => details.spectrum?.kind === 'multipliers' && details.spectrum);

function close(): void {
  layout.plotsEnlarged = false;
}
onUnmounted(close);
</script>

<template>
  <PointDialog @close="close">
    <template #bar>
      <p class="muted clipped">
        {{ caption }}<template v-if="cycle"> · Period <NumberText :value="cycle.orbit.period" :digits="7" /></template>
      </p>
    </template>
    <div class="plots">
      <PhasePlane v-if="phaseNames(details).length" :details large />
      <div v-if="cycle || spectrum" class="beside">
        <OrbitInTime v-if="cycle" :view="cycle" large />
        <MultiplierCircle v-if="spectrum" :spectrum :crossing large />
      </div>
    </div>
  </PointDialog>
</template>

<style scoped>
.plots {
  display: flex;
  gap: 20px;
  height: min(660px, calc(90vh - 90px));
}

.beside {
  display: flex;
  flex: 0.8;
  flex-direction: column;
  min-width: 0;
}

.beside:only-child {
  flex: 1;
}
</style>
