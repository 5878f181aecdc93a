<script setup lang="ts">
import { GitBranchPlus } from '@lucide/vue';
import type { EventOf } from '../../core/figure/trace';
import NumberText from '../common/NumberText.vue';
import ValueList from '../common/ValueList.vue';

defineProps<{ names: readonly string[]; solution: EventOf<'solution'>; canFollow: boolean }>();
defineEmits<{ follow: [] }>();
const mostListed = 200;
</script>

<template>
  <section class="stack" aria-label="Solution">
    <h3 class="heading">Solution</h3>
    <div class="scroll values">
      <ValueList :entries="names.slice(0, mostListed).map((name, j) => [name, solution.values[j]])" :digits="10" />
      <p v-if="names.length > mostListed" class="muted small">The exports hold all {{ names.length }} values.</p>
    </div>
    <p class="muted small">Residual <NumberText :value="solution.residual" :digits="2" /></p>
    <button v-if="canFollow" class="button" @click="$emit('follow')"><GitBranchPlus />Follow its branch…</button>
  </section>
</template>

<style scoped>
section {
  flex: 0 0 210px;
  min-height: 0;
}

.values {
  flex: 0 1 auto;
  padding-bottom: 6px;
}
</style>
