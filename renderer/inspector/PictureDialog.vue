<script setup lang="ts">
import { ChevronLeft, ChevronRight, X } from '@lucide/vue';
import { DialogContent, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';
import { computed } from 'vue';
import type { Wave } from '../../core/figure/wave';
import type { Feature, Picture } from '../../core/solve/view';
import IconButton from '../common/IconButton.vue';
import NameText from '../common/NameText.vue';
import NumberText from '../common/NumberText.vue';
import { readPoint, type Point } from '../runs/points';
import { useRuns } from '../runs/runs';
import { useSelection } from '../runs/selection';
import FeatureList from './FeatureList.vue';
import PictureBar from './PictureBar.vue';
import PictureImage from './PictureImage.vue';
import WavePicture from './WavePicture.vue';

const { mode } = defineProps<{
  pictures: readonly Picture[];
  picture: Picture;
  features: readonly Feature[];
  mode: boolean;
  wave: Wave | null;
}>();
defineEmits<{ close: [] }>();
const runs = useRuns();
const selection = useSelection();
const tallest = 0.9 * window.innerHeight - 90;
/** The point in the picture, which may lag behind the selection. */
const drawn = computed(() => runs.diagram && selection.answer && readPoint(runs.diagram, selection.answer.about));

function neighbour(step: number): Point | null {
  const { address } = selection;
  if (mode) return null;
  return address && runs.diagram && readPoint(runs.diagram, { ...address, index: address.index + step });
}

function walk(step: number): void {
  if (neighbour(step)) selection.select(neighbour(step));
}
</script>

<template>
  <DialogRoot open @update:open="$emit('close')">
    <DialogPortal>
      <DialogOverlay class="dialog-overlay" />
      <DialogContent
        class="floating dialog picture-dialog"
        :aria-describedby="undefined"
        @keydown.left="walk(-1)"
        @keydown.right="walk(1)"
      >
        <header class="row">
          <DialogTitle v-if="drawn && runs.diagram">
            <NameText :name="runs.diagram.header.vary[0].name" /> = <NumberText :value="drawn.varied[0]" :digits="7" />
          </DialogTitle>
          <PictureBar :pictures :shown="picture" :mode :travels="wave !== null" class="grow">
            <IconButton :icon="ChevronLeft" label="Previous point" :aria-disabled="!neighbour(-1)" @click="walk(-1)" />
            <IconButton :icon="ChevronRight" label="Next point" :aria-disabled="!neighbour(1)" @click="walk(1)" />
            <IconButton :icon="X" label="Close" @click="$emit('close')" />
          </PictureBar>
        </header>
        <WavePicture v-if="wave" :picture :features :wave :tallest="tallest - 40" :scale="1" large />
        <PictureImage v-else :picture :features :tallest :scale="1" :style="{ minHeight: `${tallest}px` }" />
        <FeatureList v-if="features.length" :features class="features" />
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.dialog.picture-dialog {
  top: 5%;
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 10px 0;
  width: min(1060px, 94vw);
  max-height: 92%;
}

.picture-dialog header {
  grid-column: span 2;
}

.dialog.picture-dialog h2 {
  min-width: 130px;
  margin: 0;
}

.picture-dialog [aria-disabled='true'] {
  opacity: 0.4;
}

.picture-dialog .features {
  width: 250px;
  padding: 22px 0 0 16px;
}
</style>
