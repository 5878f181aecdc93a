<script setup lang="ts">
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui';

defineProps<{ label: string }>();
</script>

<template>
  <PopoverRoot>
    <PopoverTrigger as-child><slot name="trigger" /></PopoverTrigger>
    <PopoverPortal>
      <PopoverContent class="floating stack popover" :side-offset="6" :collision-padding="8" :aria-label="label">
        <h2 class="heading">{{ label }}</h2>
        <slot />
      </PopoverContent>
    </PopoverPortal>
  </PopoverRoot>
</template>

<style>
.popover {
  max-width: 360px;
  max-height: var(--reka-popper-available-height);
  padding: 14px;
  overflow: auto;
}
</style>
