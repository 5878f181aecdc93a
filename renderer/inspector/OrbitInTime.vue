<script setup lang="ts">
import { ZoomIn } from '@lucide/vue';
import { computed } from 'vue';
import { closeUpView, timePlot } from '../../core/figure/orbit-in-time';
import type { FieldsView } from '../../core/solve/view';
import IconButton from '../common/IconButton.vue';
import NameSelect from '../common/NameSelect.vue';
import { useLayout } from '../shell/layout';
import PlotPanel from './PlotPanel.vue';

const { view } = defineProps<{ view: FieldsView; large?: boolean }>();
const layout = useLayout();
const picture = computed(() => Math.max(0, view.names.indexOf(layout.picture)));
const near = computed(() => closeUpView(view));
const closeUp = computed(() => layout.closeUp && near.value !== null);
const plot = computed(() => timePlot((layout.closeUp && near.value) || view, picture.value));
</script>

<template>
  <PlotPanel
    name="orbit in time"
    :plot
    :choice="{ picture, closeUp }"
    :of-all="view.names.length > 1 ? { closeUp } : undefined"
    :height="150"
    :large
  >
    <h3 class="heading">In time</h3>
    <NameSelect
      v-if="view.names.length > 1"
      :model-value="view.names[picture]"
      label="Value in time"
      :names="view.names"
      @update:model-value="layout.picture = $event"
    />
    <IconButton
      v-if="near"
      :icon="ZoomIn"
      label="Close-up"
      :aria-pressed="closeUp"
      @click="layout.closeUp = !closeUp"
    />
  </PlotPanel>
</template>
