<script setup lang="ts">
import { computed } from 'vue';
import type { Variation } from '../../core/analyses/records';
import NameSelect from '../common/NameSelect.vue';
import RangeFields from '../common/RangeFields.vue';
import { useWorkspace } from '../project/workspace';

const workspace = useWorkspace();
const names = computed(() => workspace.description?.parameters.map(({ name }) => name) ?? []);

function changeRange(changes: Partial<Variation>): void {
  if (workspace.variation) workspace.changeSettings({ vary: [{ ...workspace.variation, ...changes }] });
}
</script>

<template>
  <div v-if="workspace.variation" class="row" role="group" aria-label="Varied parameter">
    <span class="muted">Vary</span>
    <NameSelect
      label="Vary"
      :names
      :model-value="workspace.variation.name"
      @update:model-value="workspace.changeSettings({ vary: [{ name: $event }], at: undefined })"
    />
    <RangeFields
      :low="workspace.variation.low"
      :high="workspace.variation.high"
      @update:low="changeRange({ low: $event })"
      @update:high="changeRange({ high: $event })"
    />
  </div>
  <span v-else-if="workspace.description" class="muted">No parameter to vary</span>
</template>
