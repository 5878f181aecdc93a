<script setup lang="ts">
import { beadStyle } from '../../core/figure/appearance';
import type { Position } from '../../core/figure/describe';

defineProps<{ at: Position; colour: string }>();
</script>

<template>
  <circle class="bead" :cx="at[0]" :cy="at[1]" :r="beadStyle.radius" :stroke="colour" :stroke-width="beadStyle.width" />
</template>

<style scoped>
.bead {
  fill: var(--surface);
}
</style>
