<script setup lang="ts">
import { AudioWaveform } from '@lucide/vue';
import { useWorkspace } from '../project/workspace';
import { useLayout } from '../shell/layout';

const workspace = useWorkspace();
const layout = useLayout();
</script>

<template>
  <button
    class="button quiet"
    title="Eigenvalues and eigenfunctions at the parameter values in the model pane"
    :disabled="!workspace.description || workspace.failure !== null"
    @click="layout.dialog = { kind: 'spectrum' }"
  >
    <AudioWaveform /><span class="optional">Spectrum</span>
  </button>
</template>
