<script setup lang="ts">
import { RotateCcw } from '@lucide/vue';
import { computed } from 'vue';
import { formatNumber } from '../../core/figure/format';
import type { Parameter } from '../../core/language/model';
import IconButton from '../common/IconButton.vue';
import NameText from '../common/NameText.vue';
import NumberField from '../common/NumberField.vue';
import { roundUp, suggestRange } from '../common/numbers';
import { useWorkspace } from '../project/workspace';

const { parameter } = defineProps<{ parameter: Parameter }>();
const workspace = useWorkspace();

const override = computed(() => workspace.settings.set?.find(([name]) => name === parameter.name)?.[1]);
const value = computed({
  get: () => override.value ?? parameter.value,
  set: (chosen) => workspace.override(parameter.name, chosen === parameter.value ? null : chosen),
});
const slider = computed(() => {
  const [min, max] = parameter.range ?? suggestRange(parameter.value);
  return { min, max, step: roundUp((max - min) / 400) };
});
</script>

<template>
  <li :class="{ overridden: override !== undefined }">
    <span class="row">
      <NameText class="clipped name" :name="parameter.name" />
      <span
        v-if="workspace.variations.some(({ name }) => name === parameter.name)"
        class="badge"
        title="Varied, starting from this value"
        >start</span
      >
    </span>
    <input
      v-bind="slider"
      :value
      type="range"
      :aria-label="`Slide ${parameter.name}`"
      @input="value = ($event.target as HTMLInputElement).valueAsNumber"
    />
    <NumberField v-model="value" :label="`Value of ${parameter.name}`" />
    <IconButton
      v-if="override !== undefined"
      :icon="RotateCcw"
      :label="`Reset ${parameter.name} to ${formatNumber(parameter.value)}, as in the text`"
      @click="workspace.override(parameter.name, null)"
    />
  </li>
</template>

<style scoped>
li {
  display: grid;
  grid-template-columns: minmax(0, 80px) minmax(30px, 1fr) auto 24px;
  align-items: center;
  gap: 4px;
  height: 28px;
}

.name {
  line-height: 24px;
}

.field {
  width: 100px;
  height: 24px;
  margin-left: 6px;
  padding: 0 5px;
  font-size: 12px;
}

.icon-button {
  width: 24px;
  height: 24px;
}

.overridden .field {
  border-color: var(--accent);
  font-weight: 600;
}

[type='range'] {
  width: 100%;
  height: 20px;
  margin: 0;
  background: linear-gradient(var(--line-strong), var(--line-strong)) center / 100% 2px no-repeat;
  cursor: pointer;
  appearance: none;
}

[type='range']::-webkit-slider-thumb {
  width: 12px;
  height: 12px;
  border-radius: 50%;
  background: var(--accent);
  appearance: none;
}
</style>
