<script setup lang="ts">
import { computed } from 'vue';
import { endReasonInWords, type Branch, type Diagram } from '../../core/analyses/records';
import { hasTranslation, kindInWords } from '../../core/analyses/report';
import NameText from '../common/NameText.vue';
import { counted } from '../common/numbers';
import NumberText from '../common/NumberText.vue';
import { useSelection } from '../runs/selection';
import { extendActions } from './actions';

const { branch, diagram } = defineProps<{ branch: Branch; diagram: Diagram }>();
const selection = useSelection();
const origin = computed(() => diagram.special.find(({ id }) => id === branch.origin));

function openEndInWords(index: number, value: number): string {
  if (index !== 0) return 'is still being followed';
  const { low, high } = diagram.header.vary[0];
  return value === low || value === high ? 'starts at the end of the range' : 'starts';
}

const provenance = computed(() => {
  if (branch.searched) return ', found by the search';
  return origin.value ? `, branching off at ${origin.value.label}` : '';
});

const ends = computed(() => {
  const { indices, varied } = branch.points;
  if (indices.length === 0 || branch.ends.includes('closed')) return [];
  return [0, indices.length - 1].map((row, side) => {
    const reason = branch.ends[side];
    const [index, value] = [indices[row], varied[row * diagram.header.vary.length]];
    return { index, value, words: reason ? endReasonInWords[reason] : openEndInWords(index, value) };
  });
});
</script>

<template>
  <div class="muted small">
    <p v-if="diagram.branches.some(hasTranslation)" class="kind">{{ kindInWords(branch) }}s</p>
    <p>{{ counted(branch.points.indices.length, 'point') }}{{ provenance }}.</p>
    <p v-if="branch.ends.includes('closed')">It {{ endReasonInWords.closed }}.</p>
    <p v-for="({ index, value, words }, side) in ends" :key="side">
      At
      <button class="link" title="Select this end" @click="selection.select({ branch: branch.id, index })">
        <NameText :name="diagram.header.vary[0].name" /> = <NumberText :value />
      </button>
      it {{ words }}.
    </p>
    <button
      v-for="{ label, icon, disabled, run } in extendActions(branch)"
      :key="label"
      class="button small"
      :disabled
      @click="run()"
    >
      <component :is="icon" />{{ label }}
    </button>
  </div>
</template>

<style scoped>
.kind {
  color: var(--text);
}

.button {
  margin-top: 6px;
}
</style>
