<script setup lang="ts">
import { Redo2, Undo2 } from '@lucide/vue';
import { computed } from 'vue';
import IconButton from '../common/IconButton.vue';
import { counted } from '../common/numbers';
import { useRuns } from '../runs/runs';
import BranchRow from './BranchRow.vue';
import { useBranchEdits } from './edits';

const runs = useRuns();
const edits = useBranchEdits();
const deleted = computed(() => runs.diagram?.branches.filter(({ id }) => runs.styles[id]?.deleted) ?? []);

function restoreDeleted(): void {
  for (const { id } of deleted.value) edits.change(id, 'restore', { deleted: false });
}
</script>

<template>
  <div v-if="runs.listed" class="fill">
    <div class="row history">
      <span class="grow muted small">Click a name or a colour to change it.</span>
      <IconButton
        :icon="Undo2"
        :label="`Undo ${edits.done.at(-1)?.words ?? ''}`"
        :disabled="!edits.done.length"
        @click="edits.undo()"
      />
      <IconButton
        :icon="Redo2"
        :label="`Redo ${edits.undone.at(-1)?.words ?? ''}`"
        :disabled="!edits.undone.length"
        @click="edits.redo()"
      />
    </div>
    <div class="scroll">
      <ul aria-label="Branches">
        <BranchRow v-for="branch in runs.listed.branches" :key="branch.id" :branch :diagram="runs.listed" />
      </ul>
      <p v-if="deleted.length" class="empty small">
        {{ counted(deleted.length, 'deleted branch', 'deleted branches') }}.
        <button class="link" @click="restoreDeleted">Restore</button>
      </p>
    </div>
  </div>
  <p v-else class="empty">Branches are listed here once a diagram has been computed.</p>
</template>

<style scoped>
.history {
  gap: 0;
  padding: 4px 8px 4px 14px;
  border-bottom: 1px solid var(--line);
}
</style>
