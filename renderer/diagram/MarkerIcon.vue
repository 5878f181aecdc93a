<script setup lang="ts">
import { markerPaths, type MarkerType } from '../../core/figure/appearance';

defineProps<{ type: MarkerType }>();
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
