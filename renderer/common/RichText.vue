<script setup lang="ts">
import type { RichText } from '../../core/figure/format';

defineProps<{ runs: RichText }>();
const tags = { sub: 'sub', super: 'sup', none: 'span' };
</script>

<template>
  <span
    ><component
      :is="tags[shift ?? 'none']"
      v-for="({ text, shift, italic }, place) in runs"
      :key="place"
      :class="{ italic }"
      >{{ text }}</component
    ></span
  >
</template>

<style scoped>
/* As in the typeset equations, where I, l and 1 cannot be mistaken for each other. */
.italic {
  padding-right: 0.08em;
  font:
    italic 400 1.18em/1 KaTeX_Math,
    serif;
}
</style>
