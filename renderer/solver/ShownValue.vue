<script setup lang="ts">
import NameSelect from '../common/NameSelect.vue';

defineProps<{ names: readonly string[] }>();
const place = defineModel<number>({ required: true });
</script>

<template>
  <span class="muted">Show</span>
  <NameSelect
    label="Value to show"
    :names
    :model-value="names[place]"
    @update:model-value="place = names.indexOf($event)"
  />
</template>
