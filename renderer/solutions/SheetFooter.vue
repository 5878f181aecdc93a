<script setup lang="ts">
import { RotateCw, Square } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { LoadedSheet } from '../../main/protocol';
import NameSelect from '../common/NameSelect.vue';
import NumberField from '../common/NumberField.vue';
import { wholeFrom } from '../common/numbers';
import RunStatus from '../runs/RunStatus.vue';
import { useSheets } from './sheets';

const { sheet } = defineProps<{ sheet: LoadedSheet }>();
const sheets = useSheets();
const progress = computed(() => sheets.progress.get(sheet.id));
const methods = {
  deflation: 'Deflation',
  basis: 'Orthogonal basis (polynomial equations)',
  polynomial: 'All real roots (polynomial system)',
};
const method = ref(Object.entries(methods).find(([name]) => name === sheet.method)?.[1] ?? methods.deflation);
const makesTries = computed(() => method.value !== methods.polynomial);
/** The same tries would find the same solutions. */
const tries = ref(sheet.method === 'polynomial' ? NaN : 3 * (sheet.tries ?? NaN));

const repeat = (): Promise<void> =>
  sheets.repeat(sheet, {
    method: (['basis', 'polynomial'] as const).find((name) => methods[name] === method.value),
    tries: (makesTries.value && tries.value) || undefined,
  });
</script>

<template>
  <div class="row sheet-footer">
    <span class="row grow small" role="status" aria-label="Progress of the search">
      <RunStatus :status="sheet.status" />
      <template v-if="sheet.status === 'running'">
        <progress :value="progress?.fraction ?? 0" /><span class="muted clipped" aria-live="off">{{
          progress?.text
        }}</span>
      </template>
      <span v-else-if="sheet.method === 'polynomial'" class="muted clipped">Complex roots are not shown.</span>
      <span v-else class="muted clipped">There may be others: a search cannot show that it has found them all.</span>
    </span>
    <button v-if="sheet.status === 'running'" class="button" @click="sheets.cancel(sheet.id)">
      <Square />Stop searching
    </button>
    <template v-else>
      <NameSelect v-model="method" label="Method" :names="Object.values(methods)" plain />
      <label
        v-if="makesTries"
        class="row"
        title="The search ends after this many starts in a row have found nothing new"
      >
        Tries <NumberField v-model="tries" label="Tries" :rule="wholeFrom(1)" automatic />
      </label>
      <button class="button" @click="repeat"><RotateCw />Search again</button>
    </template>
  </div>
</template>

<style scoped>
.sheet-footer,
[role='status'] {
  gap: 10px;
}

.sheet-footer :deep(.name-select) {
  flex: none;
  max-width: none;
}
</style>
