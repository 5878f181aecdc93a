<script setup lang="ts">
import { useRuns } from '../runs/runs';
import JobRow from './JobRow.vue';

const runs = useRuns();
</script>

<template>
  <table v-if="runs.all.length" class="table" aria-label="Runs">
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
    </tbody>
  </table>
  <p v-else class="empty">Every run is kept here, with the model text that it was computed from.</p>
</template>
