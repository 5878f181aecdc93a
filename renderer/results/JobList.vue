<script setup lang="ts">
import { useRuns } from '../runs/runs';
import { useSimulations } from '../simulation/simulations';
import { useSheets } from '../solutions/sheets';
import JobRow from './JobRow.vue';
import SheetRow from './SheetRow.vue';
import SimulationRow from './SimulationRow.vue';

const runs = useRuns();
const sheets = useSheets();
const simulations = useSimulations();
</script>

<template>
  <table v-if="runs.all.length + sheets.all.length + simulations.all.length" class="table" aria-label="Runs">
    <thead>
      <tr>
        <th>Run</th>
        <th>Status</th>
        <th>Varies</th>
        <th>Details</th>
        <th><span class="for-readers">Actions</span></th>
      </tr>
    </thead>
    <tbody>
      <JobRow v-for="run in [...runs.all].reverse()" :key="run.id" :run />
      <SheetRow v-for="sheet in [...sheets.all].reverse()" :key="`sheet ${sheet.id}`" :sheet />
      <SimulationRow
        v-for="simulation in [...simulations.all].reverse()"
        :key="`simulation ${simulation.id}`"
        :simulation
      />
    </tbody>
  </table>
  <p v-else class="empty">Every run is kept here, with the model text that it was computed from.</p>
</template>

<style scoped>
.table :deep(td.actions) {
  padding: 0 6px;
}

.table :deep(.icon-button) {
  display: flex;
}
</style>
