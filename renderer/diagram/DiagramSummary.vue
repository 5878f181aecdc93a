<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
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
</script>

<template>
  <div class="row small summary" role="status" aria-label="Progress">
    <RunStatus :status="run.status" />
    <span class="grow muted">{{ summary }}</span>
    <span v-if="progress" class="muted clipped" aria-live="off">{{ progress.text }}</span>
    <button v-if="run.diagram?.warnings.length" class="row link" @click="layout.resultsTab = 'messages'">
      <TriangleAlert />{{ counted(run.diagram.warnings.length, 'warning') }}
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

.link {
  flex: none;
  color: var(--caution);
}
</style>
