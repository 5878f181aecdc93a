<script setup lang="ts">
import type { RichText } from '../../core/figure/format';

defineProps<{ runs: RichText }>();
const tags = { sub: 'sub', super: 'sup', none: 'span' };
</script>

<template>
  <span
    ><component :is="tags[shift ?? 'none']" v-for="({ text, shift }, place) in runs" :key="place">{{
      text
    }}</component></span
  >
</template>
