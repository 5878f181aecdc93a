<script setup lang="ts">
import { X } from '@lucide/vue';
import IconButton from '../common/IconButton.vue';
import NoticeBar from '../common/NoticeBar.vue';
import { useMessages } from './messages';

const messages = useMessages();
</script>

<template>
  <section class="stack toasts" aria-label="Notifications" aria-live="polite">
    <div v-for="{ id, level, text } in messages.shown" :key="id" class="floating">
      <NoticeBar :level :role="level === 'error' ? 'alert' : undefined">
        {{ text }}
        <template #actions><IconButton :icon="X" label="Dismiss" @click="messages.dismiss(id)" /></template>
      </NoticeBar>
    </div>
  </section>
</template>

<style scoped>
.toasts {
  position: fixed;
  bottom: 16px;
  left: 50%;
  z-index: 40;
  width: max-content;
  max-width: min(600px, 90vw);
  transform: translateX(-50%);
}

.floating {
  overflow: hidden;
}
</style>
