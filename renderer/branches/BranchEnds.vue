<script setup lang="ts">
import { computed } from 'vue';
import { endReasonInWords, isCurve, type Branch, type Diagram } from '../../core/analyses/records';
import { endPoints, hasKinds, kindInWords, limitDigits, parentOfLoops } from '../../core/analyses/report';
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
  const parent = parentOfLoops(diagram, branch);
  if (parent) return `, through the end of branch ${parent}`;
  return origin.value ? `, ${isCurve(branch.kind) ? 'through' : 'branching off at'} ${origin.value.label}` : '';
});

const ends = computed(() => {
  if (branch.ends.includes('closed')) return [];
  const count = isCurve(branch.kind) ? 2 : 1;
  return endPoints(diagram.header, branch).map(({ index, varied }, side) => {
    const reason = branch.ends[side];
    const digits = count > 1 || typeof branch.limits?.[side] === 'number' ? limitDigits : undefined;
    const place = diagram.header.vary.slice(0, count).map(({ name }, axis) => ({ name, value: varied[axis] }));
    return { index, place, digits, words: reason ? endReasonInWords[reason] : openEndInWords(index, varied[0]) };
  });
});
</script>

<template>
  <div class="muted small">
    <p v-if="hasKinds(diagram)" class="kind">{{ kindInWords(branch) }}{{ isCurve(branch.kind) ? '' : 's' }}</p>
    <p>{{ counted(branch.points.indices.length, 'point') }}{{ provenance }}.</p>
    <p v-if="branch.ends.includes('closed')">It {{ endReasonInWords.closed }}.</p>
    <p v-for="({ index, place, digits, words }, side) in ends" :key="side">
      At
      <button class="link" title="Select this end" @click="selection.select({ branch: branch.id, index })">
        <span v-for="({ name, value }, axis) in place" :key="name"
          >{{ axis ? ', ' : '' }}<NameText :name /> = <NumberText :value :digits
        /></span>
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
