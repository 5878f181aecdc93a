<script setup lang="ts">
import { Square, Trash2 } from '@lucide/vue';
import type { SheetSummary } from '../../core/project/records';
import IconButton from '../common/IconButton.vue';
import { counted } from '../common/numbers';
import RunStatus from '../runs/RunStatus.vue';
import { useSheets } from '../solutions/sheets';

defineProps<{ sheet: SheetSummary }>();
const sheets = useSheets();
</script>

<template>
  <tr @click="sheets.show(sheet.id)">
    <td>
      <button>Search {{ sheet.id }}</button>
    </td>
    <td><RunStatus :status="sheet.status" /></td>
    <td colspan="2" class="muted">
      {{ counted(sheet.count, 'solution') }} at
      {{ sheet.point ? `a point of run ${sheet.point.run}` : 'the model’s values' }}
    </td>
    <td class="actions" @click.stop>
      <IconButton
        v-if="sheet.status === 'running'"
        :icon="Square"
        :label="`Cancel search ${sheet.id}`"
        @click="sheets.cancel(sheet.id)"
      />
      <IconButton v-else :icon="Trash2" :label="`Delete search ${sheet.id}`" @click="sheets.remove(sheet.id)" />
    </td>
  </tr>
</template>
