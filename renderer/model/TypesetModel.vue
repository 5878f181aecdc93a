<script setup lang="ts">
import { computed } from 'vue';
import { useWorkspace } from '../project/workspace';
import TypesetLine from './TypesetLine.vue';

/** Typesetting more would slow typing down. */
const mostLines = 60;
const workspace = useWorkspace();
const lines = computed(() => workspace.description?.typeset ?? []);
</script>

<template>
  <section class="fill" aria-label="Equations">
    <h2 class="heading">Equations <span v-if="workspace.failure && lines.length">as last read</span></h2>
    <div class="scroll" tabindex="0" :class="{ earlier: workspace.failure }">
      <div class="stack lines">
        <TypesetLine v-for="(tex, place) in lines.slice(0, mostLines)" :key="place" :tex />
        <p v-if="lines.length > mostLines" class="muted">and {{ lines.length - mostLines }} more</p>
      </div>
      <p v-if="!workspace.description" class="muted">The equations appear here once the text can be read.</p>
    </div>
  </section>
</template>

<style scoped>
h2 {
  padding: 10px 14px 2px;
}

.scroll {
  padding: 4px 14px 10px;
}

.lines {
  width: max-content;
  padding-right: 14px;
}

.earlier .lines {
  opacity: 0.5;
}
</style>
