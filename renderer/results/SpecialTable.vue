<script setup lang="ts">
import { specialTypeInWords, type Diagram, type SpecialPoint } from '../../core/analyses/records';
import { formatNumber } from '../../core/figure/format';
import MarkerIcon from '../diagram/MarkerIcon.vue';
import { useRuns } from '../runs/runs';
import PointTable from './PointTable.vue';
import VerdictFlag from './VerdictFlag.vue';

defineProps<{ diagram: Diagram }>();
const runs = useRuns();

function remarkOn({ multiplicity, criticality, omega, secondOmega, type }: SpecialPoint): string {
  const rates = [omega, secondOmega].flatMap((rate) => (rate === undefined ? [] : formatNumber(rate, 5)));
  const rotation = rates.length > 0 && `${type === 'NS' ? 'angle' : 'ω ='} ${rates.join(' and ')}`;
  return [multiplicity > 1 && `multiplicity ${multiplicity}`, criticality, rotation].filter(Boolean).join(', ');
}
</script>

<template>
  <PointTable
    v-if="diagram.special.length"
    :diagram
    :rows="diagram.special"
    label="Special points"
    first="Point"
    last="Details"
  >
    <template #name="{ row }">
      <MarkerIcon :type="row.type" /><b class="figures">{{ row.label }}</b>
      <span>{{ specialTypeInWords[row.type] }}</span>
      <VerdictFlag :point="row" />
    </template>
    <template #remark="{ row }">{{ remarkOn(row) }}</template>
  </PointTable>
  <p v-else class="empty">No special points {{ runs.growing ? 'so far' : 'were found on these branches' }}.</p>
</template>

<style scoped>
b {
  min-width: 38px;
  font-weight: 600;
}
</style>
