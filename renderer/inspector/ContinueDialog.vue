<script setup lang="ts">
import { computed, reactive, ref, watchEffect } from 'vue';
import { formatNumber } from '../../core/figure/format';
import type { PointAddress } from '../../core/project/records';
import ModalDialog from '../common/ModalDialog.vue';
import NameSelect from '../common/NameSelect.vue';
import NoticeBar from '../common/NoticeBar.vue';
import { suggestRange } from '../common/numbers';
import RangeFields from '../common/RangeFields.vue';
import { declaredRange, rangeFault } from '../project/settings';
import { useWorkspace } from '../project/workspace';
import { parametersAt, readPoint } from '../runs/points';
import { useRuns } from '../runs/runs';
import { useLayout } from '../shell/layout';

const { point } = defineProps<{ point: PointAddress }>();
const runs = useRuns();
const layout = useLayout();
const description = runs.outdated === 'model' ? null : useWorkspace().description;

const { diagram } = runs;
const start = diagram && readPoint(diagram, point);
const values = new Map(start ? parametersAt(diagram, start) : []);
const names = [...values.keys()].filter((name) => !diagram?.header.vary.some((varied) => varied.name === name));

const name = ref(names[0]);
const value = computed(() => values.get(name.value) ?? 0);
const range = reactive({ low: 0, high: 0 });
const holdsStart = (low: number, high: number): boolean => low <= value.value && value.value <= high;

watchEffect(() => {
  const declared = description && declaredRange(description, name.value);
  [range.low, range.high] = declared && holdsStart(...declared) ? declared : suggestRange(value.value);
});

const fault = computed(() => {
  const outside = `The range must hold the point’s own value, ${formatNumber(value.value)}.`;
  return rangeFault(range) ?? (holdsStart(range.low, range.high) ? null : outside);
});

function compute(): void {
  if (fault.value) return;
  layout.dialog = null;
  void runs.computeFrom(point, { name: name.value, ...range });
}
</script>

<template>
  <ModalDialog
    title="Continue in another parameter"
    description="A new diagram starts from this solution, with the other parameters held at their values here. The present diagram stays in the Jobs tab."
    action="Continue"
    @confirm="compute"
    @cancel="layout.dialog = null"
  >
    <div class="row">
      <span class="muted">Vary</span><NameSelect v-model="name" label="Parameter" :names />
      <RangeFields v-model:low="range.low" v-model:high="range.high" in-form />
      <span class="muted clipped">starting at {{ formatNumber(value, 6) }}</span>
    </div>
    <NoticeBar v-if="fault" level="error" role="alert">{{ fault }}</NoticeBar>
  </ModalDialog>
</template>
