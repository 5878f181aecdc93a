<script setup lang="ts">
import { Ellipsis, Eye, EyeOff } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { Branch, Diagram } from '../../core/analyses/records';
import { branchName } from '../../core/figure/appearance';
import ActionMenu from '../common/ActionMenu.vue';
import IconButton from '../common/IconButton.vue';
import { useRuns } from '../runs/runs';
import { useSelection } from '../runs/selection';
import { branchMenu } from './actions';
import BranchEnds from './BranchEnds.vue';
import ColourPicker from './ColourPicker.vue';
import { useBranchEdits } from './edits';

const { branch } = defineProps<{ branch: Branch; diagram: Diagram }>();
const runs = useRuns();
const edits = useBranchEdits();
const selection = useSelection();
const style = computed(() => runs.styles[branch.id] ?? {});
const name = computed(() => branchName(branch.id, style.value));
const typed = ref<string | null>(null);

function rename(): void {
  const chosen = typed.value?.trim() ?? name.value;
  if (chosen !== name.value) edits.change(branch.id, 'rename', { name: chosen || undefined });
  typed.value = null;
}
</script>

<template>
  <li :aria-current="selection.point?.branch === branch.id" :class="{ hidden: style.hidden }">
    <div class="row head">
      <ColourPicker :branch="branch.id" />
      <input
        class="field grow"
        maxlength="200"
        spellcheck="false"
        :aria-label="`Name of branch ${branch.id}`"
        :value="typed ?? name"
        @input="typed = ($event.target as HTMLInputElement).value"
        @blur="rename"
        @keydown.enter="($event.target as HTMLInputElement).blur()"
        @keydown.esc="typed = null"
      />
      <IconButton
        :icon="style.hidden ? EyeOff : Eye"
        :label="`${style.hidden ? 'Show' : 'Hide'} ${name}`"
        @click="edits.change(branch.id, style.hidden ? 'show' : 'hide', { hidden: !style.hidden })"
      />
      <ActionMenu :groups="branchMenu(branch)"
        ><IconButton :icon="Ellipsis" :label="`Actions for ${name}`"
      /></ActionMenu>
    </div>
    <BranchEnds class="ends" :branch :diagram />
  </li>
</template>

<style scoped>
li {
  padding: 6px 8px 10px;
  border-bottom: 1px solid var(--line);
}

li[aria-current='true'] {
  background: var(--surface);
  box-shadow: inset 3px 0 var(--accent);
}

.head {
  gap: 0;
}

.field {
  padding: 0 4px;
  font-weight: 600;
  text-overflow: ellipsis;
}

.field:not(:hover, :focus) {
  border-color: transparent;
  background: none;
}

.hidden .field {
  color: var(--muted);
}

.ends {
  padding-left: 33px;
}
</style>
