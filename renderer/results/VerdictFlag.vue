<script setup lang="ts">
import { computed } from 'vue';
import type { PointKey } from '../runs/points';
import { useVerifications } from '../runs/verifications';

const { point } = defineProps<{ point: PointKey }>();
const verifications = useVerifications();
const found = computed(() => verifications.of(point));
</script>

<template>
  <span v-if="verifications.jobAt(point)" class="badge">verifying…</span>
  <span v-else-if="found" class="badge" :class="found.verdict" :title="found.summary">{{ found.verdict }}</span>
</template>

<style scoped>
.badge.confirmed {
  color: var(--success);
}

.badge.unresolved {
  background: var(--caution-wash);
  color: var(--caution);
}

.badge.artefact {
  background: var(--danger-wash);
  color: var(--danger);
}
</style>
