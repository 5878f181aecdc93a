<script setup lang="ts">
import { computed } from 'vue';
import { curveKindOf, type Diagram } from '../../core/analyses/records';
import { namedExtras } from '../../core/analyses/report';
import { branchName } from '../../core/figure/appearance';
import { roundToError } from '../../core/figure/format';
import { meaningOf } from '../../core/figure/meanings';
import NameText from '../common/NameText.vue';
import NumberText from '../common/NumberText.vue';
import { branchOf, countHeading, stabilityInWords, type Point } from '../runs/points';
import { useRuns } from '../runs/runs';

const { diagram, point } = defineProps<{ diagram: Diagram; point: Point }>();
const runs = useRuns();
const special = computed(() => point.special);

const curve = computed(() => curveKindOf(branchOf(diagram, point.branch)?.form));
const meaning = computed(() => meaningOf(curve.value, point.special?.type));

const numbers = computed(() => {
  const extras: Partial<Record<string, number>> = namedExtras(diagram, point);
  const { type, omega = extras.omega ?? extras.angle, secondOmega, lyapunov = extras.lyapunov } = point.special ?? {};
  const isAngle = type === 'NS' || curve.value === 'NS';
  const isHopf = (type ?? curve.value) === 'HB' || type === 'GH';
  const facts = {
    [isAngle ? 'Angle' : 'Frequency ω']: omega,
    'Second frequency': secondOmega,
    Period: extras.period ?? (isHopf && omega ? (2 * Math.PI) / omega : undefined),
    'Lyapunov coefficient': isHopf || isAngle ? lyapunov : undefined,
  };
  return Object.entries(facts).flatMap(([label, value]) =>
    value === undefined || Number.isNaN(value) ? [] : [{ label, value }],
  );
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
  <p v-if="meaning" class="small">{{ meaning }}</p>
  <dl class="listing">
    <template v-if="diagram.header.hasStability && !curve">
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
  <dl v-if="special || numbers.length" class="listing closer">
    <template v-if="special && !curve">
      <dt>Multiplicity</dt>
      <dd>{{ special.multiplicity }}</dd>
    </template>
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
