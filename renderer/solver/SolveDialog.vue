<script setup lang="ts">
import { reactive, ref, shallowRef } from 'vue';
import type { SolveChoices } from '../../core/analyses/requests';
import ModalDialog from '../common/ModalDialog.vue';
import NoticeBar from '../common/NoticeBar.vue';
import { useStarting } from '../common/use-starting';
import { useLayout } from '../shell/layout';
import { type Method, methodOf, methods, stepRules } from './choices';
import ChoiceSelect from './ChoiceSelect.vue';
import HomotopyFields from './HomotopyFields.vue';
import { startSolving } from './solving';

const { choices } = defineProps<{ choices: SolveChoices }>();
const layout = useLayout();

const method = ref(methodOf(choices));
const { step, scaling = true, projective = true } = choices;
const form = reactive({ step, scaling, projective });
const tracking = shallowRef(choices);

const options: Partial<Record<Method, () => SolveChoices>> = {
  automatic: () => ({ method: undefined }),
  ebe: () => ({ step: form.step }),
  homotopy: () => tracking.value,
  polynomial: () => ({ all: true, scaling: form.scaling, projective: form.projective }),
};

const starting = useStarting((giveWay) =>
  startSolving({ method: method.value, ...options[method.value]?.() }, giveWay),
);
</script>

<template>
  <ModalDialog
    title="Solve"
    description="Solves the equations at the values in the model pane."
    action="Solve"
    :blocked="starting.isUnderWay"
    @confirm="starting.start"
    @cancel="layout.dialog = null"
  >
    <div role="radiogroup" aria-label="Method">
      <label v-for="({ name, hint }, key) in methods" :key class="row method">
        <input v-model="method" type="radio" name="method" :value="key" @change="starting.refusal = null" />
        <span class="name">{{ name }}</span>
        <span class="muted small">{{ hint }}</span>
      </label>
    </div>
    <div v-if="method === 'ebe'" class="form">
      <ChoiceSelect v-model="form.step" label="Step rule" :words="stepRules" />
    </div>
    <HomotopyFields v-else-if="method === 'homotopy'" v-model="tracking" />
    <div v-else-if="method === 'polynomial'" class="stack">
      <label class="row"><input v-model="form.scaling" type="checkbox" />Scale the equations and unknowns</label>
      <label class="row">
        <input v-model="form.projective" type="checkbox" />Keep the paths finite by the projective transformation
      </label>
    </div>
    <NoticeBar v-if="starting.refusal" level="error" role="alert">{{ starting.refusal }}</NoticeBar>
  </ModalDialog>
</template>

<style scoped>
.method {
  padding: 5px 8px 5px 4px;
  border-radius: var(--radius);
  cursor: pointer;
}

.method:hover {
  background: var(--hover);
}

.method:has(:checked) {
  background: var(--accent-wash);
}

.method input {
  margin: 0 2px 0 4px;
}

.name {
  flex: 0 0 145px;
  font-weight: 500;
}
</style>
