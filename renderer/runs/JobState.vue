<script setup lang="ts">
import type { RunStatus as Status } from '../../core/project/records';
import type { Progress } from '../../main/protocol';
import RunStatus from './RunStatus.vue';

defineProps<{ label: string; status: Status; progress: Progress | undefined }>();
</script>

<template>
  <span class="row grow small job-state" role="status" :aria-label="label">
    <RunStatus :status />
    <template v-if="status === 'running'">
      <progress :value="progress?.fraction ?? 0" />
      <span class="muted clipped" aria-live="off">{{ progress?.text }}</span>
    </template>
    <span v-else class="muted clipped"><slot /></span>
  </span>
</template>

<style scoped>
.job-state {
  gap: 10px;
}
</style>
