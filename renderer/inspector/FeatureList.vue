<script setup lang="ts">
import { formatNumber } from '../../core/figure/format';
import type { Feature } from '../../core/solve/view';
import NameText from '../common/NameText.vue';
import NumberText from '../common/NumberText.vue';

defineProps<{ features: readonly Feature[] }>();
</script>

<template>
  <ol v-if="features.length" class="stack small" aria-label="Features">
    <li v-for="({ label, position, names, values }, place) in features" :key="place">
      <span class="number">{{ place + 1 }}</span>
      <p>
        {{ label }}
        <span class="muted figures whole">({{ position.map((part) => formatNumber(part, 4)).join(', ') }})</span>
      </p>
      <p class="values">
        <span v-for="(name, k) in names" :key="name" class="whole"
          ><NameText :name /> = <NumberText :value="values[k]" :digits="5"
        /></span>
      </p>
    </li>
  </ol>
</template>

<style scoped>
li {
  display: grid;
  grid-template-columns: 16px 1fr;
  gap: 0 8px;
}

.number {
  grid-row: span 2;
  height: 16px;
  border: 1px solid var(--muted);
  border-radius: 50%;
  font-size: 10px;
  line-height: 14px;
  text-align: center;
}

.values {
  display: flex;
  flex-wrap: wrap;
  gap: 0 12px;
}

.whole {
  white-space: nowrap;
}
</style>
