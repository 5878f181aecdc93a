<script setup lang="ts">
import { AudioWaveform } from '@lucide/vue';
import { useWorkspace } from '../project/workspace';
import { useLayout } from '../shell/layout';
import { attempt } from '../shell/messages';

const workspace = useWorkspace();
const layout = useLayout();

/** The text may have changed since it was last checked. */
async function open(): Promise<void> {
  await workspace.settle();
  layout.dialog = { kind: 'spectrum' };
}
</script>

<template>
  <button
    class="button quiet"
    title="Eigenvalues and eigenfunctions at the parameter values in the model pane"
    :disabled="!workspace.description || workspace.failure !== null"
    @click="attempt(open)"
  >
    <AudioWaveform /><span class="optional">Spectrum</span>
  </button>
</template>
