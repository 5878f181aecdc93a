<script setup lang="ts">
import { type CurveKind, curveKindInWords, type Variation } from '../../core/analyses/records';
import type { PointAddress } from '../../core/project/records';
import { suggestRangeOffZero } from '../common/numbers';
import { useLayout } from '../shell/layout';
import { useRuns } from '../runs/runs';
import { otherParameters } from './other-parameters';
import VariationDialog from './VariationDialog.vue';

const { point, curve } = defineProps<{ point: PointAddress; curve: CurveKind }>();
const [runs, layout] = [useRuns(), useLayout()];
const [first, second] = runs.diagram?.header.vary ?? [];
const { values, model } = otherParameters(point);
const preferred = second?.name ?? model?.parameters.find(({ name, range }) => range && values.has(name))?.name;

function compute(variation: Variation): void {
  layout.dialog = null;
  void runs.computeFrom(point, [first, variation], curve);
}
</script>

<template>
  <VariationDialog
    title="Follow in two parameters"
    :description="`${curveKindInWords[curve]}: a new diagram shows where this point moves when a second parameter varies too, and the curves that it meets. The present diagram stays in the Jobs tab.`"
    action="Follow"
    :values
    :preferred
    :model
    :suggest="suggestRangeOffZero"
    @confirm="compute"
    @cancel="layout.dialog = null"
  />
</template>
