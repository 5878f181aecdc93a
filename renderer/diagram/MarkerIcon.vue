<script setup lang="ts">
import type { SpecialType } from '../../core/analyses/records';
import { markerPaths } from '../../core/figure/appearance';

defineProps<{ type: SpecialType }>();
</script>

<template>
  <svg width="13" height="13" viewBox="-7 -7 14 14" aria-hidden="true"><path :d="markerPaths[type]" /></svg>
</template>

<style scoped>
svg {
  flex: none;
  fill: var(--text);
}
</style>
