<script setup lang="ts">
import { computed, onBeforeUnmount, reactive, ref } from 'vue';
import { densityDefaults, type Exponents } from '../../core/analyses/density-records';
import type { StepRule } from '../../core/analyses/stage-records';
import { toFailure } from '../../core/errors';
import ModalDialog from '../common/ModalDialog.vue';
import NameSelect from '../common/NameSelect.vue';
import NoticeBar from '../common/NoticeBar.vue';
import NumberField from '../common/NumberField.vue';
import { wholeFrom } from '../common/numbers';
import { type DataSource, useDensitySetup } from './setup';
import { useData } from './use-data';
import { describeData, readConstraints, writeConstraints } from './wording';

const { source } = defineProps<{ source: DataSource }>();
const setup = useDensitySetup();
const { kind, columns, chosen, decimal, data, fault, isReading } = useData(source);

const stepRules: Record<StepRule, string> = { total: 'Total derivative', printed: 'Hao and Harlim’s' };
const notNegative = { holds: (value: number) => value >= 0, words: 'a positive number, or 0' };
const earlier = 'earlier' in source ? source.earlier.settings : {};
const { order = NaN, level = NaN, margin = NaN, step = 'total' } = earlier;
const form = reactive({ order, level, margin, step: stepRules[step] });
const constraints = reactive({ first: writeConstraints(earlier.first), append: writeConstraints(earlier.append) });
const constraintLabels = { first: 'Constraints that join first', append: 'Constraints that join last' };

const dimension = computed(() => data.value?.names.length ?? Math.max(1, chosen.value.length));
const exponentsOf = (which: 'first' | 'append'): Exponents[] | null =>
  readConstraints(constraints[which], dimension.value);
const isMistyped = computed(() => data.value !== null && !(exponentsOf('first') && exponentsOf('append')));
const sample = computed(() => [6, ...Array<number>(dimension.value - 1).fill(0)].join(' '));

const starting = ref(false);
const refusal = ref<string | null>(null);
let isOpen = true;
onBeforeUnmount(() => (isOpen = false));

async function start(): Promise<void> {
  if (!data.value) return;
  const given = (value: number): number | undefined => (Number.isNaN(value) ? undefined : value);
  const [first, append] = [exponentsOf('first'), exponentsOf('append')].map((list) =>
    list?.length ? list : undefined,
  );
  const step = form.step === stepRules.printed ? ('printed' as const) : undefined;
  const [order, level, margin] = [form.order, form.level, form.margin].map(given);
  const settings = { order, level, margin, step, first, append, seed: earlier.seed };
  starting.value = true;
  refusal.value = null;
  try {
    await setup.start(source.name, { data: data.value, settings }, () => isOpen);
    if (isOpen) setup.source = null;
  } catch (error) {
    refusal.value = toFailure(error).message;
  }
  starting.value = false;
}
</script>

<template>
  <ModalDialog
    :title="`Density from ${source.name}`"
    description="Finds the density of greatest entropy that has the data’s moments."
    action="Compute density"
    :blocked="starting || isReading || !data || isMistyped"
    @confirm="start"
    @cancel="setup.source = null"
  >
    <div v-if="'file' in source" class="row choices" role="radiogroup" aria-label="Each row holds">
      <span class="grow">Each row holds</span>
      <label class="row"><input v-model="kind" type="radio" value="samples" />A sample</label>
      <label class="row"><input v-model="kind" type="radio" value="moments" />Exponents, then a moment</label>
    </div>
    <div v-if="kind === 'samples' && columns.length > 1" class="row choices columns" role="group" aria-label="Columns">
      <span class="grow">Columns</span>
      <label v-for="(name, place) in columns" :key="place" class="row">
        <input v-model="chosen" type="checkbox" :value="place" /><span class="clipped">{{ name }}</span>
      </label>
    </div>
    <NoticeBar v-if="fault" level="error" role="alert">{{ fault }}</NoticeBar>
    <NoticeBar v-else level="note" role="status" class="found">
      {{ data && !isReading ? describeData(data) : 'Reading…' }}
    </NoticeBar>
    <div class="form">
      <span
        >Order
        <span class="muted"
          >(the highest degree{{ kind === 'samples' ? `; ${densityDefaults.order} if left empty` : '' }})</span
        ></span
      >
      <NumberField v-model="form.order" label="Order" :rule="wholeFrom(1)" automatic in-form />
      <span>Level <span class="muted">(of the sparse grid; higher is finer)</span></span>
      <NumberField v-model="form.level" label="Level" :rule="wholeFrom(1)" automatic in-form />
    </div>
    <details>
      <summary class="muted">Advanced</summary>
      <div class="form">
        <span>Step rule</span>
        <NameSelect v-model="form.step" label="Step rule" :names="Object.values(stepRules)" plain />
        <template v-if="kind === 'samples'">
          <span>Margin <span class="muted">(a share of the range)</span></span>
          <NumberField v-model="form.margin" label="Margin" :rule="notNegative" automatic in-form />
        </template>
        <template v-for="(label, which) in constraintLabels" :key="which">
          <span>{{ label }}</span>
          <input v-model="constraints[which]" class="field" :aria-label="label" :aria-invalid="!exponentsOf(which)" />
        </template>
      </div>
      <p class="muted small">
        A constraint is an exponent for each coordinate, such as {{ sample }}. Put a semicolon between constraints.
      </p>
      <div v-if="'file' in source" class="row choices" role="radiogroup" aria-label="Decimal mark">
        <span class="grow">Decimal mark</span>
        <label class="row"
          ><input type="radio" :checked="!decimal" @change="decimal = undefined" />As the file shows</label
        >
        <label class="row"><input v-model="decimal" type="radio" value="point" />Point</label>
        <label class="row"><input v-model="decimal" type="radio" value="comma" />Comma</label>
      </div>
    </details>
    <NoticeBar v-if="isMistyped" level="error" role="alert">
      Under Advanced, write each constraint as a whole exponent for each coordinate, such as {{ sample }}.
    </NoticeBar>
    <NoticeBar v-else-if="refusal" level="error" role="alert">{{ refusal }}</NoticeBar>
  </ModalDialog>
</template>

<style scoped>
.choices {
  flex-wrap: wrap;
  gap: 4px 14px;
}

.choices > span {
  min-width: fit-content;
}

.choices input {
  margin: 0;
}

.columns {
  max-height: 120px;
  overflow: auto;
}

.found {
  background: var(--hover);
}

summary {
  width: fit-content;
  cursor: pointer;
}

details > :not(summary) {
  margin-top: 8px;
}

.form > :not(span) {
  justify-self: end;
}

.form :deep(.name-select) {
  max-width: none;
}
</style>
