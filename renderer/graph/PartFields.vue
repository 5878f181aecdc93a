<script setup lang="ts">
import { computed } from 'vue';
import { vertexConditions } from '../../core/language/syntax';
import NameSelect from '../common/NameSelect.vue';
import { type ConditionWord, readClause, readCondition, setClause, setCondition } from './edits';
import FormulaField from './FormulaField.vue';
import { useGraphEditor } from './graph-editor';

const editor = useGraphEditor();
const capitalised = (word: string): string => word[0].toUpperCase() + word.slice(1);

const condition = computed(() => editor.vertex && readCondition(editor.text, editor.vertex.name));

function changeCondition(name: string, change: { word: ConditionWord } | { alpha: string }): void {
  void editor.apply((text) => setCondition(text, name, { ...readCondition(text, name), ...change }));
}

const clauses = computed(() => {
  const { edge, shape, text } = editor;
  if (edge === undefined || !shape) return [];
  return (['length', 'weight'] as const).map((word) => ({
    label: capitalised(word),
    value: readClause(text, shape, edge, word),
    onEnter: (value: string) => editor.apply((text, shape) => setClause(text, shape, edge, word, value)),
  }));
});
</script>

<template>
  <div class="row small part-fields">
    <template v-for="{ name } in editor.vertex ? [editor.vertex] : []" :key="name">
      <span class="muted">Condition</span>
      <NameSelect
        v-if="condition"
        label="Condition"
        plain
        :names="vertexConditions.map(capitalised)"
        :model-value="capitalised(condition.word)"
        @update:model-value="changeCondition(name, { word: $event.toLowerCase() as ConditionWord })"
      />
      <FormulaField
        v-if="condition?.word === 'robin'"
        label="α"
        :value="condition.alpha"
        @enter="changeCondition(name, { alpha: $event })"
      />
    </template>
    <FormulaField v-for="clause in clauses" :key="`${editor.edge} ${clause.label}`" v-bind="clause" />
    <p v-if="!editor.vertex && clauses.length === 0" class="muted">
      Click to select. Drag a vertex to move it, or with Shift to draw an edge.
    </p>
  </div>
</template>

<style scoped>
.part-fields {
  flex: none;
  height: 42px;
  padding: 0 10px 4px 14px;
}
</style>
