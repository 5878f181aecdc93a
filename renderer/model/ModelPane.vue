<script setup lang="ts">
import { SplitterGroup, SplitterPanel } from 'reka-ui';
import PaneDivider from '../common/PaneDivider.vue';
import { useWorkspace } from '../project/workspace';
import ModelEditor from './ModelEditor.vue';
import ParameterRow from './ParameterRow.vue';
import TypesetModel from './TypesetModel.vue';

const workspace = useWorkspace();
</script>

<template>
  <SplitterGroup direction="vertical" auto-save-id="model">
    <SplitterPanel :min-size="15"><ModelEditor :key="workspace.model.format" /></SplitterPanel>
    <PaneDivider label="Height of the editor" />
    <SplitterPanel :default-size="28" :min-size="5"><TypesetModel /></SplitterPanel>
    <PaneDivider label="Height of the parameters" />
    <SplitterPanel class="fill" :default-size="27" :min-size="5">
      <h2 class="heading">Parameters</h2>
      <ul class="scroll" aria-label="Parameters">
        <ParameterRow v-for="parameter in workspace.description?.parameters" :key="parameter.name" :parameter />
        <li v-if="workspace.description?.parameters.length === 0" class="muted">
          None yet. Declare one with <code>par a = 1 in [0, 2]</code>.
        </li>
      </ul>
    </SplitterPanel>
  </SplitterGroup>
</template>

<style scoped>
h2 {
  padding: 10px 14px 4px;
}

ul {
  padding: 0 4px 8px 14px;
}
</style>
