<script setup lang="ts">
import type { Wave } from '../../core/figure/wave';
import type { Feature, Picture } from '../../core/solve/view';
import FeatureList from './FeatureList.vue';
import PictureBar from './PictureBar.vue';
import PictureImage from './PictureImage.vue';
import PointDialog from './PointDialog.vue';
import WavePicture from './WavePicture.vue';

defineProps<{
  pictures: readonly Picture[];
  picture: Picture;
  features: readonly Feature[];
  mode: boolean;
  wave: Wave | null;
}>();
defineEmits<{ close: [] }>();
const tallest = 0.9 * window.innerHeight - 90;
</script>

<template>
  <PointDialog :stays="mode" @close="$emit('close')">
    <template #bar><PictureBar :pictures :shown="picture" :mode :travels="wave !== null" /></template>
    <WavePicture v-if="wave" :picture :features :wave :tallest="tallest - 40" :scale="1" large />
    <PictureImage v-else :picture :features :tallest :scale="1" :style="{ minHeight: `${tallest}px` }" />
    <FeatureList v-if="features.length" :features class="features" />
  </PointDialog>
</template>

<style>
.picture-dialog .features {
  width: 250px;
  padding: 22px 0 0 16px;
}
</style>
