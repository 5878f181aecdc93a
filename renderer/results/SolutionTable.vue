<script setup lang="ts">
import type { Diagram } from '../../core/analyses/records';
import { countHeading, stabilityInWords } from '../runs/points';
import PointTable from './PointTable.vue';

defineProps<{ diagram: Diagram }>();
</script>

<template>
  <h2 class="heading">Solutions at the values asked for</h2>
  <PointTable :diagram :rows="diagram.solutions" label="Solutions" first="Solution" :last="countHeading(diagram)">
    <template #name="{ row }">Solution {{ diagram.solutions.indexOf(row) + 1 }}</template>
    <template #remark="{ row }">{{ stabilityInWords(diagram, row) }}</template>
  </PointTable>
</template>

<style scoped>
h2 {
  padding: 14px 12px 2px;
}
</style>
