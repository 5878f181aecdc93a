<script setup lang="ts">
import { Shapes } from '@lucide/vue';
import { useWorkspace } from '../project/workspace';
import { useSheets } from './sheets';

const workspace = useWorkspace();
const sheets = useSheets();
</script>

<template>
  <button
    v-if="workspace.description && !workspace.failure"
    class="button"
    title="Search for many solutions at the parameter values in the model pane"
    @click="sheets.openForModel()"
  >
    <Shapes />Find solutions
  </button>
</template>
