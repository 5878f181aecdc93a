<script setup lang="ts">
import type { RunStatus } from '../../core/project/records';
import { statuses } from './status';

defineProps<{ status: RunStatus }>();
</script>

<template>
  <span class="row run-status" :class="status">
    <component :is="statuses[status].icon" :class="{ spin: status === 'running' }" />{{ statuses[status].words }}
  </span>
</template>

<style scoped>
.run-status {
  flex: none;
  color: var(--caution);
  font-weight: 500;
}

.running {
  color: var(--accent);
}

.finished {
  color: var(--success);
}

.failed {
  color: var(--danger);
}
</style>
