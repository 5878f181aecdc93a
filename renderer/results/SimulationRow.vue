<script setup lang="ts">
import { Square, Trash2 } from '@lucide/vue';
import { formatNumber } from '../../core/figure/format';
import type { SimulationSummary } from '../../core/project/records';
import IconButton from '../common/IconButton.vue';
import RunStatus from '../runs/RunStatus.vue';
import { useSimulations } from '../simulation/simulations';
import { originInWords } from '../simulation/wording';

defineProps<{ simulation: SimulationSummary }>();
const { show, cancel, remove } = useSimulations();
</script>

<template>
  <tr @click="show(simulation.id)">
    <td>
      <button>Simulation {{ simulation.id }}</button>
    </td>
    <td><RunStatus :status="simulation.status" /></td>
    <td colspan="2" class="muted">
      For a time of {{ formatNumber(simulation.choices.until) }}, from {{ originInWords(simulation.origin) }}
    </td>
    <td class="actions" @click.stop>
      <IconButton
        v-if="simulation.status === 'running'"
        :icon="Square"
        :label="`Cancel simulation ${simulation.id}`"
        @click="cancel(simulation.id)"
      />
      <IconButton v-else :icon="Trash2" :label="`Delete simulation ${simulation.id}`" @click="remove(simulation.id)" />
    </td>
  </tr>
</template>
