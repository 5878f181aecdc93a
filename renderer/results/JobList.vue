<script setup lang="ts">
import { formatNumber } from '../../core/figure/format';
import { counted } from '../common/numbers';
import { useRuns } from '../runs/runs';
import { useSimulations } from '../simulation/simulations';
import { originInWords } from '../simulation/wording';
import { useSheets } from '../solutions/sheets';
import { studyTitle, useStudies } from '../studies/studies';
import JobRow from './JobRow.vue';
import SavedRow from './SavedRow.vue';

const runs = useRuns();
const sheets = useSheets();
const simulations = useSimulations();
const studies = useStudies();
</script>

<template>
  <table
    v-if="runs.all.length + sheets.all.length + simulations.all.length + studies.all.length"
    class="table"
    aria-label="Runs"
  >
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
      <SavedRow
        v-for="job in [...sheets.all].reverse()"
        :key="`sheet ${job.id}`"
        :title="`Search ${job.id}`"
        :job
        :store="sheets"
      >
        {{ counted(job.count, 'solution') }} at
        {{ job.point ? `a point of run ${job.point.run}` : 'the model’s values' }}
      </SavedRow>
      <SavedRow
        v-for="job in [...simulations.all].reverse()"
        :key="`simulation ${job.id}`"
        :title="`Simulation ${job.id}`"
        :job
        :store="simulations"
      >
        For a time of {{ formatNumber(job.choices.until) }}, from {{ originInWords(job.origin) }}
      </SavedRow>
      <SavedRow
        v-for="job in [...studies.all].reverse()"
        :key="`study ${job.id}`"
        :title="studyTitle(job)"
        :job
        :store="studies"
      >
        {{ job.name }}
      </SavedRow>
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
