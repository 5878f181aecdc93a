<script setup lang="ts">
import NumberField from './NumberField.vue';

const { subject = '' } = defineProps<{ subject?: string; inForm?: boolean }>();
const low = defineModel<number>('low', { required: true });
const high = defineModel<number>('high', { required: true });
</script>

<template>
  <label class="row"
    ><span class="muted">from</span><NumberField v-model="low" :in-form :label="subject ? `${subject} from` : 'From'"
  /></label>
  <label class="row"
    ><span class="muted">to</span><NumberField v-model="high" :in-form :label="subject ? `${subject} to` : 'To'"
  /></label>
</template>
