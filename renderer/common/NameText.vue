<script setup lang="ts">
import { richName } from '../../core/figure/format';
import RichText from './RichText.vue';

defineProps<{ name: string }>();
</script>

<template>
  <RichText :runs="richName(name)" :title="name" />
</template>
