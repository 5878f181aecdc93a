<script setup lang="ts">
import { CircleAlert, LoaderCircle } from '@lucide/vue';
import NameText from '../common/NameText.vue';
import NumberText from '../common/NumberText.vue';
import FindSolutionsButton from '../solutions/FindSolutionsButton.vue';
import SolveButton from '../solver/SolveButton.vue';
import { useWorkspace } from '../project/workspace';
import { useRuns } from '../runs/runs';
import { statuses } from '../runs/status';
import { modifierKey } from '../shell/commands';

const runs = useRuns();
const workspace = useWorkspace();
</script>

<template>
  <div class="stack scroll placeholder">
    <template v-if="runs.starting || runs.growing">
      <LoaderCircle class="spin muted" />
      <h2>Looking for a first solution</h2>
      <p v-if="runs.shown" class="muted">{{ runs.progress.get(runs.shown.id)?.text }}</p>
    </template>
    <div v-else-if="runs.refusal || runs.shown?.status === 'failed'" class="stack" role="alert">
      <CircleAlert class="failed" />
      <h2>The diagram could not be computed</h2>
      <p>{{ runs.refusal ?? runs.shown?.message }}</p>
      <p v-if="runs.all.length > 1" class="muted small">Earlier diagrams are in the Jobs tab.</p>
    </div>
    <template v-else-if="!runs.shown">
      <svg v-if="!workspace.hasNoParameter" class="sketch" viewBox="0 0 120 80" aria-hidden="true">
        <path d="M4 40H46M116 6C66 12 46 26 46 40S66 68 116 74" />
        <path d="M46 40H116" stroke-dasharray="5 5" stroke-width="1.5" />
      </svg>
      <h2>{{ workspace.hasNoParameter ? 'A system to solve' : 'No diagram yet' }}</h2>
      <p v-if="workspace.failure" class="muted">Mend the error marked in the model, then compute the diagram.</p>
      <p v-else-if="workspace.variation" class="muted">
        Press <b>Compute diagram</b>, or <kbd>{{ modifierKey }}</kbd> <kbd>Enter</kbd>, to follow the solutions as
        <NameText :name="workspace.variation.name" /> goes from <NumberText :value="workspace.variation.low" /> to
        <NumberText :value="workspace.variation.high" />.
      </p>
      <p v-else-if="workspace.description" class="muted">
        <b>Solve</b> finds one solution, or all complex roots of polynomials. For a diagram, declare a parameter to
        vary.
      </p>
      <div class="row"><SolveButton v-if="workspace.hasNoParameter" primary /><FindSolutionsButton /></div>
    </template>

    <template v-else>
      <component :is="statuses[runs.shown.status].icon" class="muted" />
      <h2>{{ statuses[runs.shown.status].words }} before a first solution was found</h2>
      <p class="muted">Compute the diagram to start again.</p>
    </template>
  </div>
</template>

<style scoped>
.stack {
  align-items: center;
  justify-content: center;
  text-align: center;
}

.placeholder {
  padding: 24px;
}

h2 {
  font-size: 15px;
  font-weight: 600;
}

p {
  max-width: 420px;
  line-height: 1.6;
  overflow-wrap: anywhere;
}

b {
  font-weight: 600;
}

svg.lucide {
  width: 28px;
  height: 28px;
}

.failed {
  color: var(--danger);
}

.sketch {
  width: 120px;
  margin-bottom: 8px;
  fill: none;
  stroke: var(--line-strong);
  stroke-width: 2.5;
  stroke-linecap: round;
}
</style>
