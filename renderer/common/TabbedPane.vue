<script setup lang="ts">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';

defineProps<{ label: string; tabs: readonly { id: string; title: string; count?: number }[] }>();
const current = defineModel<string>({ required: true });
</script>

<template>
  <TabsRoot v-model="current" class="fill" :unmount-on-hide="false">
    <TabsList class="tabs" :aria-label="label">
      <TabsTrigger v-for="{ id, title, count } in tabs" :key="id" class="row" :value="id">
        {{ title }} <span v-if="count" class="badge figures">{{ count }}</span>
      </TabsTrigger>
    </TabsList>
    <TabsContent v-for="{ id } in tabs" :key="id" class="scroll" :value="id"><slot :name="id" /></TabsContent>
  </TabsRoot>
</template>

<style scoped>
.tabs {
  display: flex;
  flex: none;
  height: 38px;
  padding: 0 4px;
  border-bottom: 1px solid var(--line);
}

.tabs button {
  padding: 0 10px;
  color: var(--muted);
  font-weight: 500;
  white-space: nowrap;
}

.tabs button:hover,
.tabs button[data-state='active'] {
  color: var(--text);
}

.tabs button[data-state='active'] {
  box-shadow: inset 0 -2px var(--accent);
}
</style>
