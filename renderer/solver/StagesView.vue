<script setup lang="ts">
import { Check, X } from '@lucide/vue';
import { computed, ref, useTemplateRef, watch } from 'vue';
import type { StageEvent } from '../../core/analyses/stage-records';
import { gatherStages } from '../../core/figure/trace';
import { pathsPlot } from '../../core/figure/trace-plots';
import NumberText from '../common/NumberText.vue';
import { counted } from '../common/numbers';
import PlotImage from './PlotImage.vue';

const { unknowns, stages, events, isRunning } = defineProps<{
  unknowns: readonly string[];
  stages: number;
  events: readonly StageEvent[];
  isRunning: boolean;
}>();

const begun = computed(() => gatherStages(events));
const chosen = ref<number>();
const plot = computed(() => pathsPlot(unknowns, stages, begun.value, chosen.value));

const tally = computed(() => {
  const ends = begun.value.flatMap(({ end }) => end ?? []);
  const discarded = ends.filter((end) => end.discarded !== null).length;
  const last = begun.value.at(-1);
  const state = isRunning ? 'is joining' : 'had not joined';
  const joining = last && !last.end ? `Stage ${last.number} of ${stages}: ${last.equation} ${state}. ` : '';
  return `${joining}${ends.length - discarded} kept, ${discarded} discarded.`;
});

// The list follows the newest stage, unless it has been scrolled back.
const list = useTemplateRef('list');
watch(
  () => begun.value.length,
  () => {
    const box = list.value;
    if (box && box.scrollTop + box.clientHeight >= box.scrollHeight - 8)
      requestAnimationFrame(() => box.scrollTo({ top: box.scrollHeight }));
  },
);
</script>

<template>
  <section class="stages" aria-label="Stages">
    <div class="stack">
      <PlotImage :plot />
      <p class="muted small hint">
        <template v-if="chosen === undefined">Choose a stage to see it alone.</template>
        <button v-else class="link" @click="chosen = undefined">Show all stages</button>
      </p>
    </div>
    <div class="stack">
      <p role="status">{{ tally }}</p>
      <div ref="list" class="scroll">
        <table class="table" aria-label="Stages">
          <thead>
            <tr>
              <th>Stage</th>
              <th>Equation</th>
              <th>Outcome</th>
            </tr>
          </thead>
          <tbody>
            <tr
              v-for="({ number, equation, misfit, end }, place) in begun"
              :key="place"
              :aria-current="place === chosen"
              @click="chosen = place === chosen ? undefined : place"
            >
              <td>
                <button class="figures">{{ number }}</button>
              </td>
              <td class="words">{{ equation.replace(/^the equation /, '') }}</td>
              <td v-if="!end" class="muted">
                {{ isRunning ? 'Joining' : 'Unfinished'
                }}<template v-if="misfit !== null">, off by <NumberText :value="misfit" :digits="2" /></template>
              </td>
              <td v-else-if="end.discarded === null">
                <span class="row">
                  <Check class="kept" />Kept <span class="muted">{{ counted(end.passes, 'pass', 'passes') }}</span>
                </span>
              </td>
              <td v-else class="words">
                <span class="row discarded"><X />Discarded</span>
                <span class="muted small">{{ end.discarded }}</span>
              </td>
            </tr>
          </tbody>
        </table>
      </div>
    </div>
  </section>
</template>

<style scoped>
.stages {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 3fr) minmax(0, 2fr);
  gap: 20px;
  height: 100%;
  min-height: 220px;
}

.hint {
  text-align: center;
}

td {
  vertical-align: top;
}

.words {
  white-space: normal;
  overflow-wrap: anywhere;
}

.kept {
  color: var(--success);
}

.discarded {
  color: var(--caution);
}
</style>
