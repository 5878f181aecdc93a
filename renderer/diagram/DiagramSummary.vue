<script setup lang="ts">
import { ScanSearch, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { isSearchLeftOut } from '../../core/analyses/report';
import type { Run } from '../../core/project/records';
import { counted } from '../common/numbers';
import { useRuns } from '../runs/runs';
import RunStatus from '../runs/RunStatus.vue';
import { useLayout } from '../shell/layout';
import { summaryOf } from './summary';

const { run } = defineProps<{ run: Run }>();
const runs = useRuns();
const layout = useLayout();
const summary = computed(() => summaryOf(run));
const progress = computed(() => runs.progress.get(run.id));
const header = computed(() => run.diagram?.header);
const isLeftOut = computed(
  () => run.status === 'finished' && !runs.isHomotopy && header.value && isSearchLeftOut(header.value, run.settings),
);
</script>

<template>
  <div class="row small summary" role="status" aria-label="Progress">
    <RunStatus :status="run.status" />
    <span class="grow muted">{{ summary }}{{ isLeftOut ? ', as the problem is large' : '' }}</span>
    <span v-if="progress" class="muted clipped" aria-live="off">{{ progress.text }}</span>
    <button v-if="run.diagram?.warnings.length" class="row link" @click="layout.resultsTab = 'messages'">
      <TriangleAlert />{{ counted(run.diagram.warnings.length, 'warning') }}
    </button>
    <button
      v-if="!runs.growing && !runs.isHomotopy && !run.settings.curve"
      class="button small"
      title="Look for disconnected branches at new values of the parameter. The budget is in Advanced."
      :disabled="runs.resuming"
      @click="runs.search()"
    >
      <ScanSearch />{{ header?.search ? 'Search further' : 'Search now' }}
    </button>
    <progress v-if="runs.growing" aria-label="Progress of the run" :value="progress?.fraction ?? 0" />
  </div>
</template>

<style scoped>
.summary {
  flex: none;
  gap: 10px;
  padding: 6px 14px;
  border-top: 1px solid var(--line);
  background: var(--pane);
}

.button {
  flex: none;
  margin: -3px 0;
}

.link {
  flex: none;
  color: var(--caution);
}
</style>
