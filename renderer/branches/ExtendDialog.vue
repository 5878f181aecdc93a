<script setup lang="ts">
import { computed, reactive } from 'vue';
import { branchName } from '../../core/figure/appearance';
import { formatNumber } from '../../core/figure/format';
import ModalDialog from '../common/ModalDialog.vue';
import NameText from '../common/NameText.vue';
import NoticeBar from '../common/NoticeBar.vue';
import RangeFields from '../common/RangeFields.vue';
import { branchOf } from '../runs/points';
import { useRuns } from '../runs/runs';
import { useLayout } from '../shell/layout';
import { widerRange } from './wider-range';

const { branch } = defineProps<{ branch: number }>();
const runs = useRuns();
const layout = useLayout();

const { diagram } = runs;
const extended = diagram && branchOf(diagram, branch);
const present = diagram?.header.vary[0] ?? { name: '', low: 0, high: 0 };
const range = reactive(extended ? widerRange(diagram, extended) : { ...present });
const tooNarrow = computed(() => range.low > present.low || range.high < present.high);

function extend(): void {
  if (tooNarrow.value) return;
  layout.dialog = null;
  void runs.extend(branch, range.low, range.high);
}
</script>

<template>
  <ModalDialog
    :title="`Extend ${branchName(branch, runs.styles[branch])}`"
    description="The branch is taken up again at its ends, with the model that it was computed from."
    action="Extend"
    @confirm="extend"
    @cancel="layout.dialog = null"
  >
    <div class="row">
      <span class="muted">Vary</span><NameText :name="present.name" />
      <RangeFields v-model:low="range.low" v-model:high="range.high" in-form />
    </div>
    <NoticeBar v-if="tooNarrow" level="error" role="alert">
      The range must hold the present one, from {{ formatNumber(present.low) }} to {{ formatNumber(present.high) }}.
    </NoticeBar>
  </ModalDialog>
</template>
