<script setup lang="ts">
import { computed } from 'vue';
import NameSelect from '../common/NameSelect.vue';

/** A row of a form. The first choice is the default, which is given as undefined. */
const { words } = defineProps<{ label: string; words: Readonly<Record<string, string>> }>();
const key = defineModel<string | undefined>({ required: true });
const keys = computed(() => Object.keys(words));
const chosen = computed({
  get: () => words[key.value ?? keys.value[0]],
  set: (text) => (key.value = keys.value.slice(1).find((other) => words[other] === text)),
});
</script>

<template>
  <span>{{ label }}</span>
  <div class="choice"><NameSelect v-model="chosen" :label :names="keys.map((each) => words[each])" plain /></div>
</template>

<style scoped>
.choice :deep(.field.name-select) {
  width: 100%;
  min-width: 240px;
  max-width: none;
}
</style>
