<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { computed } from 'vue';
import type { Variation } from '../../core/analyses/records';
import IconButton from '../common/IconButton.vue';
import NameSelect from '../common/NameSelect.vue';
import RangeFields from '../common/RangeFields.vue';
import { useWorkspace } from '../project/workspace';

const workspace = useWorkspace();
const parameters = computed(() => workspace.description?.parameters ?? []);
const others = computed(() => parameters.value.filter(({ name }) => name !== workspace.variation?.name));

/** What the user has not chosen keeps following the text. */
const chosen = computed(() =>
  workspace.variations.map(({ name }, axis) => workspace.settings.vary?.[axis] ?? { name }),
);

function choose(axis: number, name: string): void {
  const [first, ...rest] = chosen.value;
  if (axis > 0) workspace.changeSettings({ vary: [first, { name }] });
  // Choosing the second parameter as the first exchanges them.
  else
    workspace.changeSettings({ vary: rest[0]?.name === name ? [rest[0], first] : [{ name }, ...rest], at: undefined });
}

function changeRange(axis: number, changes: Partial<Variation>): void {
  const changed = { ...workspace.variations[axis], ...changes };
  workspace.changeSettings({ vary: chosen.value.map((other, place) => (place === axis ? changed : other)) });
}

const addSecond = (): void => choose(1, (others.value.find(({ range }) => range) ?? others.value[0]).name);
</script>

<template>
  <div
    v-for="({ name, low, high }, axis) in workspace.variations"
    :key="axis"
    class="row"
    role="group"
    :aria-label="axis ? 'Second varied parameter' : 'Varied parameter'"
  >
    <span class="muted">{{ axis ? 'and' : 'Vary' }}</span>
    <NameSelect
      :label="axis ? 'Also vary' : 'Vary'"
      :names="(axis ? others : parameters).map((parameter) => parameter.name)"
      :model-value="name"
      @update:model-value="choose(axis, $event)"
    />
    <RangeFields
      :subject="axis ? 'Second parameter' : ''"
      :low
      :high
      @update:low="changeRange(axis, { low: $event })"
      @update:high="changeRange(axis, { high: $event })"
    />
    <IconButton
      v-if="axis"
      :icon="X"
      label="Vary one parameter only"
      @click="workspace.changeSettings({ vary: chosen.slice(0, 1) })"
    />
    <IconButton
      v-else-if="workspace.variations.length === 1 && others.length"
      :icon="Plus"
      label="Vary a second parameter"
      @click="addSecond"
    />
  </div>
  <span v-if="workspace.description && !workspace.variation" class="muted">No parameter to vary</span>
</template>
