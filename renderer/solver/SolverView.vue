<script setup lang="ts">
import { ChartSpline, Download, RotateCw, Square } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import type { ExportFormat } from '../../core/figure/export';
import { formatNumber, plainText, richName } from '../../core/figure/format';
import { type EventOf, gatherTrace } from '../../core/figure/trace';
import ActionMenu from '../common/ActionMenu.vue';
import LargeDialog from '../common/LargeDialog.vue';
import NoticeBar from '../common/NoticeBar.vue';
import { exportActions, exportPart } from '../files/export';
import VariationDialog from '../inspector/VariationDialog.vue';
import { useWorkspace } from '../project/workspace';
import JobState from '../runs/JobState.vue';
import { type ShownStudy, studyTitle, useStudies } from '../studies/studies';
import CurveView from './CurveView.vue';
import RootsView from './RootsView.vue';
import SolutionValues from './SolutionValues.vue';
import { askToSolve, drawCurve, followSolution, useDescription } from './solving';
import StagesView from './StagesView.vue';

const { study } = defineProps<{ study: ShownStudy<'solve'> }>();
const [studies, workspace] = [useStudies(), useWorkspace()];
const { id, request } = study;
const description = useDescription(request.model);

const events = computed(() => study.events);
const trace = computed(() => gatherTrace(events.value));
const progress = computed(() => studies.progress.get(id));
const isRunning = computed(() => study.status === 'running');
const hasPlot = computed(
  () => trace.value.roots.length + trace.value.curve.length + trace.value.stageEvents.length > 0,
);
const solution = computed(() => (trace.value.roots.length > 0 ? undefined : trace.value.solutions.at(0)));
const canFollow = computed(() => Boolean(description.value?.parameters.length));
const shown = ref(0);
const followed = shallowRef<EventOf<'solution'> | null>(null);

const subtitle = computed(() => {
  const values = request.set?.map(([name, value]) => `${plainText(richName(name))} = ${formatNumber(value, 6)}`);
  const isEarlier = request.model.text !== workspace.model.text;
  return [study.name, isEarlier && 'Of an earlier model', values?.join(', ')].filter(Boolean).join(' · ');
});

const save = (format: ExportFormat): unknown => exportPart({ study: id, format, value: shown.value }, `solve ${id}`);
const exports = computed(() => [
  ...(hasPlot.value ? [{ actions: exportActions('Figure', 'figure', save) }] : []),
  { actions: exportActions('Values', 'data', save) },
]);
</script>

<template>
  <LargeDialog :title="studyTitle(study)" :subtitle :compact="!hasPlot" @close="studies.close()">
    <template #actions>
      <ActionMenu :groups="exports">
        <button class="button quiet" :disabled="!hasPlot && !solution"><Download />Export</button>
      </ActionMenu>
    </template>
    <NoticeBar v-if="study.message" level="error" role="alert">{{ study.message }}</NoticeBar>
    <NoticeBar v-for="text in trace.warnings" :key="text" level="warning" class="small">{{ text }}</NoticeBar>
    <div v-if="hasPlot || solution" class="results" :class="{ alone: !hasPlot }">
      <RootsView v-if="trace.roots.length" v-model="shown" :trace :can-follow @follow="followed = $event" />
      <CurveView v-else-if="trace.curve.length" v-model="shown" :trace />
      <StagesView
        v-else-if="hasPlot"
        class="grow"
        :unknowns="trace.unknowns"
        :stages="trace.stages"
        :events="trace.stageEvents"
        :is-running
      />
      <SolutionValues v-if="solution" :names="trace.valueNames" :solution :can-follow @follow="followed = solution" />
    </div>
    <p v-if="trace.summaries.length" class="muted">{{ trace.summaries.join(' ') }}</p>
    <footer class="row">
      <JobState label="State of the solver" :status="study.status" :progress />
      <button v-if="isRunning" class="button" @click="studies.cancel(id)"><Square />Stop solving</button>
      <template v-else>
        <button v-if="trace.curve.length && request.method === 'homotopy'" class="button" @click="drawCurve(request)">
          <ChartSpline />Draw as a diagram
        </button>
        <button class="button" @click="askToSolve(request)"><RotateCw />Solve again…</button>
      </template>
    </footer>
  </LargeDialog>
  <VariationDialog
    v-if="followed && description"
    title="Follow its branch"
    description="A new diagram starts at this solution."
    action="Compute diagram"
    :values="new Map(description.parameters.map(({ name }, k) => [name, followed!.parameters[k]]))"
    :preferred="workspace.variation?.name"
    :model="description"
    @confirm="followSolution(study, trace.solutions.indexOf(followed), $event)"
    @cancel="followed = null"
  />
</template>

<style scoped>
.results {
  display: flex;
  flex: 1;
  gap: 24px;
  min-height: 0;
}

.alone > section {
  flex: 1;
}
</style>
