<script setup lang="ts" generic="Row extends MarkedPoint & { error?: number }">
import { computed } from 'vue';
import { type Diagram, holdsCycles, type MarkedPoint } from '../../core/analyses/records';
import { branchName } from '../../core/figure/appearance';
import { extraQuantities, knownParameters, markReaderOf, periodName } from '../../core/figure/quantities';
import NameText from '../common/NameText.vue';
import NumberText from '../common/NumberText.vue';
import { useFigure } from '../diagram/figure';
import { branchOf } from '../runs/points';
import { useRuns } from '../runs/runs';
import { useSelection } from '../runs/selection';

const { diagram, rows } = defineProps<{
  diagram: Diagram;
  rows: readonly Row[];
  label: string;
  first: string;
  last: string;
}>();
defineSlots<Record<'name' | 'remark', (props: { row: Row }) => unknown>>();
const runs = useRuns();
const view = useFigure();
const selection = useSelection();

// Taken apart from the figure, so that zooming does not redraw the table.
const across = computed(() => view.figure?.x.quantity);
const up = computed(() => view.figure?.y.quantity);

const isCycle = ({ branch }: Row): boolean => holdsCycles(branchOf(diagram, branch)?.form);

/** The values that the diagram's axes show, where a cycle has its greatest; and the period. */
const columns = computed(() => {
  const listsCycles = rows.some(isCycle);
  const plotted = [across.value, up.value, listsCycles && periodName(diagram.header)];
  const names = [...diagram.header.valueNames, ...extraQuantities(diagram)].filter((name) => plotted.includes(name));
  return names.map((name) => ({ name, read: markReaderOf(diagram, name, 'max') }));
});
</script>

<template>
  <table class="table" :aria-label="label">
    <thead>
      <tr>
        <th>{{ first }}</th>
        <th v-for="{ name } in [...diagram.header.vary, ...columns]" :key="name" class="number"><NameText :name /></th>
        <th>Branch</th>
        <th>{{ last }}</th>
      </tr>
    </thead>
    <tbody>
      <tr
        v-for="(row, place) in rows"
        :key="place"
        :aria-current="selection.isSelected(row)"
        @click="selection.select(row)"
      >
        <td>
          <button class="row"><slot name="name" :row /></button>
        </td>
        <td v-for="(value, axis) in knownParameters(diagram, row)" :key="axis">
          <NumberText :value :digits="10" aligned />
        </td>
        <td v-for="{ name, read } in columns" :key="name">
          <NumberText v-if="!Number.isNaN(read(row))" :value="read(row)" aligned />
          <span v-if="isCycle(row) && diagram.header.valueNames.includes(name)" class="muted small"> max</span>
        </td>
        <td class="clipped branch">{{ branchName(row.branch, runs.styles[row.branch]) }}</td>
        <td class="muted"><slot name="remark" :row /></td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.table th.number {
  padding-left: calc(12px + 3.2ch);
}

.branch {
  max-width: 140px;
}
</style>
