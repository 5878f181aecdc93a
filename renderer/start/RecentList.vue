<script setup lang="ts">
import type { RecentProject } from '../../main/protocol';
import { formatTime } from '../common/time';
import { useProject } from '../project/project';

defineProps<{ recent: readonly RecentProject[] }>();
const project = useProject();
</script>

<template>
  <h2 class="heading">Recent projects</h2>
  <ul class="scroll" aria-label="Recent projects">
    <li v-for="{ path, name, draft, openedAt } in recent" :key="path">
      <button :title="path" @click="project.open(path)">
        <span class="row"
          ><b class="clipped">{{ name }}</b> <span v-if="draft" class="badge">Draft</span></span
        >
        <span class="muted small">{{ formatTime(openedAt) }}</span>
      </button>
    </li>
    <li v-if="recent.length === 0" class="none muted">None yet. Whatever you work on is kept here, saved or not.</li>
  </ul>
</template>

<style scoped>
ul {
  margin: 0 -8px;
}

button,
.none {
  width: 100%;
  padding: 5px 8px;
  border-radius: var(--radius);
}

button:hover {
  background: var(--hover);
}

b {
  font-weight: 500;
}
</style>
