<script setup lang="ts">
import { Braces, Download, FileText, Image, Spline, Table } from '@lucide/vue';
import { computed } from 'vue';
import type { ExportRequest } from '../../main/protocol';
import type { ActionGroup } from '../common/action';
import ActionMenu from '../common/ActionMenu.vue';
import { exportShown } from '../files/export';
import { useRuns } from '../runs/runs';
import { useLayout } from '../shell/layout';

const layout = useLayout();
const runs = useRuns();
const icons = { svg: Spline, pdf: FileText, png: Image, csv: Table, json: Braces };

function group(subject: string, table?: ExportRequest['table'], disabled = false): ActionGroup {
  const formats = table ? (['csv', 'json'] as const) : (['svg', 'pdf', 'png'] as const);
  return {
    actions: formats.map((format) => ({
      label: `${subject} as ${format.toUpperCase()}`,
      icon: icons[format],
      disabled,
      run: () => exportShown({ format, table }),
    })),
  };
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
