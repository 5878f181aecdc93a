<script setup lang="ts">
import { DialogContent, DialogDescription, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';

defineProps<{ title: string; description: string; action: string; blocked?: boolean }>();
defineEmits<{ confirm: []; cancel: [] }>();
</script>

<template>
  <DialogRoot open @update:open="$emit('cancel')">
    <DialogPortal>
      <DialogOverlay class="dialog-overlay" />
      <DialogContent class="floating dialog">
        <form class="stack" @submit.prevent="$emit('confirm')">
          <header>
            <DialogTitle class="clipped">{{ title }}</DialogTitle>
            <DialogDescription class="muted">{{ description }}</DialogDescription>
          </header>
          <slot />
          <footer class="row">
            <button type="button" class="button" @click="$emit('cancel')">Cancel</button>
            <button type="submit" class="button primary" :disabled="blocked">{{ action }}</button>
          </footer>
        </form>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.dialog-overlay {
  position: fixed;
  inset: 0;
  z-index: 20;
  background: rgb(10 14 22 / 42%);
}

.dialog {
  position: fixed;
  top: 12%;
  left: 50%;
  width: min(480px, 92vw);
  max-height: 82%;
  padding: 20px;
  overflow: auto;
  transform: translateX(-50%);
}

.dialog > form {
  gap: 14px;
}

.dialog h2 {
  margin-bottom: 4px;
  font-size: 15px;
  font-weight: 600;
}

.dialog footer {
  justify-content: end;
  gap: 8px;
}
</style>
