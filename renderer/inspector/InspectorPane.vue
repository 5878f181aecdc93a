<script setup lang="ts">
import { useRuns } from '../runs/runs';
import { useSelection } from '../runs/selection';
import FindSolutionsButton from '../solutions/FindSolutionsButton.vue';
import PointInspector from './PointInspector.vue';

const runs = useRuns();
const selection = useSelection();
const gestures = [
  { keys: ['←', '→'], does: 'Walk along a branch' },
  { keys: ['Shift', '→'], does: 'Next special point' },
  { keys: ['↑', '↓'], does: 'Change branch' },
  { keys: ['Wheel'], does: 'Zoom' },
  { keys: ['Drag'], does: 'Pan' },
  { keys: ['0'], does: 'Reset the view' },
];
</script>

<template>
  <aside class="fill" aria-label="Inspector">
    <PointInspector
      v-if="selection.point && runs.shown && runs.diagram"
      :run="runs.shown.id"
      :diagram="runs.diagram"
      :point="selection.point"
    />
    <div v-else class="stack scroll empty">
      <h2 class="heading">No point selected</h2>
      <p>
        {{ runs.diagram ? 'Click a point of the diagram' : 'Once there is a diagram, click any of its points' }} to see
        its state and eigenvalues.
      </p>
      <dl v-if="runs.diagram" class="listing small">
        <template v-for="{ keys, does } in gestures" :key="does">
          <dt class="row">
            <kbd v-for="key in keys" :key>{{ key }}</kbd>
          </dt>
          <dd>{{ does }}</dd>
        </template>
      </dl>
      <p v-if="runs.shown || runs.refusal"><FindSolutionsButton /></p>
    </div>
  </aside>
</template>

<style scoped>
.empty {
  padding-top: 12px;
}

.listing {
  margin: 10px 0;
  row-gap: 8px;
}

.listing dt {
  gap: 3px;
}

.listing dd {
  text-align: left;
}
</style>
