<script setup lang="ts">
import { onBeforeUnmount, reactive, ref, shallowRef } from 'vue';
import type { SolveChoices } from '../../core/analyses/requests';
import { toFailure } from '../../core/errors';
import ModalDialog from '../common/ModalDialog.vue';
import NoticeBar from '../common/NoticeBar.vue';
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

const starting = ref(false);
const refusal = ref<string | null>(null);
let isOpen = true;
onBeforeUnmount(() => (isOpen = false));

/** The dialog gives way as soon as the solve has begun. */
function giveWay(): boolean {
  if (isOpen) layout.dialog = null;
  return isOpen;
}

async function start(): Promise<void> {
  [starting.value, refusal.value] = [true, null];
  try {
    await startSolving({ method: method.value, ...options[method.value]?.() }, giveWay);
  } catch (error) {
    const { message, place } = toFailure(error);
    refusal.value = place ? `Line ${place.line}: ${message}` : message;
  }
  starting.value = false;
}
</script>

<template>
  <ModalDialog
    title="Solve"
    description="Solves the equations at the values in the model pane."
    action="Solve"
    :blocked="starting"
    @confirm="start"
    @cancel="layout.dialog = null"
  >
    <div role="radiogroup" aria-label="Method">
      <label v-for="({ name, hint }, key) in methods" :key class="row method">
        <input v-model="method" type="radio" name="method" :value="key" @change="refusal = null" />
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
    <NoticeBar v-if="refusal" level="error" role="alert">{{ refusal }}</NoticeBar>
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
