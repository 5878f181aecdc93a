<script setup lang="ts">
import { Pause, Play } from '@lucide/vue';
import { bisector } from 'd3-array';
import { computed, onMounted, useTemplateRef } from 'vue';
import { type Frame, picturesOf, simulationDefaults } from '../../core/analyses/simulation-records';
import { formatNumber } from '../../core/figure/format';
import type { Limits } from '../../core/figure/ticks';
import type { LoadedSimulation } from '../../main/protocol';
import NameText from '../common/NameText.vue';
import NumberText from '../common/NumberText.vue';
import FramePicture from './FramePicture.vue';
import SeriesStrip from './SeriesStrip.vue';
import { usePlayback, wantsMotion } from './use-playback';

/** It has at least one frame. */
const { simulation } = defineProps<{ simulation: LoadedSimulation }>();
const frames = computed(() => simulation.frames);
const names = simulation.header?.valueNames ?? [];
const hasPictures = picturesOf(frames.value[0]).length > 0;
const stripCount = Math.min(names.length, hasPictures ? 3 : 4);

const growing = computed(() => simulation.status === 'running' || frames.value.length < simulation.count);
const planned = computed(() =>
  growing.value ? (simulation.choices.frames ?? simulationDefaults.frames) + 1 : frames.value.length,
);
const { place, playing, toggle, seek } = usePlayback(() => ({
  count: frames.value.length,
  planned: planned.value,
  growing: growing.value,
}));
const frame = computed(() => frames.value[place.value]);

/** One that stopped short fills the plots with what it has. */
const span = computed((): Limits => {
  const [first, last] = [frames.value[0].time, frames.value[frames.value.length - 1].time];
  return [first, growing.value || last === first ? first + simulation.choices.until : last];
});
const seekTime = (time: number): void => seek(bisector((each: Frame) => each.time).center(frames.value, time));

function slide(slider: HTMLInputElement): void {
  seek(slider.valueAsNumber);
  // It may have been dragged beyond the frames that have arrived.
  slider.valueAsNumber = place.value;
}

const playButton = useTemplateRef('play');
onMounted(() => playButton.value?.focus());
if (hasPictures && wantsMotion()) toggle();
</script>

<template>
  <div class="views">
    <FramePicture v-if="hasPictures" class="picture" :frames :frame />
    <section v-if="stripCount" class="stack series" aria-label="Values against time">
      <SeriesStrip
        v-for="number in stripCount"
        :key="number"
        :first="number - 1"
        :choosable="names.length > stripCount"
        v-bind="{ names, frames, frame, span }"
        @seek="seekTime"
      />
      <p class="muted small">time</p>
    </section>
  </div>
  <div class="row transport">
    <button ref="play" class="button primary" :disabled="frames.length < 2 && !growing" @click="toggle">
      <template v-if="playing"><Pause />Pause</template><template v-else><Play />Play</template>
    </button>
    <input
      class="grow"
      type="range"
      aria-label="Time"
      :aria-valuetext="formatNumber(frame.time, 6)"
      min="0"
      :max="planned - 1"
      :value="place"
      @input="slide($event.target as HTMLInputElement)"
    />
    <span class="clock" role="timer"><NameText name="t" /> = <NumberText :value="frame.time" /></span>
  </div>
</template>

<style scoped>
.views {
  display: flex;
  flex: 1;
  gap: 16px;
  min-height: 0;
  padding-top: 12px;
  border-top: 1px solid var(--line);
}

.picture {
  flex: 3;
  min-width: 0;
}

.series {
  flex: 2;
  gap: 4px;
  min-width: 0;
  overflow: hidden auto;
}

.series > p {
  margin-top: -6px;
  padding-left: 42px;
  text-align: center;
}

.transport {
  gap: 12px;
  padding-bottom: 12px;
  border-bottom: 1px solid var(--line);
}

.transport .button {
  width: 80px;
}

.clock {
  min-width: 96px;
}
</style>
