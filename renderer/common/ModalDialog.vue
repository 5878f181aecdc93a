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
  /* Level with the dialogs, so that it dims one that was opened before it. */
  z-index: 30;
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

.dialog.sheet {
  top: 5%;
  gap: 12px;
  width: min(1160px, 94vw);
  height: min(760px, 90%);
  max-height: none;
}

.dialog.sheet h2 {
  margin: 0 8px 0 0;
}

.dialog footer {
  justify-content: end;
  gap: 8px;
}
</style>
