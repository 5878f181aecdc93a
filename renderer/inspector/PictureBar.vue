<script setup lang="ts">
import { Download } from '@lucide/vue';
import { computed } from 'vue';
import type { Picture } from '../../core/solve/view';
import type { ActionGroup } from '../common/action';
import ActionMenu from '../common/ActionMenu.vue';
import IconButton from '../common/IconButton.vue';
import NameSelect from '../common/NameSelect.vue';
import { exportActions, exportPart } from '../files/export';
import { useSelection } from '../runs/selection';
import { useLayout } from '../shell/layout';
import GraphStyleToggle from './GraphStyleToggle.vue';

const { pictures, shown, mode, travels } = defineProps<{
  pictures: readonly Picture[];
  shown: Picture;
  mode: boolean;
  travels: boolean;
}>();
const layout = useLayout();
const selection = useSelection();
const titles = computed(() => pictures.map(({ title }) => title));

const groups = computed(() => {
  const point = selection.answer?.about;
  if (!point) return [];
  const group = (subject: string, kind: 'figure' | 'data', only?: Picture, spaceTime = false): ActionGroup => ({
    actions: exportActions(subject, kind, (format) =>
      exportPart(
        { point, format, mode, spaceTime, style: layout.graphStyle, picture: only && pictures.indexOf(only) },
        `${only?.title ?? 'pictures'}${spaceTime ? ' space-time' : ''}`,
      ),
    ),
  });
  const ofOne = [group('Picture', 'figure', shown), group('Its data', 'data', shown)];
  if (travels) ofOne.push(group('Space-time plot', 'figure', shown, true));
  return pictures.length > 1 ? [...ofOne, group('All pictures', 'figure')] : ofOne;
});
</script>

<template>
  <div class="row picture-bar">
    <NameSelect
      v-if="pictures.length > 1"
      :model-value="shown.title"
      :label="mode ? 'Part of the eigenfunction' : 'Picture'"
      :names="titles"
      plain
      @update:model-value="layout[mode ? 'modePicture' : 'picture'] = $event"
    />
    <h3 v-else class="clipped">{{ shown.title }}</h3>
    <span class="grow" />
    <GraphStyleToggle v-if="shown.graph" />
    <ActionMenu :groups
      ><IconButton :icon="Download" :label="`Export the ${mode ? 'eigenfunction' : 'picture'}`"
    /></ActionMenu>
    <slot />
  </div>
</template>

<style scoped>
.picture-bar {
  gap: 2px;
}

.picture-bar :deep(.name-select) {
  flex: 0 1 auto;
  max-width: none;
}

h3 {
  font-weight: 500;
}
</style>
