<script setup lang="ts">
import { computed } from 'vue';
import type { SolutionView } from '../../core/solve/problem';
import NameText from '../common/NameText.vue';
import NumberText from '../common/NumberText.vue';
import { useRuns } from '../runs/runs';

const { view } = defineProps<{ view: Extract<SolutionView, { kind: 'state' }> }>();
const runs = useRuns();
const mostListed = 200;

/** Each unknown's extent over the whole diagram, with zero: unknowns differ in units, so they share no scale. */
const extents = computed(() => {
  const names = runs.diagram?.header.valueNames ?? [];
  const found = names.map(() => ({ low: 0, high: 0 }));
  for (const { points } of runs.diagram?.branches ?? []) {
    points.values.forEach((value, place) => {
      const extent = found[place % names.length];
      if (value < extent.low) extent.low = value;
      if (value > extent.high) extent.high = value;
    });
  }
  return new Map(names.map((name, place) => [name, found[place]]));
});

const rows = computed(() =>
  view.names.slice(0, mostListed).map((name, place) => {
    const value = view.values[place];
    const { low, high } = extents.value.get(name) ?? { low: Math.min(0, value), high: Math.max(0, value) };
    const percent = (length: number): string => `${(100 * length) / (high - low) || 0}%`;
    return {
      name,
      value,
      zero: percent(-low),
      bar: { left: percent(Math.min(0, value) - low), width: percent(Math.abs(value)) },
    };
  }),
);
</script>

<template>
  <h3 class="heading">State</h3>
  <dl class="state">
    <template v-for="{ name, value, zero, bar } in rows" :key="name">
      <dt class="clipped muted"><NameText :name /></dt>
      <dd
        class="track"
        title="From zero to the value, within this unknown’s extent over the diagram"
        aria-hidden="true"
      >
        <span class="bar" :style="bar" /><span class="zero" :style="{ left: zero }" />
      </dd>
      <dd><NumberText :value :digits="8" aligned /></dd>
    </template>
  </dl>
  <p v-if="view.names.length > mostListed" class="muted small">
    and {{ view.names.length - mostListed }} more, which “Copy values” includes
  </p>
</template>

<style scoped>
.state {
  display: grid;
  grid-template-columns: fit-content(30%) minmax(20px, 1fr) minmax(13ch, auto);
  align-items: center;
  gap: 0 10px;
  line-height: 22px;
}

.track {
  position: relative;
  height: 6px;
  background: var(--line);
}

.bar {
  position: absolute;
  height: 100%;
  background: var(--accent);
}

.zero {
  position: absolute;
  top: -3px;
  height: 12px;
  border-left: 1px solid var(--text);
}
</style>
