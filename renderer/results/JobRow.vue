<script setup lang="ts">
import { Square, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { formatNumber, plainText, richName } from '../../core/figure/format';
import type { RunSummary } from '../../core/project/records';
import IconButton from '../common/IconButton.vue';
import NameText from '../common/NameText.vue';
import NumberText from '../common/NumberText.vue';
import { formatTime } from '../common/time';
import { useWorkspace } from '../project/workspace';
import { useRuns } from '../runs/runs';
import RunStatus from '../runs/RunStatus.vue';
import { useLayout } from '../shell/layout';

const { run } = defineProps<{ run: RunSummary }>();
const runs = useRuns();
const layout = useLayout();
const workspace = useWorkspace();

const progress = computed(() => runs.progress.get(run.id));
const varied = computed(() => (runs.shown?.id === run.id && runs.diagram?.header.vary[0]) || run.settings.vary?.[0]);
const details = computed(() => {
  const parts = [
    run.model.text !== workspace.model.text && 'earlier model',
    run.settings.homotopy && 'homotopy curve',
    run.startedFrom && `from a point of run ${run.startedFrom.run}`,
    ...(run.settings.set ?? []).map(([name, value]) => `${plainText(richName(name))} = ${formatNumber(value, 6)}`),
    run.message,
  ];
  return parts.filter(Boolean).join(', ');
});
</script>

<template>
  <tr :aria-current="runs.shown?.id === run.id" @click="runs.show(run.id)">
    <td>
      <button>
        Run {{ run.id }} <span class="muted small figures time">{{ formatTime(run.startedAt) }}</span>
      </button>
    </td>
    <td><RunStatus :status="run.status" /></td>
    <td>
      <template v-if="varied">
        <NameText :name="varied.name" />
        <template v-if="varied.low !== undefined && varied.high !== undefined">
          from <NumberText :value="varied.low" /> to <NumberText :value="varied.high" />
        </template>
      </template>
    </td>
    <td class="clipped muted details" :title="details">
      <span v-if="progress" class="row">
        <progress :aria-label="`Progress of run ${run.id}`" :value="progress.fraction" />{{ progress.text }}
      </span>
      <template v-else>{{ details }}</template>
    </td>
    <td class="actions" @click.stop>
      <IconButton
        v-if="run.status === 'running'"
        :icon="Square"
        :label="`Cancel run ${run.id}`"
        @click="runs.cancel(run.id)"
      />
      <IconButton
        v-else
        :icon="Trash2"
        :label="`Delete run ${run.id}`"
        @click="layout.dialog = { kind: 'delete-run', run: run.id }"
      />
    </td>
  </tr>
</template>

<style scoped>
.time {
  margin-left: 8px;
}

.details {
  width: 100%;
  max-width: 0;
}
</style>
