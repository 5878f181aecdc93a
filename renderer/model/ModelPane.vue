<script setup lang="ts">
import { SplitterGroup, SplitterPanel } from 'reka-ui';
import { computed } from 'vue';
import PaneDivider from '../common/PaneDivider.vue';
import GraphEditor from '../graph/GraphEditor.vue';
import { useWorkspace } from '../project/workspace';
import ModelEditor from './ModelEditor.vue';
import ParameterRow from './ParameterRow.vue';
import TypesetModel from './TypesetModel.vue';

const workspace = useWorkspace();
const graph = computed(() => workspace.description?.graph);
</script>

<template>
  <SplitterGroup direction="vertical" auto-save-id="model">
    <SplitterPanel id="model-text" :order="1" :min-size="15"
      ><ModelEditor :key="workspace.model.format"
    /></SplitterPanel>
    <PaneDivider label="Height of the editor" />
    <template v-if="graph">
      <SplitterPanel id="model-graph" :order="2" :default-size="38" :min-size="5"
        ><GraphEditor :shape="graph"
      /></SplitterPanel>
      <PaneDivider label="Height of the graph" />
    </template>
    <!-- A panel reads its default size only when it is made. -->
    <SplitterPanel
      id="model-typeset"
      :key="`typeset ${Boolean(graph)}`"
      :order="3"
      :default-size="graph ? 16 : 28"
      :min-size="5"
      ><TypesetModel
    /></SplitterPanel>
    <PaneDivider label="Height of the parameters" />
    <SplitterPanel
      id="model-parameters"
      :key="`parameters ${Boolean(graph)}`"
      class="fill"
      :order="4"
      :default-size="graph ? 14 : 27"
      :min-size="5"
    >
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
