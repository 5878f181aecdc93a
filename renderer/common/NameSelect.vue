<script setup lang="ts">
import { Check, ChevronDown } from '@lucide/vue';
import { SelectContent, SelectItem, SelectItemIndicator, SelectItemText } from 'reka-ui';
import { SelectPortal, SelectRoot, SelectTrigger, SelectViewport } from 'reka-ui';
import NameText from './NameText.vue';

defineProps<{
  label: string;
  names: readonly string[];
  /** The choices are words, and not a model's names. */
  plain?: boolean;
}>();
const chosen = defineModel<string>({ required: true });
</script>

<template>
  <SelectRoot v-model="chosen">
    <SelectTrigger class="field row name-select" :aria-label="label">
      <span v-if="plain" class="grow clipped">{{ chosen }}</span>
      <NameText v-else class="grow clipped" :name="chosen" />
      <ChevronDown class="muted" />
    </SelectTrigger>
    <SelectPortal>
      <SelectContent class="floating menu" position="popper" :side-offset="4">
        <SelectViewport>
          <SelectItem v-for="name in names" :key="name" class="menu-item" :value="name" :text-value="name">
            <SelectItemText class="grow"
              ><template v-if="plain">{{ name }}</template
              ><NameText v-else :name
            /></SelectItemText>
            <SelectItemIndicator class="row"><Check /></SelectItemIndicator>
          </SelectItem>
        </SelectViewport>
      </SelectContent>
    </SelectPortal>
  </SelectRoot>
</template>

<style>
.field.name-select {
  min-width: 60px;
  max-width: 140px;
  padding-right: 4px;
  font-weight: 500;
}
</style>
