<script setup lang="ts">
import { onMounted, ref, useTemplateRef } from 'vue';
import type { Example } from '../../main/protocol';
import { askForThumbnail } from './thumbnails';

const { example } = defineProps<{ example: Pick<Example, 'id' | 'title' | 'summary'> }>();
const picture = ref('');

const card = useTemplateRef('card');
onMounted(() => askForThumbnail({ example: example.id, card: () => card.value, show: (url) => (picture.value = url) }));
</script>

<template>
  <button ref="card" class="card">
    <span class="picture"><img v-if="picture" :src="picture" alt="" /></span>
    <b>{{ example.title }}</b>
    <span class="muted small summary">{{ example.summary }}</span>
  </button>
</template>

<style scoped>
.card {
  display: flex;
  flex-direction: column;
  width: 100%;
  height: 100%;
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: 10px;
  background: var(--pane);
  transition:
    border-color 0.12s,
    box-shadow 0.12s;
}

.card:hover {
  border-color: var(--accent);
  box-shadow: var(--shadow);
}

.picture {
  width: 100%;
  height: 140px;
  padding: 10px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}

img {
  width: 100%;
  height: 100%;
  object-fit: contain;
}

[data-theme='dark'] img {
  filter: brightness(1.45);
}

b {
  padding: 10px 14px 2px;
  font-size: 14px;
  font-weight: 600;
}

.summary {
  padding: 0 14px 14px;
}
</style>
