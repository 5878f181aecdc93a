<script setup lang="ts">
import { Download } from '@lucide/vue';
import { computed } from 'vue';
import type { ExportRequest } from '../../main/protocol';
import type { ActionGroup } from '../common/action';
import ActionMenu from '../common/ActionMenu.vue';
import { exportActions, exportShown } from '../files/export';
import { useRuns } from '../runs/runs';
import { useLayout } from '../shell/layout';

const layout = useLayout();
const runs = useRuns();

function group(subject: string, table?: ExportRequest['table'], disabled = false): ActionGroup {
  const actions = exportActions(subject, table ? 'data' : 'figure', (format) => exportShown({ format, table }));
  return { actions: actions.map((action) => ({ ...action, disabled })) };
}

const groups = computed(() => [
  group('Figure'),
  group('Branches', 'branches'),
  group('Special points', 'special', !runs.listed?.special.length),
  group('Solutions', 'solutions', !runs.listed?.solutions.length),
]);
</script>

<template>
  <ActionMenu v-model:open="layout.exportMenuOpen" :groups>
    <button class="button quiet" title="Export" :disabled="!runs.diagram">
      <Download /><span class="optional">Export</span>
    </button>
  </ActionMenu>
</template>
