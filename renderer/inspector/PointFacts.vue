<script setup lang="ts">
import { computed } from 'vue';
import type { Diagram } from '../../core/analyses/records';
import { branchName } from '../../core/figure/appearance';
import { roundToError } from '../../core/figure/format';
import NameText from '../common/NameText.vue';
import NumberText from '../common/NumberText.vue';
import { countHeading, stabilityInWords, type Point } from '../runs/points';
import { useRuns } from '../runs/runs';

const { point } = defineProps<{ diagram: Diagram; point: Point }>();
const runs = useRuns();
const special = computed(() => point.special);

const numbers = computed(() => {
  const { type, omega, lyapunov } = point.special ?? {};
  const facts = {
    [type === 'HB' ? 'Frequency ω' : 'Angle']: omega,
    Period: type === 'HB' && omega ? (2 * Math.PI) / omega : undefined,
    'Lyapunov coefficient': lyapunov,
  };
  return Object.entries(facts).flatMap(([label, value]) => (value === undefined ? [] : [{ label, value }]));
});
</script>

<template>
  <div>
    <p v-for="({ name }, place) in diagram.header.vary" :key="name" class="value">
      <NameText :name /> =
      <NumberText :value="roundToError(point.varied[place], place === 0 && special ? special.error : 0)" :digits="10" />
    </p>
    <p v-if="special" class="muted small">Estimated error <NumberText :value="special.error" :digits="1" /></p>
  </div>
  <dl class="listing">
    <template v-if="diagram.header.hasStability">
      <dt>{{ countHeading(diagram) }}</dt>
      <dd>{{ stabilityInWords(diagram, point) }}</dd>
    </template>
    <template v-if="special?.criticality">
      <dt>Criticality</dt>
      <dd class="capital">{{ special.criticality }}</dd>
    </template>
    <dt>Branch</dt>
    <dd class="clipped">{{ branchName(point.branch, runs.styles[point.branch]) }}</dd>
  </dl>
  <dl v-if="special" class="listing closer">
    <dt>Multiplicity</dt>
    <dd>{{ special.multiplicity }}</dd>
    <template v-for="{ label, value } in numbers" :key="label">
      <dt>{{ label }}</dt>
      <dd><NumberText :value :digits="7" /></dd>
    </template>
  </dl>
</template>

<style scoped>
.value {
  font-size: 18px;
  font-weight: 500;
  letter-spacing: -0.01em;
}

.capital {
  text-transform: capitalize;
}

.closer {
  margin-top: -3px;
}
</style>
