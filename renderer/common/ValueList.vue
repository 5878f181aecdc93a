<script setup lang="ts">
import NameText from './NameText.vue';
import NumberText from './NumberText.vue';

defineProps<{ entries: readonly (readonly [name: string, value: number])[]; digits?: number }>();
</script>

<template>
  <dl class="listing">
    <template v-for="[name, value] in entries" :key="name">
      <dt><NameText :name /></dt>
      <dd><NumberText :value :digits /></dd>
    </template>
  </dl>
</template>
