<script setup lang="ts">
import type { FieldsView } from '../../core/solve/view';
import FeatureList from './FeatureList.vue';
import PictureImage from './PictureImage.vue';

defineProps<{ view: FieldsView }>();
</script>

<template>
  <PictureImage
    v-for="picture in view.pictures"
    :key="picture.title"
    :picture
    :features="view.features"
    :tallest="340"
    :scale="0.72"
  />
  <FeatureList :features="view.features" />
</template>
