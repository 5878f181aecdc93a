<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue';
import type { Level } from '../shell/messages';

defineProps<{ level: Level }>();
const icons = { error: CircleAlert, warning: TriangleAlert, note: Info, done: CircleCheck };
</script>

<template>
  <div class="notice" :class="level">
    <component :is="icons[level]" role="img" aria-hidden="false" :aria-label="level" />
    <div class="words"><slot /></div>
    <div v-if="$slots.actions" class="row"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  padding: 7px 12px;
}

.words {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}

.notice > svg {
  color: var(--tone, var(--muted));
}

.error {
  --tone: var(--danger);
  background: var(--danger-wash);
}

.warning {
  --tone: var(--caution);
  background: var(--caution-wash);
}

.done {
  --tone: var(--success);
}
</style>
