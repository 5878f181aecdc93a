<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatNumber } from '../../core/figure/format';
import { useMessages } from '../shell/messages';
import { parseNumber } from './numbers';

const {
  label,
  inForm,
  rule = undefined,
  automatic,
} = defineProps<{
  label: string;
  /** Hands over each number as it is typed, and keeps its form from being sent while it holds none. */
  inForm?: boolean;
  /** It may be left empty, which is NaN and leaves the choice to the engine. */
  automatic?: boolean;
  /** A further condition, with words that complete "It must be …". */
  rule?: { holds: (value: number) => boolean; words: string };
}>();
const value = defineModel<number>({ required: true });

const typed = ref<string | null>(null);
const parsed = computed(() => {
  if (automatic && (typed.value === null ? Number.isNaN(value.value) : typed.value.trim() === '')) return NaN;
  const number = typed.value === null ? value.value : parseNumber(typed.value);
  return number !== null && (rule?.holds(number) ?? true) ? number : null;
});

const wanted = rule?.words ?? 'a number, such as 0.5, 1e-3 or 8/3';

function onInput(field: HTMLInputElement): void {
  typed.value = field.value;
  if (!inForm) return;
  field.setCustomValidity(parsed.value === null ? `This must be ${wanted}.` : '');
  if (parsed.value !== null) value.value = parsed.value;
}

function commit(): void {
  if (typed.value === null || (inForm && parsed.value === null)) return;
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
    :placeholder="automatic ? 'auto' : undefined"
    :value="typed ?? (automatic && Number.isNaN(value) ? '' : formatNumber(value))"
    @input="onInput($event.target as HTMLInputElement)"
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
