<script setup lang="ts">
import { Download, LoaderCircle, X } from '@lucide/vue';
import { DialogContent, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';
import { computed, ref } from 'vue';
import type { SpectrumRequest } from '../../core/analyses/requests';
import { mostSecularEdges } from '../../core/problems/metric-graph/secular-zeros';
import type { ActionGroup } from '../common/action';
import ActionMenu from '../common/ActionMenu.vue';
import IconButton from '../common/IconButton.vue';
import NoticeBar from '../common/NoticeBar.vue';
import NumberField from '../common/NumberField.vue';
import NumberText from '../common/NumberText.vue';
import { exportActions, exportPart } from '../files/export';
import GraphStyleToggle from '../inspector/GraphStyleToggle.vue';
import PictureImage from '../inspector/PictureImage.vue';
import { useWorkspace } from '../project/workspace';
import { useLayout } from '../shell/layout';
import SecularView from './SecularView.vue';
import { useSpectrum } from './use-spectrum';

const [workspace, layout] = [useWorkspace(), useLayout()];
const count = ref(10);
const kMax = ref(NaN);
const whole = { holds: (n: number) => Number.isInteger(n) && n >= 1 && n <= 100, words: 'a whole number up to 100' };
const positive = { holds: (k: number) => k > 0, words: 'above 0' };

const hasSecular = computed(() => (workspace.description?.graph?.edges.length ?? Infinity) <= mostSecularEdges);
const noun = computed(() => (workspace.description?.dynamics === 'map' ? 'Multiplier' : 'Eigenvalue'));
const plain = computed((): SpectrumRequest => {
  const { set, seed } = workspace.settings;
  return { model: workspace.model, set, seed, count: count.value };
});
const secular = computed(() => (Number.isNaN(kMax.value) ? {} : { kMax: kMax.value }));
const { result, refusal, busy } = useSpectrum(
  computed(() => ({ ...plain.value, modes: true, ...(hasSecular.value && { secular: secular.value }) })),
);

const clicked = ref(0);
const chosen = computed(() => (clicked.value < (result.value?.eigenvalues.length ?? 0) ? clicked.value : 0));
const pictures = computed(() =>
  (result.value?.modes?.[chosen.value] ?? []).flatMap((view, copy, { length }) =>
    view.pictures.map((picture) => {
      const name = length > 1 ? `Eigenfunction ${copy + 1} of ${length}` : 'Eigenfunction';
      return { ...picture, title: view.pictures.length > 1 ? `${name}, ${picture.title}` : name };
    }),
  ),
);

const exports = computed(() => {
  const group = (subject: string, kind: 'figure' | 'data', wanted: Partial<SpectrumRequest>): ActionGroup => ({
    actions: exportActions(subject, kind, (format) =>
      exportPart(
        { spectrum: { ...plain.value, ...wanted }, format, style: useLayout().graphStyle },
        subject.toLowerCase(),
      ),
    ),
  });
  const kinds = result.value?.secular ? (['figure', 'data'] as const) : [];
  return [
    ...(result.value?.modes ? [group('Eigenfunctions', 'figure', { modes: true })] : []),
    group(`${noun.value}s`, 'data', { modes: true }),
    ...kinds.map((kind) => group('Secular determinant', kind, { secular: secular.value })),
  ];
});
</script>

<template>
  <DialogRoot open @update:open="layout.dialog = null">
    <DialogPortal>
      <DialogOverlay class="dialog-overlay" />
      <DialogContent
        class="floating dialog stack sheet spectrum"
        :class="{ narrow: result && !result.modes }"
        :aria-describedby="undefined"
      >
        <header class="row">
          <DialogTitle>Spectrum</DialogTitle>
          <span class="grow row muted" role="status">
            <template v-if="busy"><LoaderCircle class="spin" />Computing</template>
            <template v-else-if="result">at the starting solution</template>
          </span>
          <label class="row">How many <NumberField v-model="count" label="How many" :rule="whole" /></label>
          <GraphStyleToggle v-if="pictures[0]?.graph" />
          <ActionMenu v-if="result" :groups="exports"
            ><IconButton :icon="Download" label="Export the spectrum"
          /></ActionMenu>
          <IconButton :icon="X" label="Close" @click="layout.dialog = null" />
        </header>
        <NoticeBar v-if="refusal" level="error" role="alert">{{ refusal }}</NoticeBar>
        <NoticeBar v-for="warning in result?.warnings" :key="warning" level="warning" class="small">{{
          warning
        }}</NoticeBar>
        <div class="spectrum-body">
          <div class="eigenvalues">
            <table v-if="result" class="table" :aria-label="`${noun}s`">
              <thead>
                <tr>
                  <th>{{ noun }}</th>
                  <th>Multiplicity</th>
                </tr>
              </thead>
              <tbody>
                <tr
                  v-for="({ re, im, multiplicity }, place) in result.eigenvalues"
                  :key="place"
                  tabindex="0"
                  :aria-current="result.modes && place === chosen"
                  @click="clicked = place"
                  @focus="clicked = place"
                >
                  <td>
                    <NumberText :value="re" :digits="9" aligned />
                    <template v-if="im">
                      {{ im < 0 ? ' −' : ' +' }} <NumberText :value="Math.abs(im)" :digits="9" />i</template
                    >
                  </td>
                  <td class="figures">{{ multiplicity }}</td>
                </tr>
              </tbody>
            </table>
          </div>
          <div v-if="pictures.length > 0 || hasSecular" class="stack drawings">
            <section class="eigenfunctions" aria-label="Eigenfunctions">
              <figure v-for="picture in pictures" :key="picture.title">
                <figcaption class="muted small">{{ picture.title }}</figcaption>
                <PictureImage :picture :features="[]" :tallest="hasSecular ? 290 : 420" :scale="0.85" />
              </figure>
            </section>
            <section v-if="hasSecular" aria-label="Secular determinant">
              <div class="row">
                <h3>Secular determinant</h3>
                <span class="grow muted">of <i>u</i>″ = −<i>k</i>²<i>u</i> on this graph</span>
                <label class="row"
                  >Largest k <NumberField v-model="kMax" label="Largest k" :rule="positive" automatic
                /></label>
              </div>
              <SecularView v-if="result?.secular" :secular="result.secular" />
            </section>
          </div>
        </div>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.dialog.spectrum.narrow {
  width: min(560px, 94vw);
  height: auto;
  max-height: 90%;
}

.spectrum-body {
  display: flex;
  flex: 1;
  min-height: 0;
  border-top: 1px solid var(--line);
}

.spectrum .eigenvalues {
  flex: 1 0 auto;
  min-width: 250px;
  overflow: auto;
}

.spectrum .drawings {
  flex: 100 1 0;
  min-width: 0;
  padding: 10px 0 0 16px;
  overflow: auto;
  border-left: 1px solid var(--line);
}

.spectrum .eigenfunctions {
  display: grid;
  flex: 1;
  grid-template-columns: repeat(auto-fit, minmax(260px, 1fr));
  align-content: safe center;
  gap: 8px;
  min-height: 200px;
  overflow: auto;
}

.spectrum figure {
  min-width: 0;
  margin: 0;
  text-align: center;
}
</style>
