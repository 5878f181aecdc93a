<script setup lang="ts">
import type { Variation } from '../../core/analyses/records';
import type { PointAddress } from '../../core/project/records';
import { useRuns } from '../runs/runs';
import { useLayout } from '../shell/layout';
import { otherParameters } from './other-parameters';
import VariationDialog from './VariationDialog.vue';

const { point } = defineProps<{ point: PointAddress }>();
const runs = useRuns();
const layout = useLayout();
const { values, model } = otherParameters(point);

function compute(variation: Variation): void {
  layout.dialog = null;
  void runs.computeFrom(point, [variation]);
}
</script>

<template>
  <VariationDialog
    title="Continue in another parameter"
    description="A new diagram starts from this solution, with the other parameters held at their values here. The present diagram stays in the Jobs tab."
    action="Continue"
    :values
    :model
    @confirm="compute"
    @cancel="layout.dialog = null"
  />
</template>
