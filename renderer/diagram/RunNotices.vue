<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import type { Run } from '../../core/project/records';
import IconButton from '../common/IconButton.vue';
import NameText from '../common/NameText.vue';
import NoticeBar from '../common/NoticeBar.vue';
import NumberText from '../common/NumberText.vue';
import { useWorkspace } from '../project/workspace';
import { useRuns } from '../runs/runs';
import { outdatedInWords } from '../runs/status';

const { run } = defineProps<{ run: Run }>();
const runs = useRuns();
const workspace = useWorkspace();

/** Values that the model pane does not show: those of a starting point, or those that follow from an override. */
const unlisted = computed(() => {
  const header = run.diagram?.header;
  if (!header || !workspace.description || (runs.outdated && !run.startedFrom)) return [];
  const declared = workspace.description.parameters.map(({ name, value }) => [name, value] as const);
  const listed = new Map([...declared, ...(workspace.settings.set ?? [])]);
  return header.parameterNames
    .map((name, place) => ({ name, value: header.parameterValues[place] }))
    .filter(({ name, value }) => listed.get(name) !== value && !header.vary.some((varied) => varied.name === name));
});
</script>

<template>
  <section aria-label="About this diagram" aria-live="polite">
    <NoticeBar v-if="runs.refusal" level="error" role="alert">
      <b>The new diagram could not be computed.</b> {{ runs.refusal }}
      <template #actions><IconButton :icon="X" label="Dismiss" @click="runs.refusal = null" /></template>
    </NoticeBar>
    <NoticeBar v-if="runs.outdated" level="warning">
      This diagram is of {{ outdatedInWords[runs.outdated] }}.
      <template #actions>
        <button class="button small" @click="runs.recompute()">Recompute</button>
        <button class="button small" @click="workspace.restore(run)">
          Restore its {{ runs.outdated === 'model' ? 'text' : 'values' }}
        </button>
      </template>
    </NoticeBar>
    <NoticeBar v-if="run.status === 'failed'" level="error"
      >The computation failed part of the way. {{ run.message }}</NoticeBar
    >
    <NoticeBar v-if="run.startedFrom || unlisted.length" level="note">
      {{ run.startedFrom ? `Continued from a point of run ${run.startedFrom.run}` : 'Computed from the overrides'
      }}<span v-for="({ name, value }, place) in unlisted" :key="name"
        >{{ place ? ', ' : ', with ' }}<NameText :name /> = <NumberText :value :digits="10" /></span
      >.
    </NoticeBar>
  </section>
</template>
