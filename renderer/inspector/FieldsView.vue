<script setup lang="ts">
import { Maximize2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import { motionOf } from '../../core/figure/wave';
import type { FieldsView } from '../../core/solve/view';
import IconButton from '../common/IconButton.vue';
import ValueList from '../common/ValueList.vue';
import { useLayout } from '../shell/layout';
import FeatureList from './FeatureList.vue';
import PictureBar from './PictureBar.vue';
import PictureDialog from './PictureDialog.vue';
import PictureImage from './PictureImage.vue';
import WavePicture from './WavePicture.vue';

const { view, mode } = defineProps<{
  view: FieldsView;
  /** It is of a critical eigenfunction, not of a solution. */
  mode?: boolean;
}>();
const layout = useLayout();
const enlarged = ref(false);
const wave = computed(() => motionOf(view));
const picture = computed(
  () => view.pictures.find(({ title }) => title === layout[mode ? 'modePicture' : 'picture']) ?? view.pictures.at(0),
);
</script>

<template>
  <template v-if="picture">
    <PictureBar :pictures="view.pictures" :shown="picture" :mode :travels="wave !== null">
      <IconButton
        :icon="Maximize2"
        :label="`Enlarge the ${mode ? 'eigenfunction' : 'picture'}`"
        @click="enlarged = true"
      />
    </PictureBar>
    <WavePicture
      v-if="wave"
      :key="`${enlarged}`"
      :picture
      :features="view.features"
      :wave
      :tallest="380"
      :scale="0.72"
      @enlarge="enlarged = true"
    />
    <PictureImage
      v-else
      :picture
      :features="view.features"
      :tallest="380"
      :scale="0.72"
      class="small-picture"
      @click="enlarged = true"
    />
    <PictureDialog
      v-if="enlarged"
      :pictures="view.pictures"
      :picture
      :features="view.features"
      :mode
      :wave
      @close="enlarged = false"
    />
  </template>
  <FeatureList :features="view.features" />
  <ValueList
    v-if="view.names.length"
    :entries="view.names.map((name, place) => [name, view.values[place]])"
    :digits="8"
  />
</template>

<style scoped>
.small-picture {
  margin: 0 -8px;
  cursor: zoom-in;
}
</style>
