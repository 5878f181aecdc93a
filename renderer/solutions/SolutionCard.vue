<script setup lang="ts">
import { extent } from 'd3-array';
import { computed } from 'vue';
import { inGraphStyle } from '../../core/figure/picture';
import { pictureThumbnailSvg } from '../../core/figure/picture-svg';
import type { SolutionView } from '../../core/solve/view';
import NameText from '../common/NameText.vue';
import NumberText from '../common/NumberText.vue';
import ValueList from '../common/ValueList.vue';
import { useLayout } from '../shell/layout';
import { useTheme } from '../shell/theme';

const { view, shown } = defineProps<{
  view: SolutionView;
  number: number;
  /** Which of the view's pictures. */
  shown: number;
  branch: { name: string; colour: string } | null;
}>();
const layout = useLayout();
const theme = useTheme();
const mostValues = 4;
const picture = computed(() => (view.kind === 'fields' ? view.pictures[shown] : undefined));
const range = computed(() => extent(picture.value?.values ?? []));
const image = computed(
  () =>
    picture.value &&
    `data:image/svg+xml,${encodeURIComponent(pictureThumbnailSvg(inGraphStyle(picture.value, layout.graphStyle), { width: 132, height: 112 }, theme.name))}`,
);
</script>

<template>
  <button class="stack small solution" :aria-label="`Solution ${number}`">
    <span class="row">
      <b class="grow">{{ number }}</b>
      <span v-if="branch" class="row muted clipped"><i :style="{ background: branch.colour }" />{{ branch.name }}</span>
    </span>
    <template v-if="picture">
      <img :src="image" alt="" draggable="false" />
      <span class="muted clipped">
        <NameText :name="picture.name" />:
        <NumberText :value="range[0] ?? NaN" :digits="3" />
        <template v-if="range[1] !== range[0]"> to <NumberText :value="range[1] ?? NaN" :digits="3" /></template>
      </span>
    </template>
    <ValueList v-else :entries="view.names.slice(0, mostValues).map((name, place) => [name, view.values[place]])" />
  </button>
</template>

<style scoped>
.solution {
  gap: 4px;
  width: 152px;
  padding: 6px 8px;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--surface);
}

.solution > * {
  width: 100%;
}

.solution:hover,
.solution[aria-pressed='true'] {
  border-color: var(--accent);
}

.solution[aria-pressed='true'] {
  box-shadow: 0 0 0 1px var(--accent);
}

b {
  font-weight: 600;
}

i {
  flex: none;
  width: 8px;
  height: 8px;
  border-radius: 50%;
}

img {
  object-fit: scale-down;
}
</style>
