<script setup lang="ts">
import { Check } from '@lucide/vue';
import { computed } from 'vue';
import { branchColour, branchName, palettes } from '../../core/figure/appearance';
import PopoverPanel from '../common/PopoverPanel.vue';
import { branchOf } from '../runs/points';
import { useRuns } from '../runs/runs';
import { useTheme } from '../shell/theme';
import { useBranchEdits } from './edits';

const { branch } = defineProps<{ branch: number }>();
const runs = useRuns();
const theme = useTheme();
const edits = useBranchEdits();
const kind = computed(() => (runs.diagram ? branchOf(runs.diagram, branch)?.kind : undefined));
const colour = computed(() => branchColour(branch, runs.styles[branch], theme.name, kind.value));

/** In the palette's order. A chosen colour is also the exported one, so the colours for paper are offered. */
const colourNames = ['Blue', 'Vermilion', 'Green', 'Purple', 'Ochre', 'Sky blue', 'Grey'];
const recolour = (chosen?: string): void => edits.change(branch, 'recolour', { colour: chosen });
</script>

<template>
  <PopoverPanel label="Colour">
    <template #trigger>
      <button class="icon-button" :aria-label="`Colour of ${branchName(branch, runs.styles[branch])}`">
        <span class="sample" :style="{ background: colour }" />
      </button>
    </template>
    <div class="row">
      <button
        v-for="(choice, place) in palettes.light"
        :key="choice"
        class="row choice"
        :style="{ background: choice }"
        :aria-label="colourNames[place] ?? choice"
        :aria-pressed="choice === colour"
        @click="recolour(choice)"
      >
        <Check v-if="choice === colour" />
      </button>
    </div>
    <div class="row">
      <label class="row grow">
        <input type="color" :value="colour" @change="recolour(($event.target as HTMLInputElement).value)" />Other
      </label>
      <button class="button small" :disabled="!runs.styles[branch]?.colour" @click="recolour()">Automatic</button>
    </div>
  </PopoverPanel>
</template>

<style scoped>
.sample {
  width: 14px;
  height: 14px;
  border-radius: 4px;
}

.choice {
  justify-content: center;
  width: 24px;
  height: 24px;
  border-radius: var(--radius);
  outline-offset: 1px;
  color: #fff;
}

[type='color'] {
  width: 28px;
  padding: 0;
  border: 0;
  background: none;
}
</style>
