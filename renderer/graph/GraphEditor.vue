<script setup lang="ts">
import { CirclePlus, Spline, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import type { GraphShape } from '../../core/language/metric-graph/shape';
import ActionMenu from '../common/ActionMenu.vue';
import IconButton from '../common/IconButton.vue';
import NoticeBar from '../common/NoticeBar.vue';
import { useWorkspace } from '../project/workspace';
import { mostEdges, useGraphEditor } from './graph-editor';
import GraphCanvas from './GraphCanvas.vue';
import PartFields from './PartFields.vue';

const { shape } = defineProps<{ shape: GraphShape }>();
const editor = useGraphEditor();
const workspace = useWorkspace();
/** The vertex that new edges start from. */
const anchor = computed(
  () => (editor.vertex ?? shape.vertices[shape.edges[editor.edge ?? shape.edges.length - 1].to]).name,
);
const counted = (count: number, one: string, many: string): string => `${count} ${count === 1 ? one : many}`;
const subject = computed(() => {
  if (editor.vertex) return `vertex ${editor.vertex.name}`;
  if (editor.edge !== undefined) return `edge ${shape.edges[editor.edge].name}`;
  return `${counted(shape.vertices.length, 'vertex', 'vertices')}, ${counted(shape.edges.length, 'edge', 'edges')}`;
});
const joins = computed(() => {
  const from = anchor.value;
  const actions = shape.vertices.map(({ name }) => ({
    label: name === from ? `Loop at ${from}` : `From ${from} to ${name}`,
    icon: Spline,
    run: () => editor.join(from, name),
  }));
  return [{ actions }];
});
</script>

<template>
  <section
    class="fill graph-editor"
    aria-label="Graph editor"
    :class="{ stale: workspace.failure }"
    :inert="Boolean(workspace.failure)"
  >
    <header class="row">
      <h2 class="heading">Graph</h2>
      <span class="grow clipped small muted">{{ subject }}</span>
      <template v-if="editor.drawing">
        <IconButton :icon="CirclePlus" :label="`Add a vertex joined to ${anchor}`" @click="editor.addVertex(anchor)" />
        <ActionMenu :groups="joins"><IconButton :icon="Spline" :label="`Add an edge from ${anchor}`" /></ActionMenu>
        <IconButton
          :icon="Trash2"
          label="Delete the selection"
          :disabled="!editor.vertex && editor.edge === undefined"
          @click="editor.deleteSelected()"
        />
      </template>
    </header>
    <template v-if="editor.drawing">
      <GraphCanvas :shape :drawing="editor.drawing" />
      <div class="small" aria-live="polite">
        <NoticeBar v-if="editor.refusal" level="error">{{ editor.refusal }}</NoticeBar>
      </div>
      <PartFields />
    </template>
    <p v-else class="empty">A graph of more than {{ mostEdges }} edges is edited in the text.</p>
  </section>
</template>

<style scoped>
header {
  gap: 0;
  padding: 4px 4px 0 14px;
}

h2 {
  margin-right: 8px;
}

.stale {
  opacity: 0.45;
}
</style>
