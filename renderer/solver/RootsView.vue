<script setup lang="ts">
import { ChevronLeft, ChevronRight, GitBranchPlus } from '@lucide/vue';
import { computed, ref, shallowRef, watch } from 'vue';
import type { ComplexRoot } from '../../core/analyses/solve-records';
import { formatNumber } from '../../core/figure/format';
import type { EventOf, Trace } from '../../core/figure/trace';
import { rootsPlot } from '../../core/figure/trace-plots';
import type { Complex } from '../../core/linear/linearisation';
import IconButton from '../common/IconButton.vue';
import NameText from '../common/NameText.vue';
import NumberText from '../common/NumberText.vue';
import { counted } from '../common/numbers';
import PlotImage from './PlotImage.vue';
import ShownValue from './ShownValue.vue';

const { trace } = defineProps<{ trace: Trace; canFollow: boolean }>();
defineEmits<{ follow: [solution: EventOf<'solution'>] }>();
const shown = defineModel<number>({ required: true });
const pageSize = 100;

const onlyReal = ref(false);
const first = ref(0);
const chosen = shallowRef<ComplexRoot>();
watch(onlyReal, () => ([first.value, chosen.value] = [0, undefined]));

const numbered = computed(() => trace.roots.map((root, place) => ({ root, number: place + 1 })));
const real = computed(() => numbered.value.filter(({ root }) => root.isReal));
const listed = computed(() => (onlyReal.value ? real.value : numbered.value));
const page = computed(() => listed.value.slice(first.value, first.value + pageSize));
const plot = computed(() => {
  const roots = listed.value.map(({ root }) => root);
  return rootsPlot(roots, trace.valueNames[shown.value], shown.value, chosen.value);
});

/** Each real root is also told as a solution, with the state that a branch starts from. */
const solution = computed(() => trace.solutions[real.value.findIndex(({ root }) => root === chosen.value)]);

function complexText({ re, im }: Complex): string {
  // A measure that is no polynomial has no value at a complex root.
  if (Number.isNaN(re)) return '–';
  const imaginary = im === 0 ? '' : ` ${im < 0 ? '−' : '+'} ${formatNumber(Math.abs(im), 8)}i`;
  return formatNumber(re, 8) + imaginary;
}
</script>

<template>
  <section class="roots grow" aria-label="Roots">
    <div class="row"><ShownValue v-model="shown" :names="trace.valueNames" /></div>
    <div class="row">
      <span class="grow" role="status">{{ counted(trace.roots.length, 'distinct root') }}, {{ real.length }} real</span>
      <label class="row"><input v-model="onlyReal" type="checkbox" />Real roots only</label>
    </div>
    <PlotImage :plot />
    <div class="stack">
      <div :key="first" class="scroll">
        <table class="table" aria-label="Roots">
          <thead>
            <tr>
              <th>Root</th>
              <th>Kind</th>
              <th v-for="name in trace.valueNames" :key="name"><NameText :name /></th>
              <th>Residual</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="{ root, number } in page" :key="number" :aria-current="root === chosen" @click="chosen = root">
              <td>
                <button class="figures">{{ number }}</button>
              </td>
              <td>
                {{ root.isReal ? 'Real' : 'Complex' }}
                <span v-if="root.multiplicity > 1" class="badge" title="Multiplicity">×{{ root.multiplicity }}</span>
              </td>
              <td v-for="(value, j) in root.values" :key="j" class="figures">{{ complexText(value) }}</td>
              <td class="muted"><NumberText :value="root.residual" :digits="2" /></td>
            </tr>
          </tbody>
        </table>
        <p v-if="listed.length === 0" class="empty">None of these roots is real.</p>
      </div>
      <div class="row">
        <template v-if="canFollow && real.length > 0">
          <button class="button" :disabled="!solution" @click="solution && $emit('follow', solution)">
            <GitBranchPlus />Follow its branch…
          </button>
          <span v-if="!solution" class="muted small clipped">Choose a real root.</span>
        </template>
        <span class="grow" />
        <template v-if="listed.length > pageSize">
          <span class="muted small figures">{{ first + 1 }}–{{ first + page.length }} of {{ listed.length }}</span>
          <IconButton :icon="ChevronLeft" label="Earlier roots" :disabled="first === 0" @click="first -= pageSize" />
          <IconButton
            :icon="ChevronRight"
            label="Later roots"
            :disabled="first + pageSize >= listed.length"
            @click="first += pageSize"
          />
        </template>
      </div>
    </div>
  </section>
</template>

<style scoped>
.roots {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 4fr) minmax(0, 5fr);
  gap: 8px 20px;
}
</style>
