<script setup lang="ts">
import { ref } from 'vue';

const { value } = defineProps<{ label: string; value: string }>();
const emit = defineEmits<{ enter: [formula: string] }>();
const typed = ref<string | null>(null);

function commit(): void {
  // A comment would swallow the rest of the statement.
  const formula = typed.value?.split('#')[0].trim();
  typed.value = null;
  if (formula && formula !== value) emit('enter', formula);
}
</script>

<template>
  <label class="row grow">
    <span class="muted">{{ label }}</span>
    <input
      class="field grow"
      autocomplete="off"
      spellcheck="false"
      :value="typed ?? value"
      @input="typed = ($event.target as HTMLInputElement).value"
      @blur="commit"
      @keydown.enter="commit"
      @keydown.esc="typed = null"
    />
  </label>
</template>

<style scoped>
input {
  width: 0;
  font-family: var(--font-code);
}
</style>
