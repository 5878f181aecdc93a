<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '../../core/figure/format';

const { value, digits = 6 } = defineProps<{
  value: number;
  digits?: number;
  /** Line up the decimal points of a column. */
  aligned?: boolean;
}>();

const parts = computed(() => {
  const [mantissa, power] = formatNumber(value, digits).split('e');
  const [whole, fraction] = mantissa.split('.');
  return { whole, rest: `${fraction ? `.${fraction}` : ''}${power ? '×10' : ''}`, power };
});
</script>

<template>
  <span class="figures"
    ><span :class="{ aligned }">{{ parts.whole }}</span
    >{{ parts.rest }}<sup v-if="parts.power">{{ parts.power }}</sup></span
  >
</template>

<style scoped>
.aligned {
  display: inline-block;
  min-width: 4ch;
  text-align: right;
}
</style>
