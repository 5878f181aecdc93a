<script setup lang="ts">
import katex from 'katex';
import { useTemplateRef, watchPostEffect } from 'vue';

const { tex } = defineProps<{ tex: string }>();
const line = useTemplateRef('line');

watchPostEffect(() => {
  if (line.value) katex.render(tex, line.value, { displayMode: true, fleqn: true, throwOnError: false, strict: false });
});
</script>

<template>
  <div ref="line" class="typeset" />
</template>

<style>
.typeset .katex-display {
  margin: 0;
}

.typeset .katex-display.fleqn > .katex {
  padding: 0;
  font-size: 14.5px;
}
</style>
