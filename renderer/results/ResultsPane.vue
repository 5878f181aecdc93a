<script setup lang="ts">
import { computed } from 'vue';
import TabbedPane from '../common/TabbedPane.vue';
import { useRuns } from '../runs/runs';
import { useLayout } from '../shell/layout';
import { useMessages } from '../shell/messages';
import { useSimulations } from '../simulation/simulations';
import { useStudies } from '../studies/studies';
import JobList from './JobList.vue';
import MessageList from './MessageList.vue';
import SolutionTable from './SolutionTable.vue';
import SpecialTable from './SpecialTable.vue';

const layout = useLayout();
const runs = useRuns();
const messages = useMessages();
const simulations = useSimulations();
const studies = useStudies();
const tabs = computed(() => [
  { id: 'special', title: 'Special points', count: runs.listed?.special.length },
  { id: 'jobs', title: 'Jobs', count: runs.all.length + simulations.all.length + studies.all.length },
  { id: 'messages', title: 'Messages', count: messages.log.length + (runs.diagram?.warnings.length ?? 0) },
]);
</script>

<template>
  <TabbedPane v-model="layout.resultsTab" label="Results" :tabs>
    <template #special>
      <template v-if="runs.listed">
        <SpecialTable :diagram="runs.listed" />
        <SolutionTable v-if="runs.listed.solutions.length" :diagram="runs.listed" />
        <p v-else-if="runs.shown?.settings.at?.length && !runs.growing" class="empty">
          No solution was found at the values asked for.
        </p>
      </template>
      <p v-else class="empty">Folds, branch points and Hopf points are listed here as they are found.</p>
    </template>
    <template #jobs><JobList /></template>
    <template #messages><MessageList /></template>
  </TabbedPane>
</template>
