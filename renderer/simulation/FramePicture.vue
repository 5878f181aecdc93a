<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { type Frame, picturesOf } from '../../core/analyses/simulation-records';
import NameSelect from '../common/NameSelect.vue';
import { useSize } from '../common/use-size';
import GraphStyleToggle from '../inspector/GraphStyleToggle.vue';
import PictureImage from '../inspector/PictureImage.vue';
import { pictureRange } from './scales';

const { frames, frame } = defineProps<{ frames: readonly Frame[]; frame: Frame }>();
const size = useSize(useTemplateRef('box'));
const titles = computed(() => picturesOf(frames[0]).map(({ title }) => title));
const chosen = ref(0);
const range = computed(() => pictureRange(frames, chosen.value));
const picture = computed(() => {
  const own = picturesOf(frame).at(chosen.value);
  // Levels that follow each frame's own values would hide its growth.
  return own && { ...own, range: range.value, levels: picturesOf(frames.at(-1)).at(chosen.value)?.levels };
});
</script>

<template>
  <section class="stack frame-picture" aria-label="Solution at this time">
    <div v-if="titles.length > 1 || picture?.graph" class="row">
      <NameSelect
        v-if="titles.length > 1"
        label="Picture"
        :names="titles"
        plain
        :model-value="titles[chosen]"
        @update:model-value="chosen = titles.indexOf($event)"
      />
      <GraphStyleToggle v-if="picture?.graph" />
    </div>
    <div ref="box" class="room">
      <PictureImage v-if="picture && size.height" :picture :features="[]" :tallest="size.height" :scale="0.9" />
    </div>
  </section>
</template>

<style scoped>
.frame-picture :deep(.name-select) {
  flex: none;
  max-width: none;
}

.room {
  display: flex;
  flex: 1 1 0;
  flex-direction: column;
  justify-content: center;
  min-height: 0;
  overflow: hidden;
}
</style>
