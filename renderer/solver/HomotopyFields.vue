<script setup lang="ts">
import { reactive, watchEffect } from 'vue';
import type { SolveChoices } from '../../core/analyses/requests';
import NameSelect from '../common/NameSelect.vue';
import NumberField from '../common/NumberField.vue';
import { wholeFrom } from '../common/numbers';
import RangeFields from '../common/RangeFields.vue';
import { useWorkspace } from '../project/workspace';
import { homotopies, trackers } from './choices';
import ChoiceSelect from './ChoiceSelect.vue';

const choices = defineModel<SolveChoices>({ required: true });
const names = useWorkspace().description?.parameters.map(({ name }) => name) ?? [];
const kinds = { ...homotopies, ...(names.length > 0 && { parameter: 'Along a parameter' }) };
const small = { holds: (value: number) => value > 0 && value < 1, words: 'a number between 0 and 1' };

const {
  homotopy = '',
  tracker,
  linear = '',
  arcTolerance = NaN,
  answerTolerance = NaN,
  maxSteps = NaN,
} = choices.value;
const [name, from = 0, to = 1] = homotopy.split(/[=:]/);
const kind =
  names.includes(name) && homotopy !== 'zero' ? 'parameter' : homotopy === 'fixed-point' ? homotopy : undefined;
const path = reactive({ name: names.includes(name) ? name : names[0], from: Number(from), to: Number(to) });
const form = reactive({ kind, tracker, linear, arcTolerance, answerTolerance, maxSteps });

watchEffect(() => {
  choices.value = {
    homotopy: form.kind === 'parameter' ? `${path.name}=${path.from}:${path.to}` : form.kind,
    tracker: form.tracker,
    linear: form.linear.trim() || undefined,
    arcTolerance: form.arcTolerance || undefined,
    answerTolerance: form.answerTolerance || undefined,
    maxSteps: form.maxSteps || undefined,
  };
});
</script>

<template>
  <div class="form">
    <ChoiceSelect v-model="form.kind" label="Kind" :words="kinds" />
    <template v-if="form.kind === 'parameter'">
      <span>Parameter</span>
      <div class="row">
        <NameSelect v-model="path.name" label="Parameter" :names />
        <RangeFields v-model:low="path.from" v-model:high="path.to" in-form />
      </div>
    </template>
    <ChoiceSelect v-model="form.tracker" label="Tracker" :words="trackers" />
  </div>
  <details>
    <summary class="muted">Advanced</summary>
    <div class="form">
      <span>Linear solver <span class="muted">(dense, lu, gmres+ilu, …)</span></span>
      <input v-model="form.linear" class="field" aria-label="Linear solver" placeholder="auto" spellcheck="false" />
      <span>Tolerance along the curve</span>
      <NumberField v-model="form.arcTolerance" label="Tolerance along the curve" :rule="small" automatic in-form />
      <span>Tolerance of the answer</span>
      <NumberField v-model="form.answerTolerance" label="Tolerance of the answer" :rule="small" automatic in-form />
      <span>Most steps</span>
      <NumberField v-model="form.maxSteps" label="Most steps" :rule="wholeFrom(1)" automatic in-form />
    </div>
  </details>
</template>

<style scoped>
summary {
  width: fit-content;
  cursor: pointer;
}

details .form {
  margin-top: 8px;
}

details .field {
  width: 150px;
  text-align: right;
}
</style>
