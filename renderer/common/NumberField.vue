<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatNumber } from '../../core/figure/format';
import { useMessages } from '../shell/messages';
import { parseNumber } from './numbers';

const { label, rule = undefined } = defineProps<{
  label: string;
  /** A further condition, with words that complete "It must be …". */
  rule?: { holds: (value: number) => boolean; words: string };
}>();
const value = defineModel<number>({ required: true });

const typed = ref<string | null>(null);
const parsed = computed(() => {
  const number = typed.value === null ? value.value : parseNumber(typed.value);
  return number !== null && (rule?.holds(number) ?? true) ? number : null;
});

function commit(): void {
  if (typed.value === null) return;
  const wanted = rule?.words ?? 'a number, such as 0.5, 1e-3 or 8/3';
  if (parsed.value === null)
    useMessages().tell('error', `${label}: “${typed.value}” was not used. It must be ${wanted}.`);
  else value.value = parsed.value;
  typed.value = null;
}
</script>

<template>
  <input
    class="field figures number-field"
    autocomplete="off"
    spellcheck="false"
    :aria-label="label"
    :aria-invalid="parsed === null"
    :value="typed ?? formatNumber(value)"
    @input="typed = ($event.target as HTMLInputElement).value"
    @change="commit"
    @blur="commit"
    @keydown.enter="commit"
    @keydown.esc="typed = null"
  />
</template>

<style>
.number-field {
  width: 76px;
  text-align: right;
  text-overflow: ellipsis;
}
</style>
