<script setup lang="ts">
import { Square, Trash2 } from '@lucide/vue';
import type { RunStatus as Status } from '../../core/project/records';
import IconButton from '../common/IconButton.vue';
import RunStatus from '../runs/RunStatus.vue';

defineProps<{
  title: string;
  job: { id: number; status: Status };
  store: Record<'show' | 'cancel' | 'remove', (id: number) => unknown>;
}>();
</script>

<template>
  <tr @click="store.show(job.id)">
    <td>
      <button>{{ title }}</button>
    </td>
    <td><RunStatus :status="job.status" /></td>
    <td colspan="2" class="muted"><slot /></td>
    <td class="actions" @click.stop>
      <IconButton
        v-if="job.status === 'running'"
        :icon="Square"
        :label="`Cancel ${title.toLowerCase()}`"
        @click="store.cancel(job.id)"
      />
      <IconButton v-else :icon="Trash2" :label="`Delete ${title.toLowerCase()}`" @click="store.remove(job.id)" />
    </td>
  </tr>
</template>
