<script setup lang="ts">
import { reactive, ref } from 'vue';
import { type Integrator, integrators } from '../../core/analyses/simulation-records';
import type { SimulationChoices, SimulationOrigin } from '../../core/project/records';
import ModalDialog from '../common/ModalDialog.vue';
import NameSelect from '../common/NameSelect.vue';
import NoticeBar from '../common/NoticeBar.vue';
import NumberField from '../common/NumberField.vue';
import { wholeFrom } from '../common/numbers';
import { useStarting } from '../common/use-starting';
import { engine } from '../engine/connection';
import { useWorkspace } from '../project/workspace';
import { useLayout } from '../shell/layout';
import { useSimulations } from './simulations';
import { originInWords } from './wording';

const { origin, choices } = defineProps<{ origin: SimulationOrigin | null; choices: Partial<SimulationChoices> }>();
const [simulations, workspace, layout] = [useSimulations(), useWorkspace(), useLayout()];

const automatic = 'Automatic';
const positive = { holds: (value: number) => value > 0, words: 'a positive number' };
const notNegative = { holds: (value: number) => value >= 0, words: 'a positive number, or 0' };
const { until = simulations.all.at(-1)?.choices.until ?? 10, nudge = 0 } = choices;
const { step = NaN, tolerance = NaN, frames = NaN } = choices;
const form = reactive({ until, nudge, step, tolerance, frames });
const method = ref<string>(choices.method ? integrators[choices.method] : automatic);

const starting = useStarting(async (giveWay) => {
  await workspace.settle();
  const id = await engine().simulate(origin ?? workspace.model, {
    until: form.until,
    nudge: form.nudge || undefined,
    method: (Object.keys(integrators) as Integrator[]).find((name) => integrators[name] === method.value),
    step: form.step || undefined,
    tolerance: form.tolerance || undefined,
    frames: form.frames || undefined,
    set: origin ? undefined : workspace.settings.set,
    seed: workspace.settings.seed,
  });
  await (giveWay() ? simulations.show(id) : simulations.remove(id));
});
</script>

<template>
  <ModalDialog
    title="Simulate"
    :description="`Follows the equations in time from ${originInWords(origin)}.`"
    action="Simulate"
    :blocked="starting.isUnderWay"
    @confirm="starting.start"
    @cancel="layout.dialog = null"
  >
    <div class="form">
      <span>Length of time</span>
      <NumberField v-model="form.until" label="Length of time" :rule="positive" in-form />
      <span>Nudge <span class="muted">(a random change to the start, relative to its size)</span></span>
      <NumberField v-model="form.nudge" label="Nudge" :rule="notNegative" in-form />
    </div>
    <details>
      <summary class="muted">Advanced</summary>
      <div class="form">
        <span>Method</span>
        <NameSelect v-model="method" label="Method" :names="[automatic, ...Object.values(integrators)]" plain />
        <span>Time step</span>
        <NumberField v-model="form.step" label="Time step" :rule="positive" automatic in-form />
        <span>Tolerance</span>
        <NumberField v-model="form.tolerance" label="Tolerance" :rule="positive" automatic in-form />
        <span>Frames to keep</span>
        <NumberField v-model="form.frames" label="Frames to keep" :rule="wholeFrom(1)" automatic in-form />
      </div>
    </details>
    <NoticeBar v-if="starting.refusal" level="error" role="alert">{{ starting.refusal }}</NoticeBar>
  </ModalDialog>
</template>

<style scoped>
summary {
  width: fit-content;
  cursor: pointer;
}

details .form {
  margin-top: 8px;
}

.form > :not(span) {
  justify-self: end;
}

.form :deep(.name-select) {
  max-width: none;
}
</style>
