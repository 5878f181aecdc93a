<script setup lang="ts">
// The frame of a point's enlarged pictures, in which the arrow keys walk along the branch.
import { ChevronLeft, ChevronRight, X } from '@lucide/vue';
import { DialogContent, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';
import { computed } from 'vue';
import IconButton from '../common/IconButton.vue';
import NameText from '../common/NameText.vue';
import NumberText from '../common/NumberText.vue';
import { readPoint, type Point } from '../runs/points';
import { useRuns } from '../runs/runs';
import { useSelection } from '../runs/selection';

const { stays } = defineProps<{
  /** Its neighbours have no such picture. */
  stays?: boolean;
}>();
defineEmits<{ close: [] }>();
const runs = useRuns();
const selection = useSelection();
/** The point in the picture, which may lag behind the selection. */
const drawn = computed(() => runs.diagram && selection.answer && readPoint(runs.diagram, selection.answer.about));

function neighbour(step: number): Point | null {
  const { address } = selection;
  if (stays) return null;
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
            <template v-for="({ name }, place) in runs.diagram.header.vary" :key="name"
              >{{ place ? ', ' : '' }}<NameText :name /> = <NumberText :value="drawn.varied[place]" :digits="7"
            /></template>
          </DialogTitle>
          <div class="grow"><slot name="bar" /></div>
          <IconButton :icon="ChevronLeft" label="Previous point" :aria-disabled="!neighbour(-1)" @click="walk(-1)" />
          <IconButton :icon="ChevronRight" label="Next point" :aria-disabled="!neighbour(1)" @click="walk(1)" />
          <IconButton :icon="X" label="Close" @click="$emit('close')" />
        </header>
        <slot />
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
  gap: 2px;
}

.dialog.picture-dialog h2 {
  min-width: 130px;
  margin: 0 12px 0 0;
}

.picture-dialog [aria-disabled='true'] {
  opacity: 0.4;
}
</style>
