<script setup lang="ts">
import { Mountain, Palette } from '@lucide/vue';
import IconButton from '../common/IconButton.vue';
import { useLayout } from '../shell/layout';

const layout = useLayout();
const icons = { height: Mountain, colour: Palette };
</script>

<template>
  <IconButton
    v-for="(icon, style) in icons"
    :key="style"
    :icon
    :label="`Draw as ${style}`"
    :aria-pressed="layout.graphStyle === style"
    @click="layout.graphStyle = style"
  />
</template>
