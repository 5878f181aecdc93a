<script setup lang="ts">
import { LoaderCircle, Square } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import type { StageEvent } from '../../core/analyses/stage-records';
import { densityOf } from '../../core/analyses/study-records';
import NoticeBar from '../common/NoticeBar.vue';
import TabbedPane from '../common/TabbedPane.vue';
import JobState from '../runs/JobState.vue';
import { statuses } from '../runs/status';
import StagesView from '../solver/StagesView.vue';
import { type ShownStudy, useStudies } from '../studies/studies';
import DensityFacts from './DensityFacts.vue';
import MarginalGrid from './MarginalGrid.vue';
import { useDensitySetup } from './setup';
import { describeRequest } from './wording';

const { study } = defineProps<{ study: ShownStudy<'density'> }>();
const [studies, setup] = [useStudies(), useDensitySetup()];

const isRunning = computed(() => study.status === 'running');
const progress = computed(() => studies.progress.get(study.id));
const header = computed(() => study.events.find((event) => event.type === 'header'));
const stageEvents = computed(() => study.events.filter((event): event is StageEvent => 'stage' in event));
const result = computed(() => densityOf(study.events));
/** A finished study's events may still be on their way. */
const isAwaited = computed(() => isRunning.value || study.events.length < study.count);

const tab = ref('density');
const tabs = computed(() => [
  ...(result.value ? [{ id: 'density', title: result.value.names.length > 1 ? 'Marginals' : 'Density' }] : []),
  { id: 'stages', title: 'Stages', count: header.value?.stages },
]);
watch(result, () => (tab.value = result.value ? 'density' : 'stages'), { immediate: true });
</script>

<template>
  <div class="density">
    <div class="fill grow">
      <NoticeBar v-if="study.message" level="error" role="alert">{{ study.message }}</NoticeBar>
      <div v-if="result?.warnings.length" class="warnings">
        <NoticeBar v-for="text in result.warnings" :key="text" level="warning" class="small">{{ text }}</NoticeBar>
      </div>
      <TabbedPane v-model="tab" label="Density and stages" :tabs>
        <template #density><MarginalGrid v-if="result" :result /></template>
        <template #stages>
          <div v-if="header && tab === 'stages'" class="fill stages">
            <StagesView :unknowns="header.unknowns" :stages="header.stages" :events="stageEvents" :is-running />
          </div>
          <p v-else class="empty">{{ isAwaited ? 'Building the grid…' : 'No stage was begun.' }}</p>
        </template>
      </TabbedPane>
      <footer class="row state">
        <JobState label="State of the density" :status="study.status" :progress>{{
          describeRequest(study.request)
        }}</JobState>
        <button v-if="isRunning" class="button" @click="studies.cancel(study.id)"><Square />Stop computing</button>
      </footer>
    </div>
    <aside class="stack" aria-label="Results">
      <DensityFacts v-if="result" :result :constraints="header?.unknowns ?? []" />
      <div v-else-if="isAwaited" class="stack none">
        <LoaderCircle class="spin muted" />
        <p class="muted">The constraints join one by one. The density and its multipliers appear after the last.</p>
      </div>
      <div v-else class="stack none">
        <component :is="statuses[study.status].icon" class="muted" />
        <p class="muted">{{ statuses[study.status].words }} before the density was found. The data are kept.</p>
        <button class="button" @click="setup.again(study)">Compute again…</button>
      </div>
    </aside>
  </div>
</template>

<style scoped>
.density {
  display: flex;
  flex: 1;
  min-height: 0;
  background: var(--surface);
}

.warnings {
  flex: none;
  max-height: 25%;
  overflow: auto;
}

.stages {
  padding: 12px;
}

.state {
  flex: none;
  height: 42px;
  padding: 0 12px;
  border-top: 1px solid var(--line);
}

aside {
  flex: 0 0 clamp(260px, 28%, 380px);
  gap: 20px;
  padding: 14px 16px;
  overflow: auto;
  border-left: 1px solid var(--line);
  background: var(--pane);
}

.none {
  align-items: center;
  margin: auto 12px;
  text-align: center;
}

.none > svg {
  width: 24px;
  height: 24px;
}
</style>
