<script setup lang="ts">
import { SlidersHorizontal } from '@lucide/vue';
import { computed, ref } from 'vue';
import { diagramDefaults } from '../../core/analyses/requests';
import { formatNumber } from '../../core/figure/format';
import NumberField from '../common/NumberField.vue';
import { parseNumber, wholeFrom } from '../common/numbers';
import PopoverPanel from '../common/PopoverPanel.vue';
import { useWorkspace } from '../project/workspace';

const workspace = useWorkspace();

const switches = [
  { key: 'switchBranches', label: 'Switch onto new branches at branch points' },
  { key: 'cycles', label: 'Waves and cycles from Hopf points' },
  { key: 'search', label: 'Search for disconnected branches' },
  { key: 'stability', label: 'Compute stability' },
] as const;

const fraction = { holds: (value: number) => value > 0 && value <= 1, words: 'a number above 0 and at most 1' };
const defaults = { searchValues: NaN, searchTries: NaN, ...diagramDefaults };
const numbers = [
  { key: 'searchValues', label: 'Values of the parameter to search at', rule: wholeFrom(1) },
  { key: 'searchTries', label: 'Fruitless tries before leaving a value', rule: wholeFrom(1) },
  { key: 'maxStep', label: 'Longest step (the diagram’s size is 1)', rule: fraction },
  { key: 'maxPoints', label: 'Most points on each side of a branch', rule: wholeFrom(2) },
  { key: 'maxBranches', label: 'Most branches', rule: wholeFrom(1) },
  { key: 'seed', label: 'Random seed', rule: wholeFrom(0) },
] as const;

const changedCount = computed(() => {
  const { settings } = workspace;
  const off = switches.filter(({ key }) => settings[key] === false);
  const others = numbers.filter(({ key }) => settings[key] !== undefined && settings[key] !== defaults[key]);
  return off.length + others.length + (settings.at?.length ? 1 : 0) + (settings.jacobianFree ? 1 : 0);
});

const typedValues = ref<string | null>(null);
const wordsOf = (text: string): string[] => text.split(/[\s,;]+/).filter(Boolean);
const unreadable = computed(() => wordsOf(typedValues.value ?? '').find((word) => parseNumber(word) === null));

function typeValues(text: string): void {
  typedValues.value = text;
  workspace.changeSettings({ at: wordsOf(text).flatMap((word) => parseNumber(word) ?? []) });
}

function restoreDefaults(): void {
  const keys = [...switches, ...numbers].map(({ key }) => key);
  workspace.changeSettings(Object.fromEntries([...keys, 'at', 'jacobianFree'].map((key) => [key, undefined])));
}
</script>

<template>
  <PopoverPanel label="Advanced settings">
    <template #trigger>
      <button class="button quiet" title="Advanced settings">
        <SlidersHorizontal /><span class="optional first-to-go">Advanced</span>
        <span v-if="changedCount" class="badge" title="Settings that differ from the defaults">{{ changedCount }}</span>
      </button>
    </template>
    <label v-for="{ key, label } in switches" :key class="row">
      <input
        type="checkbox"
        :checked="workspace.settings[key] ?? true"
        @change="workspace.changeSettings({ [key]: ($event.target as HTMLInputElement).checked })"
      />
      {{ label }}
    </label>
    <label class="row" title="For partial differential equations. GMRES is preconditioned by a time step.">
      <input
        type="checkbox"
        :checked="Boolean(workspace.settings.jacobianFree)"
        @change="workspace.changeSettings({ jacobianFree: ($event.target as HTMLInputElement).checked || undefined })"
      />
      Jacobian-free Newton-GMRES (no stability)
    </label>
    <label v-if="workspace.settings.jacobianFree" class="row splitting">
      <input
        type="checkbox"
        :checked="workspace.settings.jacobianFree === 'kio'"
        @change="workspace.changeSettings({ jacobianFree: ($event.target as HTMLInputElement).checked ? 'kio' : true })"
      />
      For convection, split by KIO and not IPS
    </label>
    <label class="stack values">
      Report every solution at these values
      <input
        class="field figures"
        placeholder="such as 5, 12.5"
        :aria-invalid="unreadable !== undefined"
        :value="typedValues ?? workspace.settings.at?.map((value) => formatNumber(value, 15)).join(', ')"
        @input="typeValues(($event.target as HTMLInputElement).value)"
        @blur="typedValues = null"
      />
    </label>
    <p v-if="unreadable" class="small" role="alert">“{{ unreadable }}” is not a number and is left out.</p>
    <div class="form">
      <template v-for="{ key, label, rule } in numbers" :key>
        <label :for="key">{{ label }}</label>
        <NumberField
          :id="key"
          :label
          :rule
          :automatic="Number.isNaN(defaults[key])"
          :model-value="workspace.settings[key] ?? defaults[key]"
          @update:model-value="workspace.changeSettings({ [key]: Number.isNaN($event) ? undefined : $event })"
        />
      </template>
    </div>
    <div class="row">
      <p class="grow muted small">For the next run or search.</p>
      <button class="button small" :disabled="changedCount === 0" @click="restoreDefaults">Restore defaults</button>
    </div>
  </PopoverPanel>
</template>

<style scoped>
.splitting {
  margin-left: 22px;
}

.values {
  gap: 4px;
  margin: 4px 0;
}
</style>
