<script setup lang="ts">
import { computed } from 'vue';
import { holdsCycles, specialTypeInWords } from '../../core/analyses/records';
import { kindInWords } from '../../core/analyses/report';
import { branchName, endMarks, isMarkedEnd } from '../../core/figure/appearance';
import type { Figure, Position } from '../../core/figure/describe';
import type { Size } from '../../core/figure/labels';
import { markReaderOf, periodName } from '../../core/figure/quantities';
import ValueList from '../common/ValueList.vue';
import { branchOf, readPoint, samePoint, stabilityInWords, type PointKey } from '../runs/points';
import { useRuns } from '../runs/runs';

const { figure, point, at, room } = defineProps<{ figure: Figure; point: PointKey; at: Position; room: Size }>();
const runs = useRuns();

const reading = computed(() => {
  const { diagram, styles } = runs;
  const read = diagram && readPoint(diagram, point);
  if (!read) return null;
  const { special, branch } = read;
  const own = branchOf(diagram, branch);
  const isCycle = holdsCycles(own?.form);
  const names = new Set([figure.x.quantity, figure.y.quantity, ...(isCycle ? [periodName(diagram.header)] : [])]);
  const entries = [...names].flatMap((name): [string, number][] =>
    isCycle && diagram.header.valueNames.includes(name)
      ? (['max', 'min'] as const).map((edge) => [`${edge} ${name}`, markReaderOf(diagram, name, edge)(read)])
      : [[name, markReaderOf(diagram, name)(read)]],
  );
  const marked = figure.markers.find((marker) => samePoint(marker, point))?.type ?? null;
  const name = isMarkedEnd(marked) ? `Last cycle before ${endMarks[marked].label}` : branchName(branch, styles[branch]);
  return {
    title: special ? `${specialTypeInWords[special.type]} ${special.label}` : name,
    entries: entries.filter(([, value]) => !Number.isNaN(value)),
    kind: own && (own.form || own.kind !== 'steady') ? kindInWords(own) : '',
    stability: read.unstable === null ? '' : stabilityInWords(diagram, read),
  };
});

/** On the side of the point that has more room. */
const style = computed(() => {
  const away = (place: number, length: number): string => (place > length / 2 ? 'calc(-100% - 12px)' : '12px');
  return {
    left: `${at[0]}px`,
    top: `${at[1]}px`,
    transform: `translate(${away(at[0], room.width)}, ${away(at[1], room.height)})`,
  };
});
</script>

<template>
  <div v-if="reading" class="floating small readout" role="tooltip" :style>
    <p class="clipped">
      <b>{{ reading.title }}</b>
    </p>
    <ValueList :entries="reading.entries" :digits="7" />
    <p class="muted">{{ reading.kind }}</p>
    <p class="muted">{{ reading.stability }}</p>
  </div>
</template>

<style scoped>
.readout {
  position: absolute;
  width: max-content;
  max-width: 240px;
  padding: 7px 10px;
  pointer-events: none;
}

b {
  font-weight: 600;
}

.listing {
  row-gap: 0;
}
</style>
