<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue';
import { computed, useTemplateRef, watch, type Component } from 'vue';
import {
  curveKindInWords,
  curveKindOf,
  holdsCycles,
  specialTypeInWords,
  type Diagram,
} from '../../core/analyses/records';
import { hasTranslation, kindInWords, endPoints } from '../../core/analyses/report';
import { endMarks, isMarkedEnd } from '../../core/figure/appearance';
import { criticalCount } from '../../core/figure/multiplier-plot';
import { cycleOf, phaseNames } from '../../core/figure/phase-plot';
import type { SolutionView } from '../../core/solve/problem';
import NoticeBar from '../common/NoticeBar.vue';
import NumberText from '../common/NumberText.vue';
import ValueList from '../common/ValueList.vue';
import MarkerIcon from '../diagram/MarkerIcon.vue';
import { branchOf, parametersAt, stabilityInWords, type Point } from '../runs/points';
import { useRuns } from '../runs/runs';
import { useSelection } from '../runs/selection';
import { outdatedInWords } from '../runs/status';
import { useVerifications } from '../runs/verifications';
import { useLayout } from '../shell/layout';
import { actionsFor } from './actions';
import CycleExtremes from './CycleExtremes.vue';
import FieldsView from './FieldsView.vue';
import OrbitInTime from './OrbitInTime.vue';
import PhasePlane from './PhasePlane.vue';
import PlotsDialog from './PlotsDialog.vue';
import PointFacts from './PointFacts.vue';
import SlowSpectrum from './SlowSpectrum.vue';
import SpectrumView from './SpectrumView.vue';
import StateView from './StateView.vue';
import VerificationView from './VerificationView.vue';

/** The picture for each kind of solution; each takes the view as its `view`. */
const pictures: Record<SolutionView['kind'], Component> = { state: StateView, fields: FieldsView };

const { run, diagram, point } = defineProps<{ run: number; diagram: Diagram; point: Point }>();
const runs = useRuns();
const selection = useSelection();
const details = computed(() => selection.answer?.details);
const verifications = useVerifications();
const verification = computed(() => verifications.of(point));
const branch = computed(() => branchOf(diagram, point.branch));
const canShift = computed(() => branch.value && hasTranslation(branch.value));
const layout = useLayout();
const cycle = computed(() => details.value && cycleOf(details.value.view));
const curve = computed(() => curveKindOf(branch.value?.form));
const crossing = computed(() => criticalCount(point.special, curve.value));
const end = computed(() => {
  const side = branch.value
    ? endPoints(diagram.header, branch.value).findIndex(({ index }) => index === point.index)
    : -1;
  const reason = branch.value?.ends[side] ?? null;
  return isMarkedEnd(reason) && reason !== 'period' ? `Last cycle before ${endMarks[reason].label}` : undefined;
});
const title = computed(() => {
  if (point.special) return `${specialTypeInWords[point.special.type]} ${point.special.label}`;
  if (end.value) return end.value;
  if (curve.value) return curveKindInWords[curve.value];
  if (branch.value && (canShift.value || branch.value.kind === 'cycle')) return kindInWords(branch.value);
  if (!diagram.header.hasStability || diagram.header.countsIndex) return 'Solution';
  return details.value?.spectrum?.kind === 'multipliers' ? 'Fixed point' : 'Steady state';
});

const caption = computed(() =>
  point.unstable === null || point.unstable < 0 ? title.value : `${title.value} · ${stabilityInWords(diagram, point)}`,
);

// A verification is shown at the top.
const scroller = useTemplateRef('scroller');
watch(
  () => verifications.jobAt(point),
  (job) => job && scroller.value?.scrollTo({ top: 0 }),
);
</script>

<template>
  <header class="row">
    <MarkerIcon v-if="point.special" :type="point.special.type" />
    <h2 class="grow clipped">{{ title }}</h2>
  </header>
  <div ref="scroller" class="scroll" tabindex="0">
    <NoticeBar v-if="runs.outdated" level="warning" class="small">Of {{ outdatedInWords[runs.outdated] }}</NoticeBar>
    <section aria-live="polite"><PointFacts :diagram :point /></section>
    <section
      v-if="verification || verifications.jobAt(point)"
      class="ruled"
      aria-label="Verification"
      aria-live="polite"
    >
      <p v-if="verifications.jobAt(point)" class="row muted"><LoaderCircle class="spin" />Solving on other grids…</p>
      <VerificationView v-else-if="verification" :verification />
    </section>
    <NoticeBar v-if="selection.answer?.failure" level="error">{{ selection.answer.failure }}</NoticeBar>
    <div v-if="details" class="details" :aria-busy="selection.awaited">
      <section v-if="cycle" aria-label="Orbit">
        <OrbitInTime :view="cycle" />
        <CycleExtremes v-if="point.extras && holdsCycles(branch?.form)" :names="cycle.names" :extras="point.extras" />
      </section>
      <section v-else aria-label="State"><component :is="pictures[details.view.kind]" :view="details.view" /></section>
      <section v-if="phaseNames(details).length" aria-label="Phase plane"><PhasePlane :details /></section>
      <PlotsDialog v-if="layout.plotsEnlarged" :details :crossing :caption />
      <section v-if="details.mode?.kind === 'fields'" aria-label="Critical eigenfunction">
        <h3 class="heading">Critical mode</h3>
        <FieldsView :view="details.mode" mode />
      </section>
      <section v-if="details.spectrum || details.spectrumLeftOut" aria-label="Spectrum">
        <SpectrumView v-if="details.spectrum" :spectrum="details.spectrum" :crossing />
        <SlowSpectrum
          v-else-if="selection.address"
          :key="`${point.branch}:${point.index}`"
          :point="selection.address"
          :unasked="diagram.header.hasStability"
          :crossing
        />
        <p v-if="canShift" class="muted small">The eigenvalue 0 of translation is left out.</p>
      </section>
      <section aria-label="Parameter values">
        <h3 class="heading">Parameters</h3>
        <ValueList :entries="parametersAt(diagram, point)" :digits="10" />
        <p v-if="details.resolution" class="muted small">Computed on grid {{ details.resolution }}</p>
        <p class="muted small">
          Residual of the {{ runs.isHomotopy ? 'homotopy' : 'equations' }}:
          <NumberText :value="details.residual" :digits="1" />
        </p>
      </section>
    </div>
  </div>
  <footer class="stack">
    <button
      v-for="action in actionsFor({ run, diagram, point, details })"
      :key="action.label"
      :title="action.label"
      class="button quiet"
      :disabled="action.disabled"
      @click="action.run()"
    >
      <component :is="action.icon" class="muted" /><span class="clipped">{{ action.label }}</span>
    </button>
  </footer>
</template>

<style scoped>
header {
  flex: none;
  height: 38px;
  padding: 0 14px;
  border-bottom: 1px solid var(--line);
}

h2 {
  font-size: 14px;
  font-weight: 600;
}

section {
  display: flex;
  flex-direction: column;
  gap: 6px;
  padding: 12px 14px;
}

.ruled,
.details section {
  border-top: 1px solid var(--line);
}

.details[aria-busy='true'] {
  opacity: 0.4;
  transition: opacity 0.1s 0.2s;
}

footer {
  gap: 0;
  padding: 6px 4px;
  border-top: 1px solid var(--line);
}

footer .button {
  justify-content: start;
  gap: 8px;
}
</style>
