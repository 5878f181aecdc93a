<script setup lang="ts">
import { Download, GitBranchPlus, Square, StepForward } from '@lucide/vue';
import { computed, ref } from 'vue';
import { integrators } from '../../core/analyses/simulation-records';
import { formatNumber, plainText, richName } from '../../core/figure/format';
import type { LoadedSimulation } from '../../main/protocol';
import LargeDialog from '../common/LargeDialog.vue';
import NoticeBar from '../common/NoticeBar.vue';
import { counted } from '../common/numbers';
import { exportPart } from '../files/export';
import VariationDialog from '../inspector/VariationDialog.vue';
import { useWorkspace } from '../project/workspace';
import JobState from '../runs/JobState.vue';
import { useLayout } from '../shell/layout';
import SimulationPlayer from './SimulationPlayer.vue';
import { useSimulations } from './simulations';
import { originInWords } from './wording';

const { simulation } = defineProps<{ simulation: LoadedSimulation }>();
const [simulations, workspace, layout] = [useSimulations(), useWorkspace(), useLayout()];
const { id } = simulation;
const progress = computed(() => simulations.progress.get(id));
const isCurrent = computed(() => simulation.model.text === workspace.model.text);
const parameters = computed(() => {
  const { header } = simulation;
  return new Map(header?.parameterNames.map((name, place) => [name, header.parameters[place]]));
});

const subtitle = computed(() => {
  const { origin, choices } = simulation;
  const nudge = choices.nudge ? `, nudged by ${formatNumber(choices.nudge)}` : '';
  const elapsed = choices.elapsed ? `, after a time of ${formatNumber(choices.elapsed)}` : '';
  const values = [...parameters.value].map(
    ([name, value]) => `${plainText(richName(name))} = ${formatNumber(value, 6)}`,
  );
  const parts = [
    `From ${originInWords(origin)}${elapsed}${nudge}`,
    !isCurrent.value && 'Of an earlier model',
    values.join(', '),
  ];
  return parts.filter(Boolean).join(' · ');
});
const effort = computed(() => {
  const { header, steps } = simulation;
  return [header && integrators[header.method], steps !== null && counted(steps, 'step')].filter(Boolean).join(', ');
});

const branching = ref(false);

function goOn(): void {
  layout.dialog = {
    kind: 'simulate',
    origin: { simulation: id },
    choices: { ...simulation.choices, nudge: undefined },
  };
}
</script>

<template>
  <LargeDialog :title="`Simulation ${id}`" :subtitle @close="simulations.close()">
    <template #actions>
      <button
        class="button quiet"
        :disabled="simulation.count === 0"
        @click="exportPart({ simulation: id, format: 'csv' }, `simulation ${id}`)"
      >
        <Download />Export CSV
      </button>
    </template>
    <NoticeBar v-if="simulation.message" level="error" role="alert">{{ simulation.message }}</NoticeBar>
    <NoticeBar v-for="warning in simulation.warnings" :key="warning" level="warning" class="small">{{
      warning
    }}</NoticeBar>
    <SimulationPlayer v-if="simulation.frames.length" :simulation />
    <p v-else class="grow empty">{{ simulation.status === 'running' ? 'Starting…' : 'It has no frames.' }}</p>
    <footer class="row">
      <JobState label="State of the simulation" :status="simulation.status" :progress>{{ effort }}</JobState>
      <button v-if="simulation.status === 'running'" class="button" @click="simulations.cancel(id)">
        <Square />Stop simulating
      </button>
      <template v-else-if="simulation.steps !== null">
        <button class="button" @click="goOn"><StepForward />Continue from the end…</button>
        <button v-if="parameters.size" class="button" @click="branching = true">
          <GitBranchPlus />Start a branch from the end state…
        </button>
      </template>
    </footer>
  </LargeDialog>
  <VariationDialog
    v-if="branching"
    title="Start a branch from the end state"
    description="A new diagram starts at the cycle on which the simulation has settled, or else at a steady state that is sought from its last state. If it has not settled, that steady state may lie far from it."
    action="Compute diagram"
    :values="parameters"
    :preferred="workspace.variation?.name"
    :model="isCurrent ? workspace.description : null"
    @confirm="simulations.startBranch(id, $event)"
    @cancel="branching = false"
  />
</template>
