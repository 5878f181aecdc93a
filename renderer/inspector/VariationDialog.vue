<script setup lang="ts">
import { computed, reactive, ref, watchEffect } from 'vue';
import type { Variation } from '../../core/analyses/records';
import type { ModelDescription } from '../../core/analyses/requests';
import { formatNumber } from '../../core/figure/format';
import ModalDialog from '../common/ModalDialog.vue';
import NameSelect from '../common/NameSelect.vue';
import NoticeBar from '../common/NoticeBar.vue';
import { suggestRange } from '../common/numbers';
import RangeFields from '../common/RangeFields.vue';
import { declaredRange, rangeFault } from '../project/settings';

const {
  values,
  model,
  preferred = '',
  suggest = suggestRange,
} = defineProps<{
  title: string;
  description: string;
  action: string;
  /** The parameters to choose from, with their values at the start. */
  values: ReadonlyMap<string, number>;
  preferred?: string;
  /** Its declared ranges are suggested. */
  model: ModelDescription | null;
  /** For a parameter that has none. */
  suggest?: typeof suggestRange;
}>();
const emit = defineEmits<{ confirm: [variation: Variation]; cancel: [] }>();

const names = [...values.keys()];
const name = ref(values.has(preferred) ? preferred : names[0]);
const value = computed(() => values.get(name.value) ?? 0);
const range = reactive({ low: 0, high: 0 });
const holdsStart = (low: number, high: number): boolean => low <= value.value && value.value <= high;

watchEffect(() => {
  const declared = model && declaredRange(model, name.value);
  [range.low, range.high] = declared && holdsStart(...declared) ? declared : suggest(value.value);
});

const fault = computed(() => {
  const outside = `The range must hold the point’s own value, ${formatNumber(value.value)}.`;
  return rangeFault(range) ?? (holdsStart(range.low, range.high) ? null : outside);
});

function confirm(): void {
  if (!fault.value) emit('confirm', { name: name.value, ...range });
}
</script>

<template>
  <ModalDialog :title :description :action @confirm="confirm" @cancel="emit('cancel')">
    <div class="row">
      <span class="muted">Vary</span><NameSelect v-model="name" label="Parameter" :names />
      <RangeFields v-model:low="range.low" v-model:high="range.high" in-form />
      <span class="muted clipped">starting at {{ formatNumber(value, 6) }}</span>
    </div>
    <NoticeBar v-if="fault" level="error" role="alert">{{ fault }}</NoticeBar>
  </ModalDialog>
</template>
