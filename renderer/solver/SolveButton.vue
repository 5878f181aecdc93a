<script setup lang="ts">
import { Crosshair } from '@lucide/vue';
import { useWorkspace } from '../project/workspace';
import { askToSolve } from './solving';

defineProps<{ primary?: boolean }>();
const workspace = useWorkspace();
</script>

<template>
  <button
    class="button"
    :class="{ primary }"
    title="Solve the equations at the values in the model pane, by a method of your choice"
    :disabled="!workspace.description"
    @click="askToSolve()"
  >
    <Crosshair /><span :class="{ optional: !primary }">Solve…</span>
  </button>
</template>
