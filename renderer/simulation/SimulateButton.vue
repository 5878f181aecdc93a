<script setup lang="ts">
import { Timer } from '@lucide/vue';
import { useWorkspace } from '../project/workspace';
import { askToSimulate } from './ask';

const workspace = useWorkspace();
</script>

<template>
  <button
    v-if="workspace.description && workspace.description.dynamics !== 'none'"
    class="button"
    title="Simulate: follow the equations in time from the model’s initial values"
    @click="askToSimulate(null, workspace.description.size > workspace.description.unknowns.length)"
  >
    <Timer /><span class="optional">Simulate…</span>
  </button>
</template>
