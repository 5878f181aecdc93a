<script setup lang="ts">
// A travelling wave: its profile, which can be set in motion, or its space-time plot.
import { MoveLeft, MoveRight, Pause, Play } from '@lucide/vue';
import { computed } from 'vue';
import { passage, spaceTimePicture, type Wave, waveAt } from '../../core/figure/wave';
import type { Feature, Picture } from '../../core/solve/view';
import IconButton from '../common/IconButton.vue';
import NumberText from '../common/NumberText.vue';
import { useLayout } from '../shell/layout';
import { usePlayback, wantsMotion } from '../simulation/use-playback';
import PictureImage from './PictureImage.vue';

const { picture, wave, large } = defineProps<{
  picture: Picture;
  features: readonly Feature[];
  wave: Wave;
  tallest: number;
  scale: number;
  /** It has a slider, and plays at once. */
  large?: boolean;
}>();
defineEmits<{ enlarge: [] }>();
const layout = useLayout();

/** Contours take longer to draw than a profile. */
const count = picture.coordinates.length > 1 ? 100 : 240;
const { place, playing, toggle, seek } = usePlayback(() => ({ count, planned: count, growing: false, loops: true }));
const still = wave.periodic ? 0 : count / 2;
seek(still);
if (large && !layout.spaceTime && wantsMotion()) toggle();

const time = computed(() => {
  const [from, until] = passage(picture, wave);
  return ((place.value - still) / count) * (until - from);
});
const shown = computed(() => {
  if (layout.spaceTime) return spaceTimePicture(picture, wave);
  return place.value === still ? picture : waveAt(picture, wave, time.value);
});

function show(spaceTime: boolean): void {
  seek(still);
  layout.spaceTime = spaceTime;
}
</script>

<template>
  <div class="stack wave" :class="{ large }">
    <PictureImage
      :picture="shown"
      :features="shown === picture ? features : []"
      :tallest
      :scale
      class="image"
      @click="$emit('enlarge')"
    />
    <div class="row controls">
      <p class="row speed">
        <component :is="wave.speed > 0 ? MoveRight : MoveLeft" class="muted" />
        <span
          >To the {{ wave.speed > 0 ? 'right' : 'left' }} at speed
          <NumberText :value="Math.abs(wave.speed)" :digits="7"
        /></span>
      </p>
      <div class="row" role="group" aria-label="View of the wave">
        <button class="button small" :aria-pressed="!layout.spaceTime" @click="show(false)">Profile</button>
        <button class="button small" :aria-pressed="layout.spaceTime" @click="show(true)">Space-time</button>
      </div>
      <div v-if="!layout.spaceTime" class="row grow">
        <IconButton :icon="playing ? Pause : Play" :label="playing ? 'Pause' : 'Play'" @click="toggle" />
        <template v-if="large">
          <input
            class="grow"
            type="range"
            aria-label="Time"
            min="0"
            :max="count - 1"
            :value="place"
            @keydown.left.stop
            @keydown.right.stop
            @input="seek(($event.target as HTMLInputElement).valueAsNumber)"
          />
          <span class="muted time"><i>t</i> = <NumberText :value="time" :digits="4" /></span>
        </template>
      </div>
    </div>
  </div>
</template>

<style scoped>
.wave {
  gap: 4px;
  min-width: 0;
}

.wave:not(.large) .image {
  margin: 0 -8px;
  cursor: zoom-in;
}

.controls {
  flex-wrap: wrap;
  gap: 4px 8px;
}

.controls > div {
  min-height: 28px;
}

.speed {
  flex-basis: 100%;
}

.large .speed {
  flex-basis: 240px;
}

.button[aria-pressed='true'] {
  border-color: var(--accent);
  color: var(--accent);
}

input {
  accent-color: var(--accent);
}

.time {
  width: 96px;
}
</style>
