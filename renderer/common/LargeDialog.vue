<script setup lang="ts">
// The frame of a view that lies over the whole window. Closing it leaves its job going.
import { X } from '@lucide/vue';
import { DialogContent, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';
import IconButton from './IconButton.vue';

defineProps<{
  title: string;
  subtitle: string;
  /** It has little to show, and is no larger than an ordinary dialog. */
  compact?: boolean;
}>();
defineEmits<{ close: [] }>();
</script>

<template>
  <DialogRoot open @update:open="$emit('close')">
    <DialogPortal>
      <DialogOverlay class="dialog-overlay" />
      <DialogContent
        class="floating dialog stack large-dialog"
        :class="{ sheet: !compact }"
        :aria-describedby="undefined"
        @open-auto-focus.prevent
      >
        <header class="row">
          <DialogTitle>{{ title }}</DialogTitle>
          <span class="grow muted clipped" :title="subtitle">{{ subtitle }}</span>
          <slot name="actions" />
          <IconButton :icon="X" label="Close" @click="$emit('close')" />
        </header>
        <slot />
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.dialog.large-dialog {
  gap: 12px;
}

.dialog.large-dialog > header > h2 {
  flex: none;
  margin: 0 8px 0 0;
}
</style>
